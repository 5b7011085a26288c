import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type CompiledQuery, sql } from "kysely";
import type pg from "pg";
import type { Clock } from "../clock.ts";
import { waitWhile } from "../clock.ts";
import type { Database } from "../store/database.ts";
import { databaseOn } from "../store/database.ts";
import { prepare } from "../store/statement.ts";
import { Transaction } from "../store/transaction.ts";
import type { Actor } from "./actor.ts";
import { ClockWatch } from "./clock-watch.ts";
import { Door } from "./door.ts";
import type { Lane, Operation, Operator, Setup, Work } from "./operation.ts";

/** How long after its commit an urgent page's first sends have the processor to themselves. */
const SENDING_MS = 20;
/** In a flood of operations, the consoles must still be shown it. */
const GIVES_WAY_FOR_MS = 100;

const enterDoor = prepare((db) => db.selectNoFrom(sql<string>`enter_door()`.as("revision")));

export interface EarlyClaim {
  readonly lane: Lane;
  readonly made: Promise<unknown>;
  /** Says whether that leaves nothing to wake its lane for. */
  settle(isCommitted: boolean): boolean;
}

export interface OperatorOptions {
  readonly setup: Setup;
  /** Gives a setup with what the database now holds of it. */
  complete(db: Database, setup: Setup, now: Date): Promise<Setup>;
  readonly self: Actor;
  readonly pool: pg.Pool;
  /** For the door alone, so that no amount of reading can keep an operation from the database. */
  readonly doorPool: pg.Pool;
  readonly clock: Clock;
  /** What nearly all that people ask for needs. It is read on the way through the door, in the same round trip. */
  readonly usualReads: readonly CompiledQuery[];
  wake(lanes: Lane[], urgent: boolean): void;
  /**
   * An urgent page is about to be committed. Whoever is to send it may claim it in the same transaction, which spares it
   * a write to the disk, and hears whether that was committed.
   */
  claimEarly(db: Database, lanes: Lane[]): EarlyClaim | undefined;
}

export function createOperator(options: OperatorOptions): Operator {
  const { complete, self, pool, doorPool, clock, wake, claimEarly, usualReads } = options;
  const db = databaseOn(pool);
  let { setup } = options;
  let knownRevision: string | undefined;
  let sendingUntil = 0;
  const door = new Door();
  const clockWatch = new ClockWatch();

  function adopt(next: Setup, revision: string | undefined): void {
    [setup, knownRevision] = [next, revision];
    Object.assign(operator, next);
  }

  async function transact<T>(actor: Actor, work: Work<T>, ahead: readonly CompiledQuery[] = []): Promise<T> {
    const lanes = new Set<Lane>();
    let isUrgent = false;
    let revised: Setup | undefined;
    const note: Operation["wake"] = (lane, urgent = false) => {
      lanes.add(lane);
      isUrgent ||= urgent;
    };

    let claim: EarlyClaim | undefined;
    let isClaimed = false;
    const result = await Transaction.run(doorPool, {}, async (transaction) => {
      const trx = transaction.db;
      const entering = transaction.run(enterDoor({}));
      transaction.readAhead(...ahead);
      const [{ revision } = {}] = await entering;
      const now = clock.now();
      if (revision !== knownRevision) adopt(await complete(trx, setup, now), revision);
      async function revise(this: Operation, files?: Partial<Setup>): Promise<Operation> {
        await trx.updateTable("setup").set({ revision: randomUUID() }).execute();
        revised = await complete(trx, { ...(revised ?? setup), ...files }, now);
        return { ...this, ...revised };
      }
      const done = await work({ ...setup, db: trx, transaction, actor, now, wake: note, revise });
      // A claim that fails must not take the page with it.
      if (isUrgent)
        isClaimed = await transaction
          .undoable(async () => {
            claim = claimEarly(trx, [...lanes]);
            await claim?.made;
          })
          .then(
            () => true,
            () => false,
          );
      return done;
    }).catch((error: unknown) => {
      claim?.settle(false);
      throw error;
    });
    if (isUrgent) sendingUntil = performance.now() + SENDING_MS;
    if (claim?.settle(isClaimed)) lanes.delete(claim.lane);
    // The part of the operation that revised it may have been undone, so the next one reads it again.
    if (revised) adopt(revised, undefined);
    if (lanes.size > 0) wake([...lanes], isUrgent);
    // The senders go to the database first, and the caller is answered while they wait for it.
    if (isUrgent) await nextTurn();
    return result;
  }

  async function followClock(): Promise<void> {
    if (!clockWatch.look(clock.now())) return;
    const committed = await transact(self, (op) => clockWatch.reconcile(op));
    committed();
  }

  function inspect<T>(actor: Actor, work: Work<T>, pause?: () => Promise<void>): Promise<T> {
    return Transaction.run(pool, { mode: "isolation level repeatable read, read only", pause }, (transaction) =>
      work({
        ...setup,
        db: transaction.db,
        transaction,
        actor,
        now: clock.now(),
        wake: () => {},
        revise: cannotRevise,
      }),
    );
  }

  const operator: Operator = {
    ...setup,
    self,
    db,
    clock,
    services: {},
    async catchUp() {
      const { revision } = await db.selectFrom("setup").select("revision").executeTakeFirstOrThrow();
      if (revision !== knownRevision) await operator.operate(self, async () => {});
    },
    operate(actor, work, precedence = actor === self ? "deadlines" : "people") {
      return door.pass(precedence, async () => {
        await followClock();
        return transact(actor, work, precedence === "people" ? usualReads : []);
      });
    },
    async watchClock() {
      if (clockWatch.look(clock.now())) await door.pass("deadlines", followClock);
    },
    inspect: (actor, work) => inspect(actor, work),
    async inspectUnhurried(actor, work) {
      // It shares a thread with the pages, so it waits at each statement while one may be on its way.
      const until = performance.now() + GIVES_WAY_FOR_MS;
      const giveWay = (): Promise<void> =>
        waitWhile(() => door.isBusy || performance.now() < sendingUntil, until - performance.now());
      await giveWay();
      return inspect(actor, work, giveWay).finally(giveWay);
    },
  };
  return operator;
}

function cannotRevise(): never {
  throw new Error("An inspection changes nothing");
}
