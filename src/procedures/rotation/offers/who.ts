import type { Operation } from "../../../kernel/operations/operation.ts";
import { pageAskedAbout } from "../../../paging/events.ts";
import { agencyName } from "../agencies.ts";
import type { Turn } from "../tables.ts";
import { describeWhen } from "../wording.ts";
import { OFFER_PAGE, offerOfPage } from "./page.ts";

/** `who` shows an offer's accept or decline, where another page has acknowledgements. */
export const showOfferAnswer = pageAskedAbout.on(async (op, asked) => {
  if (asked.page.kind === OFFER_PAGE) asked.answers = describeAnswer(op, (await offerOfPage(op, asked.page)).turn);
});

function describeAnswer(op: Operation, { state, unitId, answeredBy, closedAt, dueAt }: Turn): string {
  const agency = agencyName(op, unitId);
  const due = describeWhen(op, dueAt ?? op.now);
  const answer = `${agency} (${describeWhen(op, closedAt ?? op.now)}; by ${answeredBy})`;
  switch (state) {
    case "offered":
      return `Not settled yet: ${agency} has until ${due}`;
    case "silent":
      return `Not accepted: time ran out for ${agency} at ${due}`;
    case "declined":
      return `DECLINED: ${answer}`;
    case "accepted":
    case "completed":
      return `ACCEPTED: ${answer}`;
    default:
      return `${answeredBy ? `Accepted by ${answeredBy}, and then taken` : "Taken"} back from ${agency}`;
  }
}
