import { setMaxListeners } from "node:events";
import type { Contacts } from "../../center/people.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { SECOND } from "../../kernel/clock.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { Channel, SendResult } from "../channel.ts";
import { providerOf, SEND_TIMEOUT_MS } from "../channel.ts";
import { LONGEST_OFFICER_WAIT_MS } from "../pacing.ts";
import { OPTED_OUT } from "../plan.ts";
import { RANK } from "../tables.ts";
import type { Claimed, PageToSend } from "./claim.ts";
import { readdressClaimed } from "./claim.ts";
import { composeMessage } from "./message.ts";

/** With a standby waiting, a provider that hangs is left this soon, so that the text still goes within ten seconds. */
const TIMEOUT_WITH_STANDBY_MS = 5 * SECOND;

export interface Attempt {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly provider: string | null;
  readonly result: SendResult;
  /** It is a duty officer's text, and has joined a long queue at the carrier. */
  readonly isSlow?: boolean;
}

/** Sends that begin together, and so can share a timer. */
export class Wave {
  readonly #operator: Operator;
  readonly #name: ChannelName;
  readonly #providers: readonly Channel[];
  readonly #backlogMs: number;
  readonly #signals = new Map<number, AbortSignal>();

  constructor(operator: Operator, name: ChannelName, providers: readonly Channel[], backlogMs: number) {
    this.#operator = operator;
    this.#name = name;
    this.#providers = providers;
    this.#backlogMs = backlogMs;
  }

  /** Makes one attempt at a delivery. It never throws. */
  async attempt(page: PageToSend, delivery: Claimed): Promise<Attempt> {
    const channel = this.#providers.find((one) => providerOf(one) === delivery.provider) ?? this.#providers[0];
    const result = await this.#send(channel, page, delivery).catch((err: unknown): SendResult => {
      this.#operator.logger.error({ err, channel: this.#name }, "An adapter threw instead of giving a result");
      return { kind: "unknown", reason: "Toneout met an internal error while sending it" };
    });
    if (result.kind === "rejected")
      this.#operator.logger.warn({ channel: this.#name, reason: result.reason }, "A message was refused");
    return {
      deliveryId: delivery.id,
      attempt: delivery.attempts,
      provider: channel ? providerOf(channel) : null,
      result,
      isSlow: delivery.rank === RANK.dutyOfficer && this.#backlogMs > LONGEST_OFFICER_WAIT_MS,
    };
  }

  async #send(channel: Channel | undefined, page: PageToSend, claimed: Claimed): Promise<SendResult> {
    const now = this.#operator.clock.now();
    if (!channel) return { kind: "rejected", reason: `sending by ${TRAITS[this.#name].word} is no longer set up` };
    if (now.getTime() >= claimed.expiresAtMs)
      return { kind: "rejected", reason: "it was held up until it was too late to send" };
    // It may be this process that is out of date, and not the delivery.
    if (this.#correctedAddress(claimed)) await this.#operator.catchUp();
    const corrected = this.#correctedAddress(claimed);
    const delivery = corrected ? await readdressClaimed(this.#operator.db, claimed, corrected) : claimed;
    if (delivery.isOptedOut) return { kind: "rejected", reason: OPTED_OUT };

    const hasStandby = delivery.attempts === 1 && this.#providers.length - delivery.barred.length > 1;
    const signal = this.#signal(hasStandby ? TIMEOUT_WITH_STANDBY_MS : (channel.timeoutMs ?? SEND_TIMEOUT_MS));
    return channel.send(composeMessage(this.#operator, channel, page, delivery, now), signal);
  }

  /** A reply may be meant for the number that is listed for someone's calls. */
  #correctedAddress({ recipientKind, recipientId, address, revises }: Claimed): string | undefined {
    const contacts: Contacts | undefined =
      recipientKind === "person" && !revises ? this.#operator.center.person(recipientId) : undefined;
    return [contacts?.[this.#name], contacts?.voice].includes(address) ? undefined : contacts?.[this.#name];
  }

  #signal(ms: number): AbortSignal {
    let signal = this.#signals.get(ms);
    if (!signal) {
      signal = AbortSignal.timeout(ms);
      setMaxListeners(0, signal);
      this.#signals.set(ms, signal);
    }
    return signal;
  }
}
