import type { Operation } from "../../kernel/operations/operation.ts";
import { deliveriesOf } from "../deliveries.ts";
import type { Recipient } from "../recipients.ts";
import type { Page } from "../tables.ts";
import { questionOf } from "./question.ts";
import { isAnswered } from "./rule.ts";
import type { Tally } from "./tally.ts";
import { answerOf, tallyOf } from "./tally.ts";

/** Those whose yes would settle the page, and who have not given it. */
export function awaited(page: Page, tally: Tally): Recipient[] {
  return tally.paged.filter(
    (one) =>
      one.kind === "person" &&
      (one.dutyOfficerOf || page.dutyOfficers.length === 0) &&
      answerOf(tally, one)?.verdict !== "ack",
  );
}

/** A duty officer who has been taken off the list will never answer, and their backup is needed all the more. */
export async function departedOfficers(op: Operation, page: Page, tally: Tally): Promise<Recipient[]> {
  const gone = page.dutyOfficers.filter(
    ({ personId: id }) => !op.center.person(id) && answerOf(tally, { id })?.verdict !== "ack",
  );
  const deliveries = gone.length > 0 ? await deliveriesOf(op, page.id) : [];
  return gone.map(({ personId: id, unitId }) => {
    const name = deliveries.find(({ recipientId }) => recipientId === id)?.recipientName ?? id;
    return { kind: "person", id, name, contacts: {}, dutyOfficerOf: unitId };
  });
}

/** Those who are awaited and have not said no either, while the page is open. */
export async function stillAwaited(op: Operation, page: Page): Promise<Recipient[]> {
  const { awaits } = questionOf(op, page);
  if (page.closedAt) return [];
  if (awaits) return awaits(op, page);
  const tally = await tallyOf(op, page);
  if (isAnswered(page, tally.answers)) return [];
  return awaited(page, tally).filter((one) => tally.undecided.includes(one));
}
