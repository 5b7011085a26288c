import type { Logger } from "pino";
import type { ChannelName, ChannelSetup } from "../channels.ts";
import type { Clock } from "../clock.ts";
import type { Database } from "../store/database.ts";
import type { Transaction } from "../store/transaction.ts";
import type { Templates } from "../wording/templates.ts";
import type { Actor } from "./actor.ts";
import type { Precedence } from "./door.ts";
import type { Listener } from "./hooks.ts";
import type { Services } from "./services.ts";

/** A line of work that the queue can wake: the sender for one channel, or the deadlines. */
export type Lane = ChannelName | "deadlines";

/** The gateway as it is set up. The center adds itself, by declaration merging. */
export interface Setup {
  readonly templates: Templates;
  /** Only those that are set up. */
  readonly channels: ReadonlyMap<ChannelName, ChannelSetup>;
  /** Where the world reaches this gateway, if it can. */
  readonly publicUrl: string | undefined;
  readonly listeners: readonly Listener[];
  readonly logger: Logger;
}

/** One transaction, by one actor, at one moment. All that it writes is stored together or not at all. */
export interface Operation extends Setup {
  readonly db: Database;
  /** Its `read` and `write` spare round trips where they matter: from a report to its page, and in taking an answer. */
  readonly transaction: Transaction;
  readonly actor: Actor;
  readonly now: Date;
  /** Has the queue wake a lane once this operation is committed. An urgent page does not wait for the queue. */
  wake(lane: Lane, urgent?: boolean): void;
  /**
   * Call after writing what a setup is made from, or with reloaded `files`. Gives this operation on the new setup,
   * which every later one has too.
   */
  revise(files?: Partial<Setup>): Promise<Operation>;
}

export type Work<T> = (op: Operation) => Promise<T>;

export interface Operator extends Setup {
  readonly db: Database;
  readonly clock: Clock;
  /** Toneout itself, as the actor of what nobody asked for. */
  readonly self: Actor;
  /** Filled in once the adapters are loaded. No operation can reach them. */
  readonly services: Services;
  /** Takes up what another process has revised. Every operation does this first, and between them it is called often. */
  catchUp(): Promise<void>;
  /**
   * Operations run one at a time, across all processes, so a rule never sees another's half-done work.
   * They must therefore be brief, and never wait on the network. What Toneout does by itself waits with the
   * deadlines, and all else with the people, unless `precedence` says otherwise.
   */
  operate<T>(actor: Actor, work: Work<T>, precedence?: Precedence): Promise<T>;
  /** Every operation does this first. Between them it must be called often, or a step back would be missed. */
  watchClock(): Promise<void>;
  /** For work that changes nothing. It sees one snapshot, and waits for nothing. */
  inspect<T>(actor: Actor, work: Work<T>): Promise<T>;
  /** As `inspect`, but it gives way to any page that is being sent, for a tenth of a second at most. */
  inspectUnhurried<T>(actor: Actor, work: Work<T>): Promise<T>;
}
