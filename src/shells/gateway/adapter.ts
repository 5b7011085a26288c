import type { FastifyPluginAsync } from "fastify";
import type { Logger } from "pino";
import type { Center } from "../../center/center.ts";
import type { Inbox } from "../../conversation/inbox.ts";
import type { Services } from "../../kernel/operations/services.ts";
import type { Channel } from "../../paging/channel.ts";
import type { Settings } from "../settings/settings.ts";

export interface AdapterContext {
  readonly settings: Settings;
  readonly center: Center;
  readonly inbox: Inbox;
  readonly logger: Logger;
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
