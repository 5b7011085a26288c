import { sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { allButTheBad } from "../../kernel/operations/batches.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { undoable } from "../../kernel/operations/operation.ts";
import { Pump } from "../../kernel/queue/pump.ts";
import type { Receipt } from "../channel.ts";
import { optOut } from "../opt-outs.ts";
import type { Delivery } from "../tables.ts";
import { announceFailures, lockedInOrder } from "./results.ts";

/** A page may have to wait for one batch. */
const MOST_IN_A_BATCH = 50;

interface Waiting {
  readonly receipt: Receipt;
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
      this.#waiting.push({ receipt, stored, refused });
      this.#pump.nudge();
    });
  }

  async #storeBatch(): Promise<boolean> {
    if (this.#waiting.length === 0) return false;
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
}

/** Gives those that could not be applied, with their errors. */
export function applyReceipts(op: Operation, receipts: readonly Receipt[]): Promise<Map<Receipt, unknown>> {
  return allButTheBad(receipts, (some) => undoable(op, () => applyTogether(op, some)));
}

async function applyTogether(op: Operation, receipts: readonly Receipt[]): Promise<void> {
  await lockedInOrder(receipts).execute(op.db);
  const failed: Delivery[] = [];
  // One statement changes a row once, so a delivery's second receipt waits for a second round.
  for (let rest = receipts; rest.length > 0; ) {
    const round = rest.filter((one, index, all) => all.findIndex((r) => r.deliveryId === one.deliveryId) === index);
    rest = rest.filter((one) => !round.includes(one));
    for (const delivery of await moveForward(op, round)) {
      const receipt = round.find(({ deliveryId }) => deliveryId === delivery.id);
      if (receipt?.state !== "failed") continue;
      failed.push(delivery);
      if (receipt.optedOut) await optOut(op, delivery.address);
    }
  }
  await announceFailures(op, failed);
}

/**
 * Receipts come twice, out of order, and before the send has returned. None moves a delivery backwards, and the
 * failure of an earlier attempt does not stop a later one that is under way.
 */
async function moveForward(op: Operation, receipts: readonly Receipt[]): Promise<Delivery[]> {
  const column = <T>(value: (receipt: Receipt) => T): T[] => receipts.map(value);
  const { rows } = await sql<Delivery>`
    update deliveries set
      state = receipt.state,
      reason = receipt.reason,
      sent_at = coalesce(sent_at, ${op.now}),
      provider_id = coalesce(deliveries.provider_id, receipt.provider_id)
    from unnest(
      ${column((r) => r.deliveryId)}::bigint[], ${column((r) => r.attempt)}::int[], ${column((r) => r.state)}::text[],
      ${column((r) => (r.state === "failed" ? r.reason : null))}::text[], ${column((r) => r.providerId ?? null)}::text[]
    ) as receipt (id, attempt, state, reason, provider_id)
    where deliveries.id = receipt.id and deliveries.id = any(${column((r) => r.deliveryId)}::bigint[])
      and attempts >= receipt.attempt and deliveries.state in ('queued', 'sending', 'sent')
      and (receipt.state <> 'failed' or attempts = receipt.attempt or deliveries.state = 'sent')
    returning deliveries.*`.execute(op.db);
  return rows.sort((a, b) => a.id - b.id);
}
