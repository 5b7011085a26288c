import type { Person } from "../../center/people.ts";
import { after } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { questionOf } from "../../paging/questions/question.ts";
import { present, resolveAudience } from "../../paging/recipients.ts";
import type { Answer, Page, PageContent } from "../../paging/tables.ts";

type Waiting = Pick<Page, "kind" | "dutyOfficers" | "createdAt" | "escalatedAt"> & {
  content: Pick<PageContent, "needed">;
};

/** "2 of 4", for a page that asks who can come. */
export function tallyInFigures(op: Operation, page: Waiting, answers: readonly Answer[]): string | undefined {
  const { commits, forfeits } = questionOf(op, page);
  const needed = page.content.needed ?? (commits && !forfeits && page.dutyOfficers.length === 0 ? 1 : undefined);
  return needed ? `${answers.filter(({ stance }) => stance === "yes").length} of ${needed}` : undefined;
}

/**
 * Whether an unanswered page needs a dispatcher now. Its people have until they are called, a question with a clock of
 * its own has until that runs out, and one that is short has at least somebody coming.
 */
export function cannotWait(
  op: Operation,
  page: Waiting,
  answers: readonly Answer[],
  notReached: readonly string[],
): boolean {
  if (page.content.needed && answers.some(({ stance }) => stance === "yes")) return false;
  const lost = [
    ...notReached,
    ...answers.filter(({ verdict }) => verdict === "unable").map(({ personId }) => personId),
  ];
  if (page.escalatedAt || page.dutyOfficers.some(({ personId }) => lost.includes(personId))) return true;
  const { overdue, commits } = questionOf(op, page);
  return !overdue && !commits && op.now >= after(page.createdAt, op.center.config.escalation.callAfter);
}

/** Of a page's duty officers, those who are unable. And who could still take it: the rest, after any backups that it has gone to. */
export async function whoIsAwaited(
  op: Operation,
  page: Pick<Page, "dutyOfficers" | "escalatedAt">,
  answers: readonly Answer[],
): Promise<{ unable: Person[]; awaited: Person[] }> {
  const verdictOf = ({ id }: Person): Answer["verdict"] | undefined =>
    answers.find(({ personId }) => personId === id)?.verdict;
  const officers = page.dutyOfficers.flatMap(({ personId }) => op.center.person(personId) ?? []);
  const raised = page.escalatedAt
    ? page.dutyOfficers.filter(
        ({ personId }) => !answers.some((answer) => answer.personId === personId && answer.verdict === "ack"),
      )
    : [];
  const backups = present(
    await resolveAudience(
      op,
      raised.flatMap(({ unitId }) => op.center.unit(unitId)?.backup ?? []),
    ),
  );
  const people = new Set([...backups.flatMap(({ id }) => op.center.person(id) ?? []), ...officers]);
  return {
    unable: officers.filter((person) => verdictOf(person) === "unable"),
    awaited: [...people].filter((person) => !verdictOf(person)),
  };
}
