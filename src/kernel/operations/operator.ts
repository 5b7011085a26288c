import { randomUUID } from "node:crypto";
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
  /** Gives a setup with what the database now holds of it. */
  complete(db: Database, setup: Setup, now: Date): Promise<Setup>;
  readonly self: Actor;
  readonly db: Database;
  /** For the door alone, so that no amount of reading can keep an operation from the database. */
  readonly doorDb: Database;
  readonly clock: Clock;
  wake(lanes: Lane[], urgent: boolean): void;
}

export function createOperator(options: OperatorOptions): Operator {
  const { complete, self, db, doorDb, clock, wake } = options;
  let { setup } = options;
  let knownRevision: string | undefined;
  const door = new Door();
  const clockWatch = new ClockWatch();

  function adopt(next: Setup, revision: string | undefined): void {
    [setup, knownRevision] = [next, revision];
    Object.assign(operator, next);
  }

  async function transact<T>(actor: Actor, work: Work<T>): Promise<T> {
    const lanes = new Set<Lane>();
    let isUrgent = false;
    let revised: Setup | undefined;
    const note: Operation["wake"] = (lane, urgent = false) => {
      lanes.add(lane);
      isUrgent ||= urgent;
    };

    const result = await doorDb.transaction().execute(async (trx) => {
      const { revision } = await trx
        .selectNoFrom(sql<string>`enter_door()`.as("revision"))
        .executeTakeFirstOrThrow();
      const now = clock.now();
      if (revision !== knownRevision) adopt(await complete(trx, setup, now), revision);
      async function revise(this: Operation, files?: Partial<Setup>): Promise<Operation> {
        await trx.updateTable("setup").set({ revision: randomUUID() }).execute();
        revised = await complete(trx, { ...(revised ?? setup), ...files }, now);
        return { ...this, ...revised };
      }
      return work({ ...setup, db: trx, actor, now, wake: note, revise });
    });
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
        .execute((trx) =>
          work({ ...setup, db: trx, actor, now: clock.now(), wake: () => {}, revise: cannotRevise }),
        );
    },
  };
  return operator;
}

function cannotRevise(): never {
  throw new Error("An inspection changes nothing");
}
