import type { FastifyPluginAsync } from "fastify";
import type { Logger } from "pino";
import type { Center } from "../../center/center.ts";
import type { Inbox } from "../../conversation/inbox.ts";
import type { Services } from "../../kernel/operations/services.ts";
import type { Channel } from "../../paging/channel.ts";
import type { WarningKind } from "../health/warnings.ts";
import type { Settings } from "../settings/settings.ts";
import type { Memory } from "./memory.ts";

export interface AdapterContext {
  readonly settings: Settings;
  /** As it is at the moment. */
  readonly center: Center;
  readonly inbox: Inbox;
  readonly logger: Logger;
  /** Raises a warning for dispatch or, with no details, clears it. */
  warn(kind: WarningKind, details?: readonly string[]): Promise<void>;
  readonly memory: Memory;
}

/** One provider. Making it waits for no network, so that a dead provider cannot keep the gateway from starting. */
export interface Adapter {
  readonly channels: readonly Channel[];
  /** What the `prefetch` step of a deadline or a route may ask of the provider. */
  readonly services?: Services;
  /** The routes that the provider calls. */
  readonly webhooks?: FastifyPluginAsync;
  /** Opens long-lived connections in the background, and keeps trying. */
  start?(): void;
  stop(): Promise<void>;
}

export type AdapterLoader = (context: AdapterContext) => Promise<Adapter[]>;

/** What `check --providers` has found, each as a clause to follow the provider's name, without a full stop. */
export interface Findings {
  /** Whatever would stop a page or a reply, with the provider's own explanation where it gave one. */
  readonly problems: readonly string[];
  /** What works, but perhaps not as meant. */
  readonly notes?: readonly string[];
  /** What to say when there is no problem, if not that the credentials work. */
  readonly verdict?: string;
}

/** Asks a provider about its set-up, and sends nobody a message. `center` is absent if its files cannot be read. */
export type Check = (settings: Settings, center: Center | undefined) => Promise<Findings | undefined>;
