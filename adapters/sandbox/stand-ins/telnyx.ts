import { generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { OptOutList } from "./carrier.ts";
import type { Call, HttpResponse, JsonResponse, Loopback } from "./loopback.ts";
import { RETRY_AFTER_S, sendUnless, serveLoopback } from "./loopback.ts";
import type { Wire } from "./wire.ts";

const API_KEY = "sandbox-telnyx-key";
export const STANDBY_NUMBER = "+19705550191";
const PROFILE_ID = "40017a7e-0000-4000-8000-000000000001";
const KEPT = 20_000;

const refusal = (status: number, code: string, title: string): JsonResponse => ({
  status,
  json: { errors: [{ code, title }] },
});
const REFUSALS = {
  "rate-limit": {
    ...refusal(429, "10011", "Too many requests"),
    headers: { "retry-after": String(RETRY_AFTER_S) },
  },
  "bad-token": refusal(401, "10009", "Authentication failed"),
};

/** Telnyx's messages, and the phones at the end of them. */
export class TelnyxStandIn {
  /** Turn off to lose every receipt. */
  sendsReceipts = true;
  /** Set to have every text end so, and reach no phone. */
  outcome: { status: string; code?: string } | undefined;
  /** Changes to the number's messaging profile, which is otherwise right for the gateway. */
  profile: object = {};
  readonly optOuts = new OptOutList();

  readonly #wire: Wire;
  readonly #keys = generateKeyPairSync("ed25519");
  readonly #sent = new Map<string, object>();
  #server: Loopback | undefined;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(): Promise<Record<string, string>> {
    this.#server = await serveLoopback((call) => this.#answer(call));
    return {
      TELNYX_API_URL: this.#server.url,
      TELNYX_API_KEY: API_KEY,
      TELNYX_FROM: STANDBY_NUMBER,
      TELNYX_PUBLIC_KEY: Buffer.from(this.#keys.publicKey.export({ format: "jwk" }).x ?? "", "base64url").toString(
        "base64",
      ),
    };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** A phone texts the standby's number. */
  async text(from: string, text: string, id: string = randomUUID()): Promise<void> {
    await this.#webhook(`${this.#wire.publicUrl}/webhooks/telnyx`, "message.received", {
      id,
      text,
      direction: "inbound",
      from: { phone_number: from },
      to: [{ phone_number: STANDBY_NUMBER, status: "webhook_delivered" }],
      media: [],
      autoresponse_type: this.optOuts.hear(from, text),
    });
  }

  /** The headers that vouch for a webhook's body. */
  sign(body: string, at = new Date()): Record<string, string> {
    const timestamp = String(Math.floor(at.getTime() / 1000));
    return {
      "content-type": "application/json",
      "telnyx-timestamp": timestamp,
      "telnyx-signature-ed25519": sign(null, Buffer.from(`${timestamp}|${body}`), this.#keys.privateKey).toString(
        "base64",
      ),
    };
  }

  #answer({ method, path, headers, body }: Call): HttpResponse {
    if (headers.authorization !== `Bearer ${API_KEY}`) return REFUSALS["bad-token"];
    if (method === "POST" && path === "/v2/messages")
      return sendUnless(this.#wire.takeFault("telnyx"), REFUSALS, () => this.#accept(body));
    const readable: Record<string, object> = {
      "/v2/phone_numbers": [{ phone_number: STANDBY_NUMBER, messaging_profile_id: PROFILE_ID }],
      [`/v2/messaging_profiles/${PROFILE_ID}`]: {
        enabled: true,
        webhook_url: `${this.#wire.publicUrl}/webhooks/telnyx`,
        webhook_api_version: "2",
        ...this.profile,
      },
    };
    const data = readable[path] ?? this.#sent.get(path.replace("/v2/messages/", ""));
    return data ? { json: { data } } : refusal(404, "10005", "Resource not found");
  }

  #accept(raw: string): HttpResponse {
    const {
      from,
      to = "",
      text = "",
      webhook_url: webhookUrl,
    } = JSON.parse(raw) as Record<string, string | undefined>;
    if (from !== STANDBY_NUMBER) return refusal(400, "40305", "Invalid 'from' address");
    if (/^https?:\/\/localhost\b/.test(webhookUrl ?? ""))
      return refusal(422, "10015", "webhook_url is not a valid URL");
    if (this.optOuts.blocked.has(to)) return refusal(400, "40300", "Blocked due to STOP message");

    const id = randomUUID();
    const as = (status: string, code?: string): object => ({
      id,
      text,
      from: { phone_number: from },
      to: [{ phone_number: to, status }],
      errors: code ? [{ code, title: "Not delivered" }] : [],
    });
    const { status, code } =
      this.outcome ??
      (this.#wire.dead.has(to) ? { status: "delivery_failed", code: "40001" } : { status: "delivered" });
    this.#sent.set(id, as(status, code));
    if (this.#sent.size > KEPT) this.#sent.delete(this.#sent.keys().next().value ?? "");
    if (status === "delivered")
      this.#wire.emit("arrival", { channel: "sms", address: to, from, text, buttons: [], raw });
    if (this.sendsReceipts && webhookUrl)
      this.#wire.later(() => this.#webhook(webhookUrl, "message.finalized", as(status, code)));
    return { json: { data: as("queued") } };
  }

  async #webhook(url: string, type: string, payload: object): Promise<void> {
    const body = JSON.stringify({
      data: { record_type: "event", event_type: type, id: randomUUID(), payload },
      meta: { attempt: 1 },
    });
    const response = await this.#wire.post(url, body, this.sign(body));
    const answer = await response.text();
    if (!response.ok) throw new Error(`The gateway answered ${response.status}: ${answer}`);
  }
}
