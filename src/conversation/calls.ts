import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { deliveriesOf } from "../paging/deliveries.ts";
import { describePage } from "../paging/pages.ts";
import { askedOf, pressingQuestion } from "../paging/questions/open.ts";

/** Logs a call to the center's number. Gives a delivery of the page that waits for the caller or, failing that, of their latest. */
export async function takeCall(op: Operation): Promise<number | undefined> {
  const { person, name, id } = op.actor;
  const recent = person ? (await askedOf(op, person)).filter(({ isRecent }) => isRecent) : [];
  const { page } = (await pressingQuestion(op)) ?? recent.at(-1) ?? {};
  await log(
    op,
    "call.received",
    `${name} called, and ${page ? `was read ${describePage(page)}` : "had no page waiting"}`,
    page?.id,
  );
  return page && (await deliveriesOf(op, page.id)).find(({ recipientId }) => recipientId === id)?.id;
}
