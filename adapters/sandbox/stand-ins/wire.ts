import { EventEmitter } from "node:events";
import type { ChannelName } from "../../../src/kernel/channels.ts";

export interface Button {
  readonly label: string;
  /** What a click sends back. A button without one is a link. */
  readonly value?: string;
  readonly url?: string;
}

/** Something that reached a phone, a chat or a mailbox. */
export interface Arrival {
  readonly channel: ChannelName;
  readonly address: string;
  /** As its reader sees it. */
  readonly text: string;
  readonly subject?: string;
  readonly buttons: readonly Button[];
  /** The number that a text came from, where that is the standby's. */
  readonly from?: string;
  /** It replaces an earlier message. */
  readonly edited?: boolean;
  /** The request as the provider got it. */
  readonly raw: string;
}

/** `hang` accepts the message and never answers. `reset` drops the connection without accepting it. */
export const FAULTS = ["error", "rate-limit", "reset", "hang", "bad-token"] as const;
export type Fault = (typeof FAULTS)[number];

export const PROVIDERS = ["twilio", "telnyx", "slack", "discord", "email", "pushover", "pager", "webhook"] as const;
export type Provider = (typeof PROVIDERS)[number];

/** The far end of the wire, shared by the stand-ins: what arrives, what is broken, and where webhooks go. */
export class Wire extends EventEmitter<{ arrival: [Arrival] }> {
  /** The gateway's PUBLIC_URL. */
  publicUrl = "";
  /** Where a request for the public URL really goes, as through a proxy. */
  proxy: (url: string) => string = (url) => url;
  now: () => Date = () => new Date();
  /** Numbers, accounts and mailboxes that no longer exist. */
  readonly dead = new Set<string>();
  readonly #faults = new Map<Provider, { fault: Fault; times: number }>();
  readonly #underWay = new Set<Promise<unknown>>();

  break(provider: Provider, fault: Fault, times = Number.POSITIVE_INFINITY): void {
    this.#faults.set(provider, { fault, times });
  }

  mend(provider: Provider): void {
    this.#faults.delete(provider);
  }

  isBroken(provider: Provider): boolean {
    return (this.#faults.get(provider)?.times ?? 0) > 0;
  }

  /** The fault that the next send to this provider meets, if any. */
  takeFault(provider: Provider): Fault | undefined {
    const broken = this.#faults.get(provider);
    return broken && broken.times-- > 0 ? broken.fault : undefined;
  }

  post(url: string, body: string, headers: Record<string, string>): Promise<Response> {
    return fetch(this.proxy(url), { method: "POST", body, headers });
  }

  /** Work that a provider does in its own time, such as sending a receipt. A gateway that is down misses it. */
  later(work: () => Promise<unknown>): void {
    const job = work()
      .catch(() => {})
      .finally(() => this.#underWay.delete(job));
    this.#underWay.add(job);
  }

  get isBusy(): boolean {
    return this.#underWay.size > 0;
  }
}
