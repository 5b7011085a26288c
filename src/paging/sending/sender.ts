import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { ChannelName } from "../../kernel/channels.ts";
import { SECOND } from "../../kernel/clock.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { Pump } from "../../kernel/queue/pump.ts";
import { type Channel, SEND_TIMEOUT_MS, type SendResult } from "../channel.ts";
import { CHANNEL_WORDS } from "../media.ts";
import { type Claimed, claim, OPEN_REQUESTS, type PageToSend } from "./claim.ts";
import { composeMessage } from "./message.ts";
import { type Attempt, recordAttempts } from "./results.ts";
import { releaseSequels } from "./sequels.ts";

/** Results that end this close together share one statement, and leave the processor to the sends. */
const RECORD_GATHER_MS = 20;
const RECORD_RETRY_MS = SECOND / 4;
const LAST_CALL_MS = 5 * SECOND;
const DRAIN_TIMEOUT_MS = SEND_TIMEOUT_MS + 2 * SECOND;

export interface SenderOptions {
  readonly operator: Operator;
  readonly name: ChannelName;
  /** Absent when the channel is not set up. What was queued for it earlier then fails, and is reported. */
  readonly channel: Channel | undefined;
  readonly segmentsPerSecond: number | undefined;
  /** Hears of trouble with the database, which is tried again. */
  readonly onError: (error: unknown) => void;
}

/**
 * Sends one channel's deliveries: claims them in bulk, makes one attempt at each, and records the results
 * in bulk. Each channel has its own, so a slow provider holds up no other.
 */
export class Sender {
  readonly #options: SenderOptions;
  /** Claimed by this process, and not yet recorded. */
  readonly #held = new Set<number>();
  readonly #unrecorded: Attempt[] = [];
  readonly #claiming: Pump;
  readonly #recording: Pump;
  #open = 0;
  /** Whether the last claim was cut short by want of room. */
  #behind = false;

  constructor(options: SenderOptions) {
    this.#options = options;
    this.#claiming = new Pump(() => this.#claim(), options.onError);
    this.#recording = new Pump(() => this.#record(), options.onError);
  }

  get held(): number[] {
    return [...this.#held];
  }

  nudge(): void {
    this.#claiming.nudge();
  }

  /** Sends what is due for a few seconds more, and waits for the sends under way to end and be recorded. */
  async drain(): Promise<void> {
    this.nudge();
    await waitWhile(() => this.#claiming.isRunning || this.#open > 0, LAST_CALL_MS);
    await this.#claiming.stop();
    await waitWhile(() => this.#held.size > 0, DRAIN_TIMEOUT_MS);
    await this.#recording.stop();
  }

  async #claim(): Promise<boolean> {
    const { operator, name, segmentsPerSecond } = this.#options;
    const room = OPEN_REQUESTS[name] - this.#open;
    this.#behind = true;
    if (room === 0) return false;

    const now = operator.clock.now();
    const { deliveries, pages, left } = await claim(operator.db, {
      channel: name,
      now,
      room,
      held: this.held,
      segmentsPerSecond,
    });
    this.#behind = left === "no-room";
    if (deliveries.length === 0) return left === "contended";

    const signal = AbortSignal.timeout(SEND_TIMEOUT_MS);
    setMaxListeners(0, signal);
    for (const delivery of deliveries) {
      const page = pages.find(({ id }) => id === delivery.pageId);
      if (page) void this.#send(page, delivery, signal);
    }
    return false;
  }

  async #send(page: PageToSend, delivery: Claimed, signal: AbortSignal): Promise<void> {
    this.#held.add(delivery.id);
    this.#open += 1;
    const result = await this.#attempt(page, delivery, signal);
    this.#open -= 1;
    this.#unrecorded.push({ deliveryId: delivery.id, attempt: delivery.attempts, result });
    this.#recording.nudge();
    // After the other answers that have come in, so that one claim refills for them all.
    if (this.#behind) setImmediate(() => this.nudge());
  }

  async #attempt(page: PageToSend, delivery: Claimed, signal: AbortSignal): Promise<SendResult> {
    const { operator, name, channel } = this.#options;
    const now = operator.clock.now();
    if (!channel) return { kind: "rejected", reason: `sending by ${CHANNEL_WORDS[name]} is no longer set up` };
    if (now.getTime() >= delivery.expiresAtMs)
      return { kind: "rejected", reason: "it was held up until it was too late to send" };
    try {
      return await channel.send(composeMessage(operator, channel, page, delivery, now), signal);
    } catch (err) {
      operator.logger.error({ err, channel: name }, "An adapter threw instead of giving a result");
      return { kind: "unknown", reason: "Toneout met an internal error while sending it" };
    }
  }

  /** Results are kept until the database takes them, so that an outage does not turn them into repeats. */
  async #record(): Promise<boolean> {
    if (this.#unrecorded.length === 0) return false;
    await sleep(RECORD_GATHER_MS);
    const attempts = [...this.#unrecorded];
    try {
      const { operator, name, onError } = this.#options;
      for (const error of await recordAttempts(operator, attempts)) onError(error);
      if (name === "sms" && (await releaseSequels(operator.db, operator.clock.now()))) this.nudge();
      this.#unrecorded.splice(0, attempts.length);
      for (const { deliveryId } of attempts) this.#held.delete(deliveryId);
    } catch (error) {
      this.#options.onError(error);
      await sleep(RECORD_RETRY_MS);
    }
    return true;
  }
}

async function waitWhile(busy: () => boolean, mostMs: number): Promise<void> {
  const deadline = performance.now() + mostMs;
  while (busy() && performance.now() < deadline) await sleep(5);
}
