import type { Answered } from "../events.ts";
import type { Answer, Page, PageContent } from "../tables.ts";

type Asking = Pick<Page, "dutyOfficers"> & { readonly content: Pick<PageContent, "needed"> };

/** A page is answered when its duty officers have acknowledged it; if it has none, when as many have as it needs. */
export function isAnswered(page: Asking, answers: readonly Pick<Answer, "personId" | "verdict">[]): boolean {
  const acknowledged = answers.filter(({ verdict }) => verdict === "ack").map(({ personId }) => personId);
  return page.dutyOfficers.length > 0
    ? page.dutyOfficers.every(({ personId }) => acknowledged.includes(personId))
    : acknowledged.length >= (page.content.needed ?? 1);
}

/** A duty officer's `unable` does not wait for the call. */
export function goesToLastStep({ page, answer, again }: Answered): boolean {
  const chased = page.priority === "urgent" && !page.closedAt;
  return chased && !again && answer.verdict === "unable" && isDutyOfficer(page, answer.personId);
}

export function isDutyOfficer(page: Page, id: string): boolean {
  return page.dutyOfficers.some(({ personId }) => personId === id);
}

/** Once a page has gone to the backup, whoever takes it from there has answered it, if one person is enough. */
export function isTaken(
  page: Asking & Pick<Page, "escalatedAt">,
  answers: readonly Pick<Answer, "personId" | "verdict" | "at">[],
): boolean {
  const takenOver = answers.some(
    ({ verdict, at }) => verdict === "ack" && page.escalatedAt && at >= page.escalatedAt,
  );
  return (takenOver && !page.content.needed) || isAnswered(page, answers);
}
