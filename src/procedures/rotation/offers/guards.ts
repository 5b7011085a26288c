import { isDispatcher } from "../../../center/actors.ts";
import { NotUnderstood } from "../../../conversation/command.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { pageAnswering, pageStandingDown } from "../../../paging/events.ts";
import type { Offer } from "../records.ts";
import { offerOfPage } from "./page.ts";
import { askToConfirm } from "./which.ts";

/** `ok`, `ack`, `unable` or a bare code leaves an offer as it was, and the sender is told so. */
export const refuseAcknowledgement = pageAnswering.on(async (op, { pages, verdict, note }) => {
  const offers: Offer[] = [];
  for (const page of pages) {
    const offer = await offerOfPage(op, page);
    if (!offer) return;
    offers.push(offer);
  }
  if (offers.length === 0) return;
  const ask = askToConfirm(op, offers);
  const saysMore = (note || verdict !== "ack") && !isDispatcher(op.actor);
  throw saysMore ? new NotUnderstood(ask) : new Refusal("invalid", ask);
});

/** Standing down its page would leave an offer's clock running, and cost the agency its turn. */
export const refuseStandDown = pageStandingDown.on(async (op, { page }) => {
  const offer = await offerOfPage(op, page);
  if (offer)
    throw new Refusal(
      "conflict",
      `Nothing was sent: ${page.code} is an offer. Send ORDER ${offer.order.code} WITHDRAW.`,
    );
});
