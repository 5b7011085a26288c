import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import type { Clock } from "../clock.ts";
import type { Database } from "../store/database.ts";
import type { Actor } from "./actor.ts";
import { ClockWatch } from "./clock-watch.ts";
import { Door } from "./door.ts";
import type { Lane, Operation, Operator, Setup, Work } from "./operation.ts";

export interface OperatorOptions {
  readonly setup: Setup;
  readonly self: Actor;
  readonly db: Database;
  /** For the door alone, so that no amount of reading can keep an operation from the database. */
  readonly doorDb: Database;
  readonly clock: Clock;
  wake(lanes: Lane[], urgent: boolean): void;
}

export function createOperator({ setup: initial, self, db, doorDb, clock, wake }: OperatorOptions): Operator {
  let setup = initial;
  const door = new Door();
  const clockWatch = new ClockWatch();

  async function transact<T>(actor: Actor, work: Work<T>): Promise<T> {
    const lanes = new Set<Lane>();
    let isUrgent = false;
    const note: Operation["wake"] = (lane, urgent = false) => {
      lanes.add(lane);
      isUrgent ||= urgent;
    };
    const result = await doorDb.transaction().execute(async (trx) => {
      await sql`select pg_advisory_xact_lock(hashtext('toneout.operate'))`.execute(trx);
      return work({ ...setup, db: trx, actor, now: clock.now(), wake: note });
    });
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

  return {
    ...initial,
    self,
    db,
    clock,
    services: {},
    reconfigure(files) {
      setup = { ...setup, ...files };
      Object.assign(this, files);
    },
    operate(actor, work, precedence = actor === self ? "deadlines" : "people") {
      return door.pass(precedence, async () => {
        await followClock();
        return transact(actor, work);
      });
    },
    async watchClock() {
      if (clockWatch.look(clock.now())) await door.pass("deadlines", followClock);
    },
    inspect(actor, work) {
      return db
        .transaction()
        .setAccessMode("read only")
        .setIsolationLevel("repeatable read")
        .execute((trx) => work({ ...setup, db: trx, actor, now: clock.now(), wake: () => {} }));
    },
  };
}
