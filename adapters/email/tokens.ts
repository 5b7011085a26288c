import { type Dispatcher, request } from "undici";
import { z } from "zod";
import { MINUTE, SECOND } from "../../src/kernel/clock.ts";
import { messageOf } from "../../src/kernel/errors.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import { jsonOf } from "../web.ts";
import { explained, Unsent } from "./failures.ts";
import type { Grant } from "./grants.ts";

const RENEW_AHEAD_MS = 5 * MINUTE;
const USUAL_LIFE_S = 3600;
const PASSING_ERRORS = /^(?:temporarily_unavailable|server_error|internal_failure)$/;

const GRANTED = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().default(USUAL_LIFE_S) });
const REFUSED = z.object({ error: z.string(), error_description: z.string().optional() });

interface Token {
  readonly value: string;
  readonly expiresAtMs: number;
}

/** One access token for all the connections. Nodemailer's own would ask for one on each, and past the proxy. */
export class Tokens {
  readonly #grant: Grant;
  readonly #agent: Dispatcher;
  #held: Token | undefined;
  #asking: Promise<Token> | undefined;

  constructor(grant: Grant, agent: Dispatcher) {
    this.#grant = grant;
    this.#agent = agent;
  }

  get isHolding(): boolean {
    return this.#held !== undefined;
  }

  /** Rejects with `Unsent`. */
  async get(): Promise<string> {
    const held = this.#held;
    if (held && Date.now() < held.expiresAtMs - RENEW_AHEAD_MS) return held.value;
    this.#asking ??= this.#ask().finally(() => {
      this.#asking = undefined;
    });
    try {
      this.#held = await this.#asking;
      return this.#held.value;
    } catch (error) {
      if (held && Date.now() < held.expiresAtMs) return held.value;
      throw error;
    }
  }

  forget(): void {
    this.#held = undefined;
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  async #ask(): Promise<Token> {
    const service = `${this.#grant.provider}'s sign-in service`;
    const { status, text } = await this.#post().catch((error: unknown) => {
      throw new Unsent("retry", explained(`${service} cannot be reached`, messageOf(error)));
    });
    const json = jsonOf(text);
    const granted = GRANTED.safeParse(json).data;
    if (granted) return { value: granted.access_token, expiresAtMs: Date.now() + granted.expires_in * SECOND };

    const refused = REFUSED.safeParse(json).data;
    const why = refused ? [refused.error, refused.error_description].filter(Boolean).join(": ") : `HTTP ${status}`;
    // Only the provider's own no is final. Anything else may be an outage, or a proxy's page.
    throw refused && [400, 401, 403].includes(status) && !PASSING_ERRORS.test(refused.error)
      ? new Unsent("rejected", explained(`${service} refused the credentials`, why))
      : new Unsent("retry", explained(`${service} gave no token`, why));
  }

  async #post(): Promise<{ status: number; text: string }> {
    const { statusCode, body } = await request(this.#grant.url, {
      dispatcher: this.#agent,
      method: "POST",
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: new URLSearchParams(this.#grant.form()).toString(),
      signal: AbortSignal.timeout(SEND_TIMEOUT_MS),
    });
    return { status: statusCode, text: await body.text() };
  }
}
