import type { FastifyPluginAsync } from "fastify";
import type { Logger } from "pino";
import type { Inbox } from "../commands/inbox.ts";
import type { Channel } from "../paging/channel.ts";
import type { Settings } from "./settings.ts";

export interface AdapterContext {
  readonly settings: Settings;
  readonly inbox: Inbox;
  readonly logger: Logger;
}

/** One provider. Making it waits for no network, so that a dead provider cannot keep the gateway from starting. */
export interface Adapter {
  readonly channels: readonly Channel[];
  /** The routes that the provider calls. */
  readonly webhooks?: FastifyPluginAsync;
  /** Opens long-lived connections in the background, and keeps trying. */
  start?(): void;
  stop(): Promise<void>;
}

export type AdapterLoader = (context: AdapterContext) => Promise<Adapter[]>;
