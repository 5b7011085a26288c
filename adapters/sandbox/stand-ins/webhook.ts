import { Webhook } from "standardwebhooks";
import type { Call, HttpResponse, Loopback } from "./loopback.ts";
import { RETRY_AFTER_S, sendUnless, serveLoopback } from "./loopback.ts";
import type { Wire } from "./wire.ts";

const SECRET = `whsec_${Buffer.from("the sandbox's webhook secret").toString("base64")}`;

const REFUSALS = {
  "rate-limit": { status: 429, headers: { "retry-after": String(RETRY_AFTER_S) }, json: {} },
  "bad-token": { status: 401, json: { message: "Bad signature" } },
};

/** Another system, such as a siren's controller. It checks each signature, and acts once on each id. */
export class WebhookStandIn {
  /** Set to have it answer with this, and take nothing. */
  status: number | undefined;

  readonly #wire: Wire;
  readonly #seen = new Set<unknown>();
  #server: Loopback | undefined;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  get url(): string {
    return `${this.#server?.url}/siren`;
  }

  async start(): Promise<Record<string, string>> {
    this.#server = await serveLoopback((call) => this.#answer(call));
    return { WEBHOOK_SECRET: SECRET };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  #answer({ method, path, headers, body }: Call): HttpResponse {
    if (method !== "POST") return { status: 405, json: {} };
    if (this.status) return { status: this.status, headers: { location: this.url }, json: {} };
    new Webhook(SECRET).verify(body, headers as Record<string, string>, { jsonParse: false });
    return sendUnless(this.#wire.takeFault("webhook"), REFUSALS, () => {
      const id = headers["webhook-id"];
      if (!this.#seen.has(id))
        this.#wire.emit("arrival", {
          channel: "webhook",
          address: path.slice(1),
          text: body,
          buttons: [],
          raw: body,
        });
      this.#seen.add(id);
      return { json: {} };
    });
  }
}
