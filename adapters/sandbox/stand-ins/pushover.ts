import { randomBytes, randomUUID } from "node:crypto";
import type { Call, HttpResponse, JsonResponse, Loopback } from "./loopback.ts";
import { sendUnless, serveLoopback } from "./loopback.ts";
import type { Wire } from "./wire.ts";

const TOKEN = "sandboxPushoverToken0000000000";
const KEPT = 1000;

const refusal = (status: number, error: string): JsonResponse => ({ status, json: { status: 0, errors: [error] } });
const REFUSALS = {
  "rate-limit": refusal(429, "application is over its quota"),
  "bad-token": refusal(400, "application token is invalid"),
};

interface Emergency {
  readonly receipt: string;
  readonly fields: Record<string, string | undefined>;
  state: "sounding" | "acknowledged" | "cancelled";
}

/** Pushover, and the app on each phone. */
export class PushoverStandIn {
  readonly #wire: Wire;
  #emergencies: Emergency[] = [];
  #server: Loopback | undefined;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(): Promise<Record<string, string>> {
    this.#server = await serveLoopback((call) => this.#answer(call));
    return { PUSHOVER_API_URL: this.#server.url, PUSHOVER_TOKEN: TOKEN };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** The user key of each alert that is still repeating. */
  get sounding(): string[] {
    return this.#emergencies.flatMap(({ state, fields }) => (state === "sounding" ? [fields.user ?? ""] : []));
  }

  /** Taps Acknowledge in the app. */
  async acknowledge(user: string): Promise<void> {
    const emergency = this.#emergencies.find(({ state, fields }) => state === "sounding" && fields.user === user);
    if (!emergency) throw new Error("Nothing is sounding on that phone");
    emergency.state = "acknowledged";
    const { receipt, fields } = emergency;
    if (fields.callback)
      await this.#wire.post(fields.callback, `receipt=${receipt}&acknowledged=1`, {
        "content-type": "application/x-www-form-urlencoded",
      });
  }

  #answer({ path, query, body }: Call): HttpResponse {
    const fields = Object.fromEntries([...query, ...new URLSearchParams(body)]);
    if (fields.token !== TOKEN) return REFUSALS["bad-token"];
    if (this.#wire.dead.has(fields.user ?? ""))
      return refusal(400, "user identifier is not a valid user, group, or subscribed user key");
    if (path === "/1/users/validate.json") return { json: { status: 1 } };
    if (path === "/1/messages.json")
      return sendUnless(this.#wire.takeFault("pushover"), REFUSALS, () => this.#accept(fields, body));

    const [, tag, receipt] = /^\/1\/receipts\/(?:cancel_by_tag\/([\w-]+)|(\w+))/.exec(path) ?? [];
    const found = this.#emergencies.filter((one) => (tag ? one.fields.tags === tag : one.receipt === receipt));
    if (!tag && !found[0]) return refusal(404, "receipt not found; may be invalid or expired");
    if (path.includes("cancel")) for (const one of found) if (one.state === "sounding") one.state = "cancelled";
    return { json: { status: 1, acknowledged: Number(found[0]?.state === "acknowledged") } };
  }

  #accept(fields: Emergency["fields"], raw: string): HttpResponse {
    const { user = "", message = "", title, priority, retry, expire, url, url_title: label = "" } = fields;
    if (message.length > 1024) return refusal(400, "message cannot be longer than 1024 characters");
    const receipt = priority === "2" ? randomBytes(15).toString("hex") : undefined;
    if (receipt && !(Number(retry) >= 30 && Number(expire) <= 10_800))
      return refusal(400, "retry and expire must be supplied with priority=2");
    if (receipt) this.#emergencies = [{ receipt, fields, state: "sounding" }, ...this.#emergencies.slice(0, KEPT)];
    this.#wire.emit("arrival", {
      channel: "pushover",
      address: user,
      subject: title,
      text: message,
      buttons: url ? [{ label, url }] : [],
      raw,
    });
    return { json: { status: 1, request: randomUUID(), receipt } };
  }
}
