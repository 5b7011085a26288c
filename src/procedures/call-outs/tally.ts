import { timeOfDay } from "../../kernel/clock.ts";
import { isPerson, type Recipient } from "../../paging/recipients.ts";
import type { CallOut } from "./store.ts";
import type { CallOutAnswer, Stance } from "./tables.ts";

const MOST_NAMED = 6;

export interface Tally {
  readonly code: number | null;
  readonly name: string;
  readonly need: string;
  readonly needed: number | null;
  readonly filled: boolean;
  readonly ended: boolean;
  readonly available: readonly { readonly name: string; readonly arrivesAt: Date | null; readonly note: string }[];
  readonly unavailable: number;
  /** Those who have said neither. */
  readonly waitingFor: number;
}

export function whoSaid({ answers }: CallOut, stance: Stance): CallOutAnswer[] {
  return answers.filter((answer) => answer.stance === stance);
}

export function hasSaid(callOut: CallOut, recipient: Recipient, stance: Stance): boolean {
  return whoSaid(callOut, stance).some(({ personId }) => isPerson(recipient, personId));
}

/** Everyone paged who has not said that they are unavailable, and so may be on the way. */
export function mayBeComing(callOut: CallOut): Recipient[] {
  return callOut.paged.filter((recipient) => !hasSaid(callOut, recipient, "unavailable"));
}

/** Those paged who have said neither, and the rooms. */
export function undecided(callOut: CallOut): Recipient[] {
  return mayBeComing(callOut).filter((recipient) => !hasSaid(callOut, recipient, "available"));
}

export function tallyOf(callOut: CallOut): Tally {
  const { page, name, need, needed, endedAt } = callOut;
  const available = whoSaid(callOut, "available");
  return {
    code: page.code,
    name,
    need,
    needed,
    filled: needed !== null && available.length >= needed,
    ended: endedAt !== null,
    available: available.map(({ personName, arrivesAt, note }) => ({ name: personName, arrivesAt, note })),
    unavailable: whoSaid(callOut, "unavailable").length,
    waitingFor: undecided(callOut).filter(({ kind }) => kind === "person").length,
  };
}

/** Everyone has answered, and too few can come. */
export function hasFallenShort({ available, needed, waitingFor }: Tally): boolean {
  return waitingFor === 0 && available.length < (needed ?? 1);
}

/** "Task Force 1042: 1 of 2 available: Member 1 (16:02). 1 unavailable. 3 yet to say." */
export function describeTally(tally: Tally, timeZone: string): string {
  const { available, needed, unavailable, waitingFor } = tally;
  const names = available
    .slice(-MOST_NAMED)
    .map(({ name, arrivesAt }) => (arrivesAt ? `${name} (${timeOfDay(arrivesAt, timeZone)})` : name));
  const more = available.length > MOST_NAMED ? ` and ${available.length - MOST_NAMED} more` : "";
  const state = tally.ended
    ? " is over"
    : tally.filled
      ? " is FILLED"
      : hasFallenShort(tally)
        ? " is NOT FILLED"
        : "";
  const count = `${available.length}${needed === null ? "" : ` of ${needed}`} available`;
  return [
    `${tally.name} ${tally.code}${state}: ${count}${names.length > 0 ? `: ${names.join(", ")}${more}` : ""}.`,
    ...(unavailable > 0 ? [`${unavailable} unavailable.`] : []),
    ...(waitingFor > 0 && !state ? [`${waitingFor} yet to say.`] : []),
  ].join(" ");
}
