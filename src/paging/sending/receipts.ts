import { setImmediate as nextTurn } from "node:timers/promises";
import { TONEOUT } from "../../center/actors.ts";
import { after, SECOND } from "../../kernel/clock.ts";
import { allButTheBad } from "../../kernel/operations/batches.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { Pump } from "../../kernel/queue/pump.ts";
import type { Receipt, SendFailure } from "../channel.ts";
import { storeProgress } from "../deliveries.ts";
import { flagStuck } from "../failures/flag.ts";
import { disproveOptOuts } from "../opt-outs.ts";
import type { Delivery } from "../tables.ts";
import { isHeld } from "../tables.ts";
import { announceSlow, lockDeliveries } from "./results.ts";
import type { FailedAttempt } from "./retries.ts";
import { recordFailures } from "./retries.ts";
import { standbyFor } from "./standby.ts";

/** A page may have to wait for one batch. */
const MOST_IN_A_BATCH = 50;
const LONGEST_GATHERING_MS = SECOND / 2;

interface Waiting {
  readonly receipt: Receipt;
  readonly since: number;
  stored(): void;
  refused(error: unknown): void;
}

/** Takes receipts through the door in batches, behind people and deadlines, however many come at once. */
export class Receipts {
  readonly #operator: Operator;
  readonly #waiting: Waiting[] = [];
  readonly #pump = new Pump(
    () => this.#storeBatch(),
    (error) => {
      for (const { refused } of this.#waiting.splice(0)) refused(error);
    },
  );

  constructor(operator: Operator) {
    this.#operator = operator;
  }

  /** Resolves once it is committed. */
  record(receipt: Receipt): Promise<void> {
    return new Promise((stored, refused) => {
      this.#waiting.push({ receipt, since: performance.now(), stored, refused });
      this.#pump.nudge();
    });
  }

  async #storeBatch(): Promise<boolean> {
    const [oldest] = this.#waiting;
    if (!oldest) return false;
    await this.#gather(oldest.since + LONGEST_GATHERING_MS);
    // The batch is chosen only when its turn has come, so that it has all that came meanwhile.
    const storeFirst = async (op: Operation): Promise<[number, Map<Receipt, unknown>]> => {
      const batch = this.#waiting.slice(0, MOST_IN_A_BATCH).map(({ receipt }) => receipt);
      return [batch.length, await applyReceipts(op, batch)];
    };
    const [count, bad] = await this.#operator.operate(TONEOUT, storeFirst, "receipts");
    for (const { receipt, stored, refused } of this.#waiting.splice(0, count)) {
      if (bad.has(receipt)) refused(bad.get(receipt));
      else stored();
    }
    return true;
  }

  /**
   * Node accepts one new connection in each turn of its loop, and a report may be behind hundreds. So nothing makes
   * the turns longer while each brings another receipt.
   */
  async #gather(until: number): Promise<void> {
    for (let seen = 0; seen < this.#waiting.length && performance.now() < until; ) {
      seen = this.#waiting.length;
      await nextTurn();
      await nextTurn();
    }
  }
}

/** Gives those that could not be applied, with their errors. */
export function applyReceipts(op: Operation, receipts: readonly Receipt[]): Promise<Map<Receipt, unknown>> {
  return allButTheBad(receipts, (some) => op.transaction.undoable(() => applyTogether(op, some)));
}

/** A text that its provider has held for this long is sent by the standby too. Our own pacing holds one for 20 s. */
const LONGEST_HOLD_MS = 50 * SECOND;

async function applyTogether(op: Operation, receipts: readonly Receipt[]): Promise<void> {
  // One statement changes a row once, so a delivery's second receipt waits for a second round.
  for (let rest = receipts; rest.length > 0; ) {
    const round = rest.filter((one, index, all) => all.findIndex((r) => r.deliveryId === one.deliveryId) === index);
    const deliveries = new Map((await lockDeliveries(op, rest)).map((delivery) => [delivery.id, delivery]));
    rest = rest.filter((one) => !round.includes(one));

    const failures: FailedAttempt[] = [];
    const moved: Delivery[] = [];
    for (const receipt of round) {
      const before = deliveries.get(receipt.deliveryId);
      if (!before || !isNews(receipt, before)) continue;
      const delivery = { ...before, sentAt: before.sentAt ?? op.now };
      const failure = failureIn(op, receipt, delivery);
      if (failure) failures.push({ delivery: { ...delivery, refuted: delivery.attempts }, failure });
      else moved.push(forward(delivery, receipt));
    }
    await storeProgress(op, moved);
    await recordFailures(op, failures);
    await disproveOptOuts(
      op,
      moved.filter(({ state, channel }) => state === "delivered" && channel === "sms"),
    );
    const held = moved.filter(isHeld);
    await announceSlow(op, held);
    await flagStuck(
      op,
      held.filter((delivery) => isLongHeld(op, delivery)),
    );
  }
}

/**
 * Receipts come twice, out of order, and before the send has returned. None moves a delivery backwards, and the
 * failure of an earlier attempt does not stop a later one that is under way, or that another provider has.
 */
function isNews(receipt: Receipt, { state, attempts, refuted, provider }: Delivery): boolean {
  if (!["queued", "sending", "sent"].includes(state) || receipt.attempt > attempts) return false;
  if (receipt.state === "delivered") return true;
  if (receipt.attempt <= refuted || (provider && (receipt.provider ?? provider) !== provider)) return false;
  return receipt.state === "sent" || receipt.attempt === attempts || state === "sent";
}

function failureIn(op: Operation, receipt: Receipt, delivery: Delivery): SendFailure | undefined {
  if (receipt.state === "failed") {
    const { reason, providerFailed, optedOut, retryAfterMs: afterMs } = receipt;
    return afterMs === undefined
      ? { kind: "rejected", reason, providerFailed, optedOut }
      : { kind: "retry", reason, providerFailed, afterMs };
  }
  const isGivenUp =
    receipt.state === "held" && isLongHeld(op, delivery) && !delivery.unwanted && standbyFor(op, delivery);
  return isGivenUp ? { kind: "unknown", reason: receipt.reason, providerFailed: true } : undefined;
}

function isLongHeld({ now }: Operation, { sentAt }: Delivery): boolean {
  return sentAt !== null && after(sentAt, LONGEST_HOLD_MS) <= now;
}

function forward(delivery: Delivery, receipt: Receipt): Delivery {
  return {
    ...delivery,
    state: receipt.state === "delivered" ? "delivered" : "sent",
    reason: receipt.state === "held" ? receipt.reason : null,
    provider: receipt.provider ?? delivery.provider,
    providerId: receipt.providerId ?? delivery.providerId,
  };
}
