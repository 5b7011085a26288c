import type { Person } from "../../center/people.ts";
import { NotUnderstood } from "../../conversation/command.ts";
import { timeOfDay } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { recordAnswer } from "../../paging/answers/answers.ts";
import { answerGiven, pageStandingDown, withdrawing } from "../../paging/events.ts";
import { describePage } from "../../paging/pages.ts";
import { toPerson } from "../../paging/recipients.ts";
import { followAnswer } from "./following.ts";
import { isInDoubt, readArrival, saysComing } from "./reading.ts";
import { type CallOut, callOutOf, endCallOut, liveCallOuts } from "./store.ts";
import type { CallOutAnswer, Stance } from "./tables.ts";
import { CALL_OUT } from "./tables.ts";
import { hasSaid, tallyOf } from "./tally.ts";

const NOTE_LIMIT = 300;
const TALLIED = { isTallied: true };

/** Records what a person says to a call-out, in place of what they said before, and words how it was taken. */
export async function answerCallOut(
  op: Operation,
  callOut: CallOut,
  person: Person,
  stance: Stance,
  typedNote: string,
): Promise<string> {
  const { page } = callOut;
  const note = shorten(oneLine(typedNote), NOTE_LIMIT);
  const earlier = callOut.answers.find(({ personId }) => personId === person.id);
  const what = `${describePage(page)}${person.id === op.actor.id ? "" : ` for ${person.name}`}`;
  if (callOut.endedAt) throw new Refusal("conflict", `${describePage(page)} is over, so nothing was recorded.`);
  if (stance === "available" && isInDoubt(note)) throw unclear(callOut);

  // "Thanks, ok" after an answer does not take it back.
  if (stance === "heard" && earlier && earlier.stance !== "heard") {
    const standing = `Your answer to ${what} stands: ${earlier.stance.toUpperCase()}.`;
    if (note) throw new NotUnderstood(standing);
    return standing;
  }
  if (
    callOut.tellsTheRest &&
    tallyOf(callOut).filled &&
    stance !== "unavailable" &&
    earlier?.stance !== "available"
  ) {
    await log(op, "call-out.surplus", `${person.name} answered ${page.code} after it was filled`, page.id);
    return `${describePage(page)} is already filled. Thank you: there is no need to come in.`;
  }

  const arrivesAt =
    stance === "available" ? (readArrival(note, op.now, op.center.timeZone) ?? earlier?.arrivesAt ?? null) : null;
  const arriving = arrivesAt ? `, arriving ${timeOfDay(arrivesAt, op.center.timeZone)}` : "";
  const answer: CallOutAnswer = {
    pageId: page.id,
    personId: person.id,
    personName: person.name,
    stance,
    arrivesAt,
    note,
    at: op.now,
  };
  await op.db
    .insertInto("callOutAnswers")
    .values(answer)
    .onConflict((conflict) => conflict.columns(["pageId", "personId"]).doUpdateSet(answer))
    .execute();
  // A bare acknowledgement leaves the page unanswered, so that it is still chased.
  if (stance === "heard")
    await log(op, "call-out.heard", `${person.name} has heard ${page.code}${note && `: ${note}`}`, page.id);
  else if (stance === "unavailable") await recordAnswer(op, page, person, "unable", note, TALLIED);
  else await recordAnswer(op, page, person, "ack", `available${arriving}${note && ` (${note})`}`, TALLIED);
  await followAnswer(op, callOut, answer, earlier);

  if (stance === "heard") return `NOT COUNTED yet for ${what}. ${howToAnswer(callOut)}`;
  const askTime =
    stance === "available" && !arrivesAt ? ` Add your arrival time: AVAILABLE ${page.code} 20 MIN` : "";
  return `Recorded as ${stance.toUpperCase()}${arriving}: ${what}.${askTime}`;
}

function howToAnswer({ page: { code } }: CallOut): string {
  return `Send AVAILABLE ${code} and your arrival time, or UNAVAILABLE ${code}.`;
}

function unclear(callOut: CallOut): Refusal {
  return new NotUnderstood(`Nothing was recorded for ${describePage(callOut.page)}. ${howToAnswer(callOut)}`);
}

export const takeAcknowledgements = answerGiven.on(async (op, given) => {
  const { page, person, verdict, note } = given;
  const callOut = page.kind === CALL_OUT ? await callOutOf(op, page) : undefined;
  if (!callOut) return;
  if (verdict === "unclear") throw unclear(callOut);
  const stance = verdict === "unable" ? "unavailable" : saysComing(note) ? "available" : "heard";
  given.reply = await answerCallOut(op, callOut, person, stance, note);
});

export const takeWithdrawals = withdrawing.on(async (op, withdrawal) => {
  const { person, note, acknowledged } = withdrawal;
  const [only, ...others] = (await liveCallOuts(op)).filter((callOut) =>
    hasSaid(callOut, toPerson(person), "available"),
  );
  if (only && others.length === 0 && acknowledged.every(({ id }) => id === only.pageId))
    withdrawal.reply = await answerCallOut(op, only, person, "unavailable", note);
});

export const endWhenStoodDown = pageStandingDown.on(async (op, { page }) => {
  const callOut = page.kind === CALL_OUT ? await callOutOf(op, page) : undefined;
  if (callOut) await endCallOut(op, callOut, "the page was stood down");
});
