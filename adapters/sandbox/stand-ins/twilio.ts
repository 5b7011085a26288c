import { createHmac, randomBytes } from "node:crypto";
import { OptOutList } from "./carrier.ts";
import {
  type Call,
  type HttpResponse,
  type JsonResponse,
  type Loopback,
  RETRY_AFTER_S,
  sendUnless,
  serveLoopback,
} from "./loopback.ts";
import { TwilioAccount } from "./twilio-account.ts";
import type { Wire } from "./wire.ts";

const ACCOUNT_SID = `AC${"0".repeat(32)}`;
const AUTH_TOKEN = "sandbox-twilio-token";
const OWN_NUMBER = "+19705550190";
const AUTHORIZATION = `Basic ${Buffer.from(`${ACCOUNT_SID}:${AUTH_TOKEN}`).toString("base64")}`;
const KEPT_PER_NUMBER = 1000;

type Fields = Record<string, string>;

const refusal = (status: number, code: number, message: string): JsonResponse => ({
  status,
  json: { status, code, message },
});
const REFUSALS = {
  "rate-limit": { ...refusal(429, 20429, "Too Many Requests"), headers: { "retry-after": String(RETRY_AFTER_S) } },
  "bad-token": refusal(401, 20003, "Authenticate"),
};

export interface Sent {
  readonly sid: string;
  readonly fields: Fields;
  readonly createdAt: Date;
  status: string;
  errorCode?: number;
}

/** Twilio's messages and calls, and the phones at the end of them. */
export class TwilioStandIn {
  /** Turn off to send receipts by hand, or none. */
  sendsReceipts = true;
  /** Turn off to have every list fail. */
  listsMessages = true;
  /** The most messages that one page of a list holds. */
  pageSize = 1000;
  /** The number that texts are sent to. */
  ownNumber = OWN_NUMBER;
  /** With Advanced Opt-Out, a webhook says which keyword a text was. */
  saysOptOutType = false;
  /** Set to have it refuse every text so. */
  refuses: { code: number; message: string } | undefined;
  /** Set to have every text end so, and reach no phone. */
  outcome: { status: string; code?: number } | undefined;
  /** The Compliance Toolkit keeps for the morning whatever does not say that it is essential. */
  hasQuietHours = false;
  /** Numbers whose line is busy. */
  readonly busy = new Set<string>();
  readonly optOuts = new OptOutList();
  readonly account = new TwilioAccount();
  readonly #wire: Wire;
  readonly #sent = new Map<string, Sent[]>();
  readonly #received: Sent[] = [];
  #server: Loopback | undefined;
  #serial = 0;

  constructor(wire: Wire) {
    this.#wire = wire;
    this.optOuts.keywords.START.push("yes");
  }

  /** Starts listening, and gives the settings that point a gateway here. */
  async start(): Promise<Fields> {
    this.#server = await serveLoopback((call) => this.#answer(call));
    return {
      TWILIO_API_URL: this.#server.url,
      TWILIO_ACCOUNT_SID: ACCOUNT_SID,
      TWILIO_AUTH_TOKEN: AUTH_TOKEN,
      TWILIO_FROM: OWN_NUMBER,
    };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** A phone texts the gateway. Gives whatever the gateway texted back on the spot. */
  async text(from: string, body: string, sid?: string): Promise<string> {
    const fields = this.hold(from, body, sid);
    return wordsOf(await this.#webhook(`${this.#wire.publicUrl}/webhooks/twilio/sms`, fields));
  }

  /** A text comes to Twilio, and its webhook is lost. It can still be listed. */
  hold(from: string, body: string, sid = `SM${randomBytes(16).toString("hex")}`): Fields {
    const keyword = this.optOuts.hear(from, body);
    const fields = {
      MessageSid: sid,
      From: from,
      To: this.ownNumber,
      Body: body,
      NumMedia: "0",
      ...(this.saysOptOutType && keyword && { OptOutType: keyword }),
    };
    if (!this.#received.some((text) => text.sid === sid))
      this.#received.unshift({ sid, fields, createdAt: this.#wire.now(), status: "received" });
    return fields;
  }

  /** Presses a key on the latest call to a number. Gives what is said next. */
  async press(number: string, digit: string): Promise<string> {
    const call = this.latest(number, "CA");
    const action = /<Gather[^>]* action="([^"]+)"/.exec(call.fields.Twiml ?? "")?.[1];
    if (!action) throw new Error("That call takes no key");
    return wordsOf(await this.#webhook(wordsOf(action), { CallSid: call.sid, Digits: digit }));
  }

  /** A phone calls the gateway's number. Gives what is said, and `press` then answers it. */
  async call(from: string): Promise<string> {
    const sid = this.#newSid("CA");
    const Twiml = await this.#webhook(`${this.#wire.publicUrl}/webhooks/twilio/voice`, {
      CallSid: sid,
      From: from,
      To: this.ownNumber,
    });
    this.#keep(from, { sid, fields: { Twiml }, createdAt: this.#wire.now(), status: "in-progress" });
    return spokenIn(Twiml);
  }

  /** Newest first. */
  sentTo(number: string): readonly Sent[] {
    return this.#sent.get(number) ?? [];
  }

  /** The latest text (SM) or call (CA) to a number. */
  latest(number: string, kind: "SM" | "CA" = "SM"): Sent {
    const sent = this.sentTo(number).find(({ sid }) => sid.startsWith(kind));
    if (!sent) throw new Error(`${number} has had no ${kind === "SM" ? "text" : "call"}`);
    return sent;
  }

  async receipt(sent: Sent, status: string, errorCode?: number): Promise<void> {
    const { sid, fields } = sent;
    Object.assign(sent, { status, errorCode });
    if (!fields.StatusCallback) return;
    await this.#webhook(fields.StatusCallback, {
      ...(sid.startsWith("CA") ? { CallSid: sid, CallStatus: status } : { MessageSid: sid, MessageStatus: status }),
      ...(errorCode && { ErrorCode: String(errorCode) }),
      To: fields.To ?? "",
    });
  }

  #answer(call: Call): HttpResponse {
    const { method, path, query, headers, body } = call;
    if (headers.authorization !== AUTHORIZATION) return REFUSALS["bad-token"];
    const resource = path.replace(`/2010-04-01/Accounts/${ACCOUNT_SID}`, "");
    const setting = method === "GET" && this.account.read(call, this.ownNumber, this.#wire.publicUrl);
    if (setting) return { json: setting };
    if (method === "GET" && resource === "/Messages.json") return this.#list(path, query);
    const one =
      method === "GET" && [...this.#sent.values()].flat().find(({ sid }) => resource === `/Messages/${sid}.json`);
    if (one) return { json: describe(one) };
    if (method !== "POST" || !["/Messages.json", "/Calls.json"].includes(resource))
      return refusal(404, 20404, "Not found");
    return sendUnless(this.#wire.takeFault("twilio"), REFUSALS, () =>
      this.#accept(resource === "/Calls.json", body),
    );
  }

  /** Newest first, a page at a time. */
  #list(path: string, query: URLSearchParams): HttpResponse {
    if (!this.listsMessages) return refusal(500, 20500, "Internal Server Error");
    const [to, since] = [query.get("To"), new Date(query.get("DateSent>") ?? 0)];
    const sent = to ? this.sentTo(to) : [...this.#sent.values()].flat();
    const all = [...this.#received, ...sent].filter(
      ({ sid, fields, createdAt }) => sid.startsWith("SM") && (!to || fields.To === to) && createdAt >= since,
    );
    const [page, size] = [Number(query.get("Page")), Math.min(this.pageSize, Number(query.get("PageSize") ?? 50))];
    const next = `${path}?${new URLSearchParams({ ...Object.fromEntries(query), Page: String(page + 1) })}`;
    const messages = all.slice(page * size, (page + 1) * size).map(describe);
    return {
      headers: { date: this.#wire.now().toUTCString() },
      json: {
        messages,
        next_page_uri: all.length > (page + 1) * size ? next : null,
        page,
        page_size: size,
        uri: path,
      },
    };
  }

  #accept(isCall: boolean, raw: string): HttpResponse {
    const fields = Object.fromEntries(new URLSearchParams(raw));
    const { To: address = "", Body = "", Twiml = "" } = fields;
    if (Body.length > 1600) return refusal(400, 21617, "The message body exceeds the 1600 character limit");
    if (Twiml.length > 4000) return refusal(400, 32018, "Twiml size exceeded the maximum");
    if (/^https?:\/\/localhost\b/.test(fields.StatusCallback ?? ""))
      return refusal(400, 21609, "The StatusCallback URL is not a valid URL");
    if (!isCall && this.refuses) return refusal(400, this.refuses.code, this.refuses.message);
    if (!isCall && this.optOuts.blocked.has(address))
      return refusal(400, 21610, "Attempt to send to unsubscribed recipient");

    const sent: Sent = {
      sid: this.#newSid(isCall ? "CA" : "SM"),
      fields,
      createdAt: this.#wire.now(),
      status: "queued",
    };
    this.#keep(address, sent);
    const json = describe(sent);
    const { status, code } = isCall ? this.#outcomeOfCall(address) : this.#outcomeOfText(fields);
    if (status === "delivered" || status === "completed")
      this.#wire.emit("arrival", {
        channel: isCall ? "voice" : "sms",
        address,
        text: isCall ? spokenIn(Twiml) : Body,
        buttons: [],
        raw,
      });
    if (this.sendsReceipts && status !== "queued") this.#wire.later(() => this.receipt(sent, status, code));
    // Until it is told otherwise, a text that has left stays "sent".
    else if (!isCall && status !== "queued") sent.status = "sent";
    return { status: 201, json };
  }

  #outcomeOfCall(number: string): { status: string; code?: number } {
    return { status: this.#wire.dead.has(number) ? "failed" : this.busy.has(number) ? "busy" : "completed" };
  }

  #outcomeOfText({ To = "", MessageIntent }: Fields): { status: string; code?: number } {
    if (this.hasQuietHours && MessageIntent !== "notifications") return { status: "scheduled" };
    return (
      this.outcome ?? (this.#wire.dead.has(To) ? { status: "undelivered", code: 30005 } : { status: "delivered" })
    );
  }

  #newSid(kind: "SM" | "CA"): string {
    return kind + String(++this.#serial).padStart(32, "0");
  }

  #keep(number: string, sent: Sent): void {
    this.#sent.set(number, [sent, ...this.sentTo(number).slice(0, KEPT_PER_NUMBER)]);
  }

  async #webhook(withFragment: string, fields: Fields): Promise<string> {
    const url = withFragment.replace(/#.*/, "");
    const all = { AccountSid: ACCOUNT_SID, ...fields };
    const signed = Object.entries(all)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flat()
      .join("");
    const response = await this.#wire.post(url, new URLSearchParams(all).toString(), {
      "content-type": "application/x-www-form-urlencoded",
      "x-twilio-signature": createHmac("sha1", AUTH_TOKEN)
        .update(url + signed)
        .digest("base64"),
    });
    const answer = await response.text();
    if (!response.ok) throw new Error(`The gateway answered ${response.status}: ${answer}`);
    return answer;
  }
}

function describe({ sid, fields, createdAt, status, errorCode }: Sent): object {
  return {
    sid,
    status,
    error_code: errorCode ?? null,
    to: fields.To,
    from: fields.From,
    body: fields.Body,
    direction: status === "received" ? "inbound" : "outbound-api",
    num_media: "0",
    date_sent: createdAt.toUTCString(),
    date_created: createdAt.toUTCString(),
  };
}

function spokenIn(twiml: string): string {
  return wordsOf(/<Say.*?<\/Say>/s.exec(twiml)?.[0] ?? "");
}

function wordsOf(xml: string): string {
  const entities: Fields = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };
  return xml.replace(/<[^>]*>/g, "").replace(/&(\w+);/g, (whole, name: string) => entities[name] ?? whole);
}
