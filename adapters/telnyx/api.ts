import { z } from "zod";
import type { Settings } from "../../src/shells/settings/settings.ts";
import type { WebResponse } from "../web.ts";
import { Web } from "../web.ts";

export const TELNYX = "Telnyx";
export const WEBHOOK_PATH = "/webhooks/telnyx";

const text = z.string().nullish();

export const errorsSchema = z.array(z.object({ code: z.coerce.string(), title: text, detail: text })).catch([]);
export type TelnyxErrors = z.output<typeof errorsSchema>;

/** A message, as a send gives it, as a look-up does, and as a webhook carries it. */
export const messageSchema = z.object({
  id: z.string(),
  from: z.object({ phone_number: text }).optional().catch(undefined),
  to: z.array(z.object({ phone_number: text, status: text })).catch([]),
  text,
  media: z.array(z.unknown()).catch([]),
  errors: errorsSchema,
  /** STOP, START or HELP, when Telnyx has taken a text as one. */
  autoresponse_type: text,
});
export type TelnyxMessage = z.output<typeof messageSchema>;

/** Telnyx's REST API. Its SDK would send a text three times on a server error. */
export class TelnyxApi {
  readonly #web: Web;
  readonly #base: string;
  readonly #headers: Record<string, string>;

  constructor(settings: Settings) {
    this.#web = new Web(settings);
    this.#base = `${settings.TELNYX_API_URL}/v2`;
    this.#headers = { authorization: `Bearer ${settings.TELNYX_API_KEY}` };
  }

  get(path: string): Promise<WebResponse> {
    return this.#web.ask(this.#base + path, { headers: this.#headers });
  }

  post(path: string, body: object, signal: AbortSignal): Promise<WebResponse> {
    const headers = { ...this.#headers, "content-type": "application/json" };
    return this.#web.ask(this.#base + path, { method: "POST", headers, body: JSON.stringify(body), signal });
  }

  close(): Promise<void> {
    return this.#web.close();
  }
}

/** What a successful answer holds, if it has this shape. */
export function dataOf<T>({ status, json }: WebResponse, shape: z.ZodType<T>): T | undefined {
  return status < 300 ? z.object({ data: shape }).safeParse(json).data?.data : undefined;
}
