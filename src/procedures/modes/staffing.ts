import type { Operation } from "../../kernel/operations/operation.ts";
import { pageById } from "../../paging/pages.ts";
import { isDecisive } from "../../paging/questions/answers.ts";
import type { Tally } from "../../paging/questions/tally.ts";
import { answerOf, describeReply, tallyOf } from "../../paging/questions/tally.ts";
import type { Change } from "./tables.ts";

export interface Staffing extends Pick<Tally, "yes" | "no"> {
  /** The chiefs who have said neither, with whatever they have said. */
  readonly awaited: readonly { readonly name: string; readonly reply: string }[];
}

export async function staffingOf(op: Operation, { pageId, chiefs }: Change): Promise<Staffing> {
  const tally = await tallyOf(op, await pageById(op, pageId));
  const awaited = chiefs.filter((chief) => !isDecisive(answerOf(tally, chief)?.stance));
  return {
    ...tally,
    awaited: awaited.map((chief) => ({ name: chief.name, reply: describeReply(answerOf(tally, chief)) })),
  };
}

export function describeStaffing({ yes, no, awaited }: Staffing): string[] {
  const who = (answers: Staffing["yes"]): string[] =>
    answers.map(({ personName, note }) => (note ? `${personName} (${note})` : personName));
  return Object.entries({
    Adding: who(yes),
    "Not adding": who(no),
    "Yet to say": awaited.filter(({ reply }) => reply).map(({ name, reply }) => `${name} (${reply})`),
    "No answer": awaited.filter(({ reply }) => !reply).map(({ name }) => name),
  })
    .filter(([, names]) => names.length > 0)
    .map(([heading, names]) => `${heading} (${names.length}): ${names.join(", ")}`);
}
