import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import { recipientsOf } from "../pages.ts";
import type { Recipient } from "../recipients.ts";
import type { Answer, Page } from "../tables.ts";
import { answersTo, isDecisive } from "./answers.ts";

const QUOTED_LIMIT = 60;

/** Where the people who were asked a question stand. */
export interface Tally {
  readonly paged: readonly Recipient[];
  readonly answers: readonly Answer[];
  readonly yes: readonly Answer[];
  readonly no: readonly Answer[];
  /** Those who have said neither, and the rooms. */
  readonly undecided: readonly Recipient[];
}

export async function tallyOf(op: Operation, page: Page): Promise<Tally> {
  const [paged, answers] = [await recipientsOf(op, page), await answersTo(op, page.id)];
  return {
    paged,
    answers,
    yes: answers.filter(({ stance }) => stance === "yes"),
    no: answers.filter(({ stance }) => stance === "no"),
    undecided: paged.filter((one) => !isDecisive(answerOf({ answers }, one)?.stance)),
  };
}

export function answerOf({ answers }: Pick<Tally, "answers">, { id }: Pick<Recipient, "id">): Answer | undefined {
  return answers.find(({ personId }) => personId === id);
}

/** `replied "let me check"`, or nothing for someone who has been silent. */
export function describeReply(answer: Pick<Answer, "note"> | undefined): string {
  return answer ? `replied${answer.note ? ` "${shorten(answer.note, QUOTED_LIMIT)}"` : ""}` : "";
}

/** The answers to many pages, by the id of each. */
export async function answersByPage(
  { db }: Operation,
  pages: readonly Pick<Page, "id">[],
): Promise<Map<string, Answer[]>> {
  const ids = pages.map(({ id }) => id);
  const answers = await db
    .selectFrom("answers")
    .selectAll()
    .where("pageId", "=", ({ fn, val }) => fn.any(val(ids)))
    .orderBy("at")
    .execute();
  return grouped(answers, ({ pageId }) => pageId);
}
