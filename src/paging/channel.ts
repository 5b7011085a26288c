import type { ChannelName } from "../kernel/channels.ts";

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
  /** Set to update a room's earlier message with `status`, instead of posting a new one. */
  readonly revises?: { readonly providerId: string; readonly status: string };
  /** An earlier attempt may have gone, no sooner than this. Ask the provider first, if it can say. */
  readonly inDoubtSince?: Date;
  /** How much longer the message is worth delivering. */
  readonly validForMs: number;
}

/** A `reason` is shown to dispatchers, so it is in plain words. */
export type SendResult =
  | { readonly kind: "accepted"; readonly providerId?: string }
  | { readonly kind: "retry"; readonly reason: string; readonly afterMs?: number }
  | { readonly kind: "rejected"; readonly reason: string; readonly optedOut?: boolean }
  /** It may or may not have gone. */
  | { readonly kind: "unknown"; readonly reason: string };

export interface Channel {
  readonly name: ChannelName;
  /** Whether an answer can come back by this channel, as it is set up. */
  readonly takesAnswers: boolean;
  /** How long one attempt may take, if not `SEND_TIMEOUT_MS`. */
  readonly timeoutMs?: number;
  /** One attempt, one result: no retrying and no waiting. It gives up when `signal` aborts. */
  send(message: OutboundMessage, signal: AbortSignal): Promise<SendResult>;
}

/** A provider's later word on a message that it accepted. */
export type DeliveryStatus =
  | { readonly state: "sent" | "delivered" }
  | { readonly state: "failed"; readonly reason: string; readonly optedOut?: boolean };

export type Receipt = DeliveryStatus & {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly providerId?: string;
};

declare module "../kernel/operations/services.ts" {
  interface Services {
    /** `statusOf` gives undefined if the provider cannot say. */
    readonly texts?: { statusOf(providerId: string): Promise<DeliveryStatus | undefined> };
  }
}

/** How long a provider has to answer one request. */
export const SEND_TIMEOUT_MS = 10_000;

const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

/** The result of a request that got no answer. Only one that never connected is sure not to have gone. */
export function unanswered(provider: string, error: unknown): SendResult {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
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

export function problemOf(result: SendResult): string | undefined {
  return result.kind === "accepted" ? undefined : result.reason;
}
