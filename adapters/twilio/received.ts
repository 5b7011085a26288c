import type { Twilio } from "twilio";
import type { ReceivedText } from "../../src/conversation/missed-texts.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

const PAGE_SIZE = 1000;

export function textOfMessage(body: string, numMedia: string | undefined): string {
  return body.trim() || (Number(numMedia) > 0 ? "(a picture or other attachment)" : "");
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
    .map(({ sid, from, body, numMedia, dateCreated }) => ({
      id: sid,
      from,
      text: textOfMessage(body ?? "", numMedia),
      at: dateCreated,
    }))
    .reverse()
    .sort((a, b) => a.at.getTime() - b.at.getTime());
}
