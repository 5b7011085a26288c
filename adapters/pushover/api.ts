import { z } from "zod";
import { TRAITS } from "../../src/kernel/channels.ts";
import { SECOND } from "../../src/kernel/clock.ts";
import type { SendFailure } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import type { WebRequest } from "../web.ts";
import { Web } from "../web.ts";

/** Pushover asks for this pause after a server error. */
const PAUSE_MS = 5 * SECOND;

const answerSchema = z.object({
  status: z.number().optional(),
  request: z.string().optional(),
  receipt: z.string().optional(),
  acknowledged: z.number().optional(),
  group: z.number().optional(),
  errors: z.array(z.string()).catch([]),
});

export type PushoverResult = SendFailure | ({ readonly kind: "accepted" } & z.output<typeof answerSchema>);

export class PushoverApi {
  readonly #web: Web;
  readonly #base: string;
  readonly #token: string;

  constructor(settings: Settings) {
    // Its limit of two requests at once holds for looking up receipts too.
    this.#web = new Web(settings, TRAITS.pushover.openRequests);
    this.#base = `${settings.PUSHOVER_API_URL}/1`;
    this.#token = settings.PUSHOVER_TOKEN ?? "";
  }

  get(path: string): Promise<PushoverResult> {
    return this.#ask(`${path}?${new URLSearchParams({ token: this.#token })}`, {});
  }

  post(path: string, fields: Record<string, string>, signal?: AbortSignal): Promise<PushoverResult> {
    const body = new URLSearchParams({ token: this.#token, ...fields }).toString();
    return this.#ask(path, {
      method: "POST",
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body,
      signal,
    });
  }

  close(): Promise<void> {
    return this.#web.close();
  }

  async #ask(path: string, request: WebRequest): Promise<PushoverResult> {
    try {
      const { status, json } = await this.#web.ask(this.#base + path, request);
      const answer = answerSchema.safeParse(json).data;
      if (status === 200 && answer?.status === 1) return { kind: "accepted", ...answer };
      const own = answer?.errors.join("; ") || `HTTP ${status}`;
      if (status === 429) return { kind: "rejected", reason: `Pushover's quota for the month is spent (${own})` };
      // Repeating what it has refused gets the address blocked.
      return status < 500 && (answer || status >= 400)
        ? { kind: "rejected", reason: `Pushover refused it (${own})` }
        : { kind: "unknown", reason: `Pushover had an error (${own})`, afterMs: PAUSE_MS };
    } catch (error) {
      return unanswered("Pushover", error);
    }
  }
}
