import type { Twilio } from "twilio";
import type { Origin } from "../../src/conversation/inbox.ts";
import { textOrAttachment } from "../../src/conversation/inbox.ts";
import type { ReceivedText } from "../../src/conversation/missed-texts.ts";
import { readCarrierWord } from "../../src/paging/opt-outs.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { TWILIO } from "./errors.ts";

const PAGE_SIZE = 1000;

const TOLL_FREE = /^\+18(00|33|44|55|66|77|88)/;

/** `optOutType` comes only in a webhook, and only where Advanced Opt-Out is on. YES opts nobody in to a toll-free number. */
export function throughTwilio(
  body: string,
  to: string,
  optOutType?: string,
): Pick<Origin, "provider" | "carrierWord"> {
  return {
    provider: TWILIO,
    carrierWord: readCarrierWord(body, { said: optOutType, yesOptsIn: !TOLL_FREE.test(to) }),
  };
}

/** The texts that were sent to the center, oldest first. A Messaging Service may take them on any of its numbers. */
export async function textsSince(client: Twilio, settings: Settings, since: Date): Promise<ReceivedText[]> {
  const { TWILIO_FROM: number, TWILIO_MESSAGING_SERVICE_SID: service } = settings;
  const listed = await client.messages.list({
    ...(!service && { to: number }),
    dateSentAfter: since,
    pageSize: PAGE_SIZE,
  });
  return listed
    .filter(({ to, messagingServiceSid }) => to === number || (service && messagingServiceSid === service))
    .filter(({ direction, dateCreated }) => !/^outbound/.test(direction) && dateCreated >= since)
    .map(({ sid, from, to, body, numMedia, dateCreated }) => ({
      id: sid,
      from,
      ...throughTwilio(body ?? "", to),
      text: textOrAttachment(body, Number(numMedia)),
      at: dateCreated,
    }))
    .reverse()
    .sort((a, b) => a.at.getTime() - b.at.getTime());
}
