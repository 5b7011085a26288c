import { takeCode } from "../../conversation/command.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { openPagesOf } from "../../paging/answers/answers.ts";
import type { Page } from "../../paging/tables.ts";

/** The kinds of page whose own words say "Confirm". */
export const CHECK_IN = "evening-check-in";
export const NIGHT_CONTACT = "night-contact";

export const CONTACT_MADE = /^(?:radio )?contact (?:is )?(?:confirmed|made|established)\b[\s\d#.!]*$/i;

/** The page that CONFIRM and `words` answer: the one whose code they give, or the only one that awaits the actor. */
export async function pageConfirmed(op: Operation, words: string): Promise<Page | undefined> {
  const { code, rest } = takeCode(CONTACT_MADE.test(words) ? words.replace(/^\D*/, "") : words);
  if (!/^[.!]*$/.test(rest)) return undefined;
  const [page, ...others] = (await openPagesOf(op, op.actor.id)).filter(
    (open) => code === undefined || open.code === code,
  );
  return page && others.length === 0 && [CHECK_IN, NIGHT_CONTACT].includes(page.kind) ? page : undefined;
}
