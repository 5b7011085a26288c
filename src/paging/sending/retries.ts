import { TRAITS } from "../../kernel/channels.ts";
import { after, MINUTE, SECOND } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import type { SendFailure } from "../channel.ts";
import { FIRST_CHECK_AFTER_MS, storeProgress } from "../deliveries.ts";
import { deliveriesFailed, deliveriesHeldUp } from "../events.ts";
import { flagStuck } from "../failures/flag.ts";
import { optOut } from "../opt-outs.ts";
import { byPage } from "../pages.ts";
import type { Delivery } from "../tables.ts";
import { RANK } from "../tables.ts";
import { noteOutage, providersOf, restingProviders, standbyFor } from "./standby.ts";

const LONGEST_BACKOFF_MS = { pressing: 15 * SECOND, routine: 5 * MINUTE };
const REASON_LIMIT = 400;

export interface FailedAttempt {
  readonly delivery: Delivery;
  readonly failure: SendFailure;
}

/** 1 s, 2 s, 4 s and so on up to a ceiling; never sooner than the provider asked. */
function backoffMs(attempt: number, routine: boolean, askedMs = 0): number {
  const ceiling = LONGEST_BACKOFF_MS[routine ? "routine" : "pressing"];
  return Math.max(askedMs, Math.min(ceiling, SECOND * 2 ** (attempt - 1)));
}

/** Decides what becomes of deliveries that did not go, whether the provider said so at once or later. They are locked. */
export async function recordFailures(op: Operation, failures: readonly FailedAttempt[]): Promise<void> {
  if (failures.length === 0) return;
  const isRepeated = ({ delivery, failure }: FailedAttempt): boolean =>
    failure.providerFailed === true && delivery.attempts > 1;
  const down = failures.some(isRepeated) ? await restingProviders(op) : [];
  const decided = failures.map((failed) => {
    // Whoever mends it must hear of both.
    const others = isRepeated(failed) ? down.filter(({ provider }) => provider !== failed.delivery.provider) : [];
    return {
      ...failed,
      next: afterFailure(
        op,
        failed,
        others.map(({ reason }) => reason),
      ),
    };
  });
  const changed = decided.map(({ next }) => next);
  await storeProgress(op, changed);

  const outages = new Set<string | null>();
  for (const { delivery, failure, next } of decided) {
    // The row counts every doubt. One line in the log is enough.
    if (failure.kind === "unknown" && delivery.doubts === 0) {
      const what = `A message to ${delivery.recipientName} by ${TRAITS[delivery.channel].word}`;
      await log(op, "delivery.in-doubt", `${what} may or may not have gone: ${failure.reason}`, delivery.pageId);
    }
    if (failure.kind === "rejected" && failure.optedOut) await optOut(op, delivery.address, delivery.provider);
    if (
      delivery.provider &&
      next.provider &&
      next.provider !== delivery.provider &&
      !outages.has(delivery.provider)
    ) {
      outages.add(delivery.provider);
      await noteOutage(op, { provider: delivery.provider, standby: next.provider, reason: reasonOf(failure) });
    }
    if (next.state === "queued" && next.dueAt <= op.now) op.wake(next.channel, true);
  }

  const real = changed.filter(({ revises }) => !revises);
  const waiting = real.filter(({ state, dueAt }) => state === "queued" && dueAt > op.now);
  const forTheFirstTime = waiting.filter((one) => one.attempts <= providersOf(op, one).length);
  for (const [page, heldUp] of await byPage(op, forTheFirstTime)) await deliveriesHeldUp.run(op, { page, heldUp });
  await flagStuck(op, waiting);
  for (const [page, failed] of await byPage(
    op,
    real.filter(({ state }) => state === "failed"),
  ))
    await deliveriesFailed.run(op, { page, failed });
}

function afterFailure(op: Operation, { delivery, failure }: FailedAttempt, besides: readonly string[]): Delivery {
  const { attempts, provider, channel } = delivery;
  const isFinal = failure.kind === "rejected";
  const doubts = delivery.doubts + (failure.kind === "unknown" ? 1 : 0);
  const reason = [...besides, reasonOf(failure)].join(", and ");
  const failed = (more = ""): Delivery => ({ ...delivery, doubts, state: "failed", reason: reason + more });
  if (delivery.unwanted) return delivery.state === "sent" ? failed() : { ...delivery, doubts, state: "cancelled" };

  const standby = failure.providerFailed ? standbyFor(op, delivery) : undefined;
  if (isFinal && !standby) return failed();
  if (doubts >= (TRAITS[channel].mostDoubts ?? Number.POSITIVE_INFINITY))
    return failed(`, ${doubts} times. It may have arrived`);

  const movesAtOnce = standby && (isFinal || attempts < providersOf(op, delivery).length);
  const askedMs = isFinal || standby ? 0 : failure.afterMs;
  const dueAt = movesAtOnce ? op.now : after(op.now, backoffMs(attempts, delivery.rank === RANK.routine, askedMs));
  if (dueAt >= delivery.expiresAt) return failed(", and it is now too late to send it");
  return {
    ...delivery,
    doubts,
    reason,
    dueAt,
    state: "queued",
    provider: standby ?? provider,
    barred: isFinal && provider ? [...delivery.barred, provider] : delivery.barred,
    providerId: null,
    sentAt: null,
    checkAt: delivery.checkAt && after(dueAt, FIRST_CHECK_AFTER_MS),
  };
}

function reasonOf({ reason }: SendFailure): string {
  return shorten(oneLine(reason), REASON_LIMIT);
}
