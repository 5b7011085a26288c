import type { Inbox } from "../../src/conversation/inbox.ts";
import type { Sent } from "../../src/conversation/sent.ts";
import { SECOND, within } from "../../src/kernel/clock.ts";
import { toGsm } from "../../src/kernel/wording/gsm.ts";
import type { Receipt } from "../../src/paging/channel.ts";
import { callbackUrl, KEYPRESS_PATH } from "./callbacks.ts";
import { callTwiml, fittedTwiml } from "./voice.ts";

type Attempt = Pick<Receipt, "deliveryId" | "attempt">;

/** Stands for a call that the person placed, which is no attempt at any delivery. */
const CALLED_BACK = 0;
const NOTHING_WAITING =
  "This number sends pages, and nobody answers it. No page is waiting for you. For anything else, call dispatch, or 9 1 1.";

/** What to say to someone who calls the number that pages come from. */
export async function takeIncomingCall(inbox: Inbox, publicUrl: string, from: string): Promise<string> {
  const sent = await inbox.call(from);
  if (!sent) return callTwiml(NOTHING_WAITING);
  if (sent.isClosed) return callTwiml(`Your latest page is no longer active. It was: ${toGsm(sent.title)}.`);
  return readOut(sent, publicUrl, { deliveryId: sent.deliveryId, attempt: CALLED_BACK });
}

/** What to say after a key. Any that is no answer has the page read again. */
export async function takeKeypress(
  inbox: Inbox,
  publicUrl: string,
  attempt: Attempt,
  { key, callSid }: { key: string; callSid: string },
): Promise<string> {
  const sent = await inbox.sentWith(attempt.deliveryId);
  if (!sent?.person) return callTwiml("This page can no longer be answered by phone. Please call dispatch.");
  const choice = sent.choices[Number(key) - 1];
  if (!choice) return readOut(sent, publicUrl, attempt, key === "*" ? "" : "That key does nothing. ");

  // The answer is what counts, and must not wait for its receipt, or fail with it.
  const noting =
    attempt.attempt === CALLED_BACK
      ? Promise.resolve()
      : inbox.receipt({ ...attempt, state: "delivered" }).catch(() => {});
  const reply = await inbox.choose(
    { ...sent, channel: "voice" },
    choice,
    `${callSid}:${attempt.deliveryId}:${key}`,
  );
  await within(SECOND, noting);
  return callTwiml(toGsm(reply.text));
}

function readOut({ spoken, choices }: Sent, publicUrl: string, attempt: Attempt, opening = ""): string {
  return fittedTwiml({ text: opening + spoken, choices }, callbackUrl(publicUrl, KEYPRESS_PATH, attempt));
}
