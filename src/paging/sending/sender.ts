import { setTimeout as sleep } from "node:timers/promises";
import type { ChannelName } from "../../kernel/channels.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { SECOND, waitWhile } from "../../kernel/clock.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { EarlyClaim } from "../../kernel/operations/operator.ts";
import { Pump } from "../../kernel/queue/pump.ts";
import type { Database } from "../../kernel/store/database.ts";
import { type Channel, SEND_TIMEOUT_MS } from "../channel.ts";
import type { Attempt } from "./attempt.ts";
import { Wave } from "./attempt.ts";
import type { Claim } from "./claim.ts";
import { type Claimed, claim, type PageToSend } from "./claim.ts";
import { recordAttempts } from "./results.ts";
import { releaseSequels } from "./sequels.ts";

/** Results that end this close together share one statement, and leave the processor to the sends. */
const RECORD_GATHER_MS = 20;
const RECORD_RETRY_MS = SECOND / 4;
const LAST_CALL_MS = 5 * SECOND;
const DRAIN_TIMEOUT_MS = SEND_TIMEOUT_MS + 2 * SECOND;

export interface SenderOptions {
  readonly operator: Operator;
  readonly name: ChannelName;
  /** In order of preference. With none, what was queued for the channel earlier fails, and is reported. */
  readonly providers: readonly Channel[];
  /** Hears of trouble with the database, which is tried again. */
  readonly onError: (error: unknown) => void;
}

/**
 * Sends one channel's deliveries: claims them in bulk, makes one attempt at each, and records the results
 * in bulk. Each channel has its own, so a slow provider holds up no other.
 */
export class Sender {
  readonly #options: SenderOptions;
  /** The attempt at each delivery that this process has claimed, and not yet recorded. */
  readonly #held = new Map<number, number>();
  readonly #unrecorded: Attempt[] = [];
  readonly #claiming: Pump;
  readonly #recording: Pump;
  #open = 0;
  #isDraining = false;
  /** Whether the last claim was cut short by want of room. */
  #behind = false;
  /** A claim is being made, and how much room it will take is not yet known. */
  #isClaiming = false;
  /** Another was asked for meanwhile. */
  #wasPutOff = false;

  constructor(options: SenderOptions) {
    this.#options = options;
    this.#claiming = new Pump(() => this.#claim(), options.onError);
    this.#recording = new Pump(() => this.#record(), options.onError);
  }

  get held(): number[] {
    return [...this.#held.keys()];
  }

  get isBusy(): boolean {
    return this.#claiming.isRunning || this.#isClaiming || this.#held.size > 0;
  }

  nudge(): void {
    this.#claiming.nudge();
  }

  /** Goes on with what it was nudged for a few seconds more, and waits for the sends under way to end and be recorded. */
  async drain(): Promise<void> {
    this.#isDraining = true;
    await waitWhile(() => this.#claiming.isRunning || this.#isClaiming || this.#open > 0, LAST_CALL_MS);
    await this.#claiming.stop();
    await waitWhile(() => this.#held.size > 0, DRAIN_TIMEOUT_MS);
    await this.#recording.stop();
  }

  /** Claims within an operation, unless another claim is under way. Nothing is sent until that is committed. */
  claimIn(db: Database): EarlyClaim | undefined {
    if (this.#isClaiming || this.#isDraining || this.#room === 0) return undefined;
    this.#isClaiming = true;
    const made = this.#ask(db);
    let claimed: Claim | undefined;
    return {
      lane: this.#options.name,
      made: made.then((result) => {
        claimed = result;
      }),
      settle: (isCommitted) => {
        this.#isClaiming = false;
        if (isCommitted && claimed) this.#start(claimed);
        if (this.#wasPutOff) this.nudge();
        return isCommitted && claimed?.left === "nothing";
      },
    };
  }

  get #room(): number {
    return TRAITS[this.#options.name].openRequests - this.#open;
  }

  async #claim(): Promise<boolean> {
    this.#wasPutOff = this.#isClaiming;
    if (this.#wasPutOff) return false;
    this.#behind = true;
    if (this.#room === 0) return false;
    this.#isClaiming = true;
    const claimed = await this.#ask(this.#options.operator.db).finally(() => {
      this.#isClaiming = false;
    });
    this.#start(claimed);
    return claimed.left === "contended";
  }

  #ask(db: Database): Promise<Claim> {
    const { operator, name, providers } = this.#options;
    return claim(db, { channel: name, now: operator.clock.now(), room: this.#room, held: this.held, providers });
  }

  #start({ deliveries, pages, left, backlogMs }: Claim): void {
    const { operator, name, providers } = this.#options;
    this.#behind = left === "no-room";
    const wave = new Wave(operator, name, providers, backlogMs);
    for (const delivery of deliveries) {
      const page = pages.find(({ id }) => id === delivery.pageId);
      if (page) void this.#send(wave, page, delivery);
    }
  }

  async #send(wave: Wave, page: PageToSend, delivery: Claimed): Promise<void> {
    this.#held.set(delivery.id, delivery.attempts);
    this.#open += 1;
    const attempt = await wave.attempt(page, delivery);
    this.#open -= 1;
    this.#unrecorded.push(attempt);
    this.#recording.nudge();
    // A failure is recorded first, since it may send the rest by another provider.
    if (attempt.result.kind === "accepted") this.#refill();
  }

  /** A claim costs much the same whatever it takes, so it waits for half of the room, or for the next results to be recorded. */
  #refill(): void {
    const isWorthIt = (): boolean => this.#behind && !this.#isClaiming && this.#room >= this.#open;
    // After the other answers that have come in, so that one claim refills for them all.
    if (isWorthIt()) setImmediate(() => isWorthIt() && this.nudge());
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
      for (const { deliveryId, attempt } of attempts)
        if (this.#held.get(deliveryId) === attempt) this.#held.delete(deliveryId);
      if (this.#behind) this.nudge();
    } catch (error) {
      this.#options.onError(error);
      await sleep(RECORD_RETRY_MS);
    }
    return true;
  }
}
