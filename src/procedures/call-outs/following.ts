import { isDeepStrictEqual } from "node:util";
import { after, MINUTE } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { pageAskedAbout } from "../../paging/events.ts";
import { type Notice, senderOf, tell, tellDispatch, tellSender } from "../../paging/notices.ts";
import { closePage, pageById } from "../../paging/pages.ts";
import type { Given } from "../../paging/questions/question.ts";
import { answerOf } from "../../paging/questions/tally.ts";
import { isPerson, type Recipient } from "../../paging/recipients.ts";
import { type CallOut, callOutChanged, callOutOf } from "./store.ts";
import { CALL_OUT } from "./tables.ts";
import { describeTally, hasFallenShort, isFilled, waitingFor } from "./tally.ts";

/** Answers that bring nobody are gathered for this long, so that a large recall does not flood its sender. */
const GATHER_FOR_MS = MINUTE;

/** Does what one more answer calls for. `before` is the call-out without it. */
export async function followAnswer(
  op: Operation,
  before: CallOut,
  callOut: CallOut,
  person: Given["person"],
): Promise<void> {
  const { page } = callOut;
  const [earlier, answer] = [answerOf(before, person), answerOf(callOut, person)];
  const isLast = waitingFor(callOut) === 0;
  if (isFilled(callOut) && !isFilled(before)) await fill(op, callOut);
  // Nobody is left to call, and the tally says so.
  if (isLast && callOut.yes.length === 0) await closePage(op, page.id, "nobody is available");
  await callOutChanged.run(op, callOut);

  if (!answer || isDeepStrictEqual(earlier, answer)) return;
  const { personName, stance, note } = answer;
  const added = note ? `${personName} (${stance === "yes" ? "available" : "unavailable"}): ${note}` : "";
  const news =
    earlier?.stance === "yes" && stance === "no"
      ? `${personName} is NO LONGER available${note ? `: ${note}` : ""}`
      : added;
  if (news || stance === "yes" || isLast) await report(op, callOut, news);
  else await setDeadline(op, tallyDue, page.id, after(op.now, GATHER_FOR_MS), "keep");
}

export const tallyDue: Deadline = {
  kind: "call-out.tally",
  async fire(op, pageId) {
    const callOut = await callOutOf(op, await pageById(op, pageId));
    if (callOut && !callOut.endedAt) await report(op, callOut, "");
  },
};

/** Has enough people. Where it says so, those who have not answered are told, and are no longer waited for. */
export async function fill(op: Operation, callOut: CallOut): Promise<void> {
  const { page, name, tellsTheRest } = callOut;
  await log(op, "call-out.filled", `${name} ${page.code} is filled`, page.id);
  if (!tellsTheRest) return;
  await closePage(op, page.id, "the call-out was filled");
  await tellPaged(op, callOut, callOut.undecided, "call-out-filled");
}

/** Announces something of a call-out to some of those who got it. */
export async function tellPaged(
  op: Operation,
  { page, name, need }: CallOut,
  to: readonly Recipient[],
  template: string,
): Promise<void> {
  await tell(op, to, {
    title: `Update to ${page.code}: ${page.title}`,
    priority: "announcement",
    template,
    variables: { name, need, pageCode: page.code },
    about: page.id,
  });
}

/** Dispatch hears too when it has had the alarm, or when a request has failed. */
async function report(op: Operation, callOut: CallOut, news: string): Promise<void> {
  const { page } = callOut;
  await clearDeadline(op, tallyDue, page.id);
  const shortAgain =
    callOut.tellsTheRest && page.closedAt !== null && !isFilled(callOut) && waitingFor(callOut) > 0;
  const notice: Notice = {
    title: `Tally of ${page.code}: ${page.title}`,
    priority: "announcement",
    template: "call-out-tally",
    variables: { tally: describeTally(callOut, op.center.timeZone), news, shortAgain },
  };
  if (!page.escalatedAt && !hasFallenShort(callOut)) return tellSender(op, page, notice);
  await tellDispatch(
    op,
    notice,
    senderOf(op, page).filter((sender) => !isPerson(sender, op.actor.id)),
  );
}

export const showTally = pageAskedAbout.on(async (op, asked) => {
  const callOut = asked.page.kind === CALL_OUT ? await callOutOf(op, asked.page) : undefined;
  if (callOut) asked.tally = describeTally(callOut, op.center.timeZone);
});
