import { timeOfDay } from "../../kernel/clock.ts";
import { answerOf } from "../../paging/questions/tally.ts";
import type { Recipient } from "../../paging/recipients.ts";
import type { Stance } from "../../paging/tables.ts";
import type { CallOut } from "./store.ts";

const MOST_NAMED = 6;

export function hasSaid(callOut: CallOut, recipient: Recipient, stance: Stance): boolean {
  return answerOf(callOut, recipient)?.stance === stance;
}

/** Everyone paged who has not said that they are unavailable, and so may be on the way. */
export function mayBeComing(callOut: CallOut): Recipient[] {
  return callOut.paged.filter((recipient) => !hasSaid(callOut, recipient, "no"));
}

export function isFilled({ needed, yes }: CallOut): boolean {
  return needed !== null && yes.length >= needed;
}

export function waitingFor({ undecided }: CallOut): number {
  return undecided.filter(({ kind }) => kind === "person").length;
}

/** Everyone has answered, and too few can come. */
export function hasFallenShort(callOut: CallOut): boolean {
  return waitingFor(callOut) === 0 && callOut.yes.length < (callOut.needed ?? 1);
}

/** "Task Force 1042: 1 of 2 available: Member 1 (16:02). 1 unavailable. 3 yet to say." */
export function describeTally(callOut: CallOut, timeZone: string): string {
  const { name, page, yes, no, needed, endedAt } = callOut;
  const names = yes
    .slice(-MOST_NAMED)
    .map(({ personName, arrivesAt }) =>
      arrivesAt ? `${personName} (${timeOfDay(arrivesAt, timeZone)})` : personName,
    );
  const more = yes.length > MOST_NAMED ? ` and ${yes.length - MOST_NAMED} more` : "";
  const state = endedAt
    ? " is over"
    : isFilled(callOut)
      ? " is FILLED"
      : hasFallenShort(callOut)
        ? " is NOT FILLED"
        : "";
  const count = `${yes.length}${needed === null ? "" : ` of ${needed}`} available`;
  return [
    `${name} ${page.code}${state}: ${count}${names.length > 0 ? `: ${names.join(", ")}${more}` : ""}.`,
    ...(no.length > 0 ? [`${no.length} unavailable.`] : []),
    ...(waitingFor(callOut) > 0 && !state ? [`${waitingFor(callOut)} yet to say.`] : []),
  ].join(" ");
}
