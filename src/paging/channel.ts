import type { ChannelName, ChannelSetup } from "../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../kernel/channels.ts";

/** A way to answer a page: a button, or a key on a call. Choosing it runs `command` as the recipient. */
export interface Choice {
  readonly label: string;
  readonly command: string;
}

export interface Link {
  readonly label: string;
  readonly url: string;
}

export interface OutboundMessage {
  readonly deliveryId: number;
  /** Counts from 1. A receipt must bring it back. */
  readonly attempt: number;
  /** The same for every attempt at this delivery, and for no other. At most 25 characters. */
  readonly nonce: string;
  readonly to: { readonly kind: "person" | "room" | "address"; readonly address: string };
  /** One line, for a subject. */
  readonly title: string;
  /** Plain text, already within the medium's limit. It must arrive as text, whatever it holds. */
  readonly text: string;
  /** The text is a table, whose columns must line up. */
  readonly table?: boolean;
  readonly urgent: boolean;
  /** Empty where this recipient cannot answer by this channel. */
  readonly choices: readonly Choice[];
  readonly link?: Link;
  /** Stands for this delivery in a link that answers the page, and in the address that replies go to. */
  readonly answerToken?: string;
  /** Set if it answers a mail: the Message-IDs of that mail's thread, ending with its own. */
  readonly thread?: readonly string[];
  /** Set to update a room's earlier message with `status`, or to stop one that repeats, instead of sending a new one. */
  readonly revises?: { readonly providerId: string; readonly status: string };
  /** An earlier attempt may have gone, no sooner than this. Ask the provider first, if it can say. */
  readonly inDoubtSince?: Date;
  /** How much longer the message is worth delivering. */
  readonly validForMs: number;
}

interface Trouble {
  /** Shown to dispatchers, so it is in plain words, with the provider's own after them. */
  readonly reason: string;
  /** The fault is the provider's and not the recipient's, so another provider may do better. */
  readonly providerFailed?: boolean;
}

/** After "unknown", it may or may not have gone. */
export type SendFailure =
  | (Trouble & { readonly kind: "retry" | "unknown"; readonly afterMs?: number })
  | (Trouble & { readonly kind: "rejected"; readonly optedOut?: boolean });

export type SendResult = { readonly kind: "accepted"; readonly providerId?: string } | SendFailure;

/** One provider's way of sending on a channel. Where two offer the same one, the second stands by. */
export interface Channel {
  readonly name: ChannelName;
  /** Needed where a channel can have more than one. It is stored, so never renamed. */
  readonly provider?: string;
  /** Whether an answer can come back by this channel, as it is set up. */
  readonly takesAnswers: boolean;
  /** How long a send may take, if not SEND_TIMEOUT_MS. */
  readonly timeoutMs?: number;
  /** How fast the carriers take its texts. */
  readonly segmentsPerSecond?: number;
  /** An urgent message sounds until another `revises` it, by its provider's id or, if it is in doubt, by its nonce. */
  readonly repeats?: boolean;
  /** One attempt, one result: no retrying and no waiting. It gives up when `signal` aborts. */
  send(message: OutboundMessage, signal: AbortSignal): Promise<SendResult>;
  /** What became of a message, or undefined if the provider cannot say. */
  statusOf?(providerId: string): Promise<DeliveryStatus | undefined>;
  /** The number that its messages come from. */
  readonly from?: string | undefined;
  /** Any others that they may come from. */
  otherNumbers?(): Promise<readonly string[]>;
}

export function providerOf({ name, provider }: Channel): string {
  return provider ?? TRAITS[name].label;
}

/** The channels as operations see them. */
export function setupOf(channels: readonly Channel[]): [ChannelName, ChannelSetup][] {
  return CHANNELS.flatMap((name): [ChannelName, ChannelSetup][] => {
    const own = channels.filter((channel) => channel.name === name);
    if (!own[0]) return [];
    const { takesAnswers, segmentsPerSecond, repeats = false } = own[0];
    const isPolled = own.some((channel) => channel.statusOf);
    const numbers = Object.fromEntries(own.map((channel) => [providerOf(channel), channel.from]));
    return [
      [name, { numbers, takesAnswers, segmentsPerSecond, repeats, isPolled, providers: own.map(providerOf) }],
    ];
  });
}

/**
 * A provider's later word on a message that it accepted. It has not yet passed on one that is "held". One that
 * has failed is tried again only if `retryAfterMs` is given, or by another provider.
 */
export type DeliveryStatus =
  | { readonly state: "sent" | "delivered" }
  | { readonly state: "held"; readonly reason: string }
  | (Trouble & { readonly state: "failed"; readonly optedOut?: boolean; readonly retryAfterMs?: number });

export type Receipt = DeliveryStatus & {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly provider?: string;
  readonly providerId?: string;
};

declare module "../kernel/operations/services.ts" {
  interface Services {
    readonly channels?: readonly Channel[];
  }
}

/** How long a provider has to answer one request. */
export const SEND_TIMEOUT_MS = 10_000;

const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

const TUNNEL_REFUSED = /^Proxy (response|Authentication Required)/;

/** The result of a request that got no answer. Only one that never connected is sure not to have gone. */
export function unanswered(provider: string, error: unknown): SendFailure {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (TUNNEL_REFUSED.test(cause.message))
      return { kind: "retry", reason: `${provider} cannot be reached through the proxy (${cause.message})` };
    if ("code" in cause && NEVER_CONNECTED.test(String(cause.code))) {
      return { kind: "retry", reason: `${provider} cannot be reached` };
    }
  }
  return { kind: "unknown", reason: `${provider} did not answer` };
}

/** For an SDK that takes no signal: rejects when the signal aborts, and leaves the request to its own timeout. */
export function unlessAborted<T>(signal: AbortSignal, request: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    request.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
