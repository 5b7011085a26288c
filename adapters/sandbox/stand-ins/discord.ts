import { generateKeyPairSync, sign } from "node:crypto";
import { EventEmitter, once } from "node:events";
import type { WebSocket } from "ws";
import { DiscordServer, refusal } from "./discord-server.ts";
import {
  type Call,
  type HttpResponse,
  type Loopback,
  RETRY_AFTER_S,
  sendUnless,
  serveLoopback,
} from "./loopback.ts";
import type { Button, Wire } from "./wire.ts";

const BOT_TOKEN = "sandbox-discord-token";
const APPLICATION_ID = "900000000000000001";
/** A direct-message channel's id is its user's with this in front. */
const DIRECT = "9";

const FOLLOW_UPS = { most: 5, withinMs: 2000 };

const REFUSALS = {
  "rate-limit": {
    status: 429,
    headers: { "retry-after": String(RETRY_AFTER_S) },
    json: { retry_after: RETRY_AFTER_S, global: false },
  },
  "bad-token": refusal(401, 0, "401: Unauthorized"),
};

interface Message {
  readonly content?: string;
  readonly nonce?: string;
  readonly embeds?: readonly { description: string }[];
  readonly components?: readonly { components: { label: string; custom_id?: string; url?: string }[] }[];
  readonly choices?: readonly { value: string }[];
}

/** Discord's REST API, and users who type and click, by HTTP interactions or by the gateway. */
export class DiscordStandIn {
  /** The commands that the bot has registered. */
  commands: readonly { name: string; options: { name: string }[] }[] = [];
  readonly server = new DiscordServer(APPLICATION_ID);
  /** What differs from the application that `start` describes, as the developer portal would have it. */
  application: { verify_key?: string; interactions_endpoint_url?: string | null } = {};
  /** How many times a direct-message channel has been asked for. */
  directChannelsOpened = 0;
  /** How many follow-ups are still to arrive before Discord has taken in the first response. */
  earlyFollowUps = 0;
  readonly #followUps = new Map<string, { until: number; count: number }>();
  readonly #wire: Wire;
  readonly #keys = generateKeyPairSync("ed25519");
  readonly #events = new EventEmitter();
  readonly #byNonce = new Map<string, HttpResponse>();
  readonly #directChannels = new Map<string, string>();
  #server: Loopback | undefined;
  #socket: WebSocket | undefined;
  #useGateway = false;
  #serial = 0;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(mode: "http" | "socket"): Promise<Record<string, string>> {
    this.#useGateway = mode === "socket";
    this.#server = await serveLoopback(
      (call) => this.#answer(call),
      (socket) => this.#connect(socket),
    );
    return {
      DISCORD_API_URL: `${this.#server.url}/api`,
      DISCORD_BOT_TOKEN: BOT_TOKEN,
      DISCORD_APPLICATION_ID: APPLICATION_ID,
      DISCORD_PUBLIC_KEY: this.#useGateway ? "" : this.#publicKey,
    };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** Uses a slash command. Gives the reply that only its user sees. */
  async command(user: string, name: string, values: Record<string, string> = {}, id?: string): Promise<string> {
    const options = Object.entries(values).map(([name, value]) => ({ type: 3, name, value }));
    return textOf(await this.#interact(user, 2, { id: "1", type: 1, name, options }, id));
  }

  async autocomplete(user: string, name: string, option: string, value: string): Promise<string[]> {
    const options = [{ type: 3, name: option, value, focused: true }];
    return ((await this.#interact(user, 4, { id: "1", type: 1, name, options })).choices ?? []).map(
      (choice) => choice.value,
    );
  }

  async click(user: string, { value }: Button): Promise<string> {
    return textOf(await this.#interact(user, 3, { component_type: 2, custom_id: value }));
  }

  /** With the id of an earlier message, edits that. */
  async directMessage(user: string, content: string, editedId?: string): Promise<void> {
    await this.#dispatch(editedId ? "MESSAGE_UPDATE" : "MESSAGE_CREATE", {
      id: editedId ?? this.#newId(),
      edited_timestamp: editedId ? this.#wire.now().toISOString() : null,
      channel_id: DIRECT + user,
      author: { id: user },
      content,
    });
  }

  get #publicKey(): string {
    return Buffer.from(this.#keys.publicKey.export({ format: "jwk" }).x ?? "", "base64url").toString("hex");
  }

  #newId(): string {
    return `${Date.now()}${String(++this.#serial % 100_000).padStart(5, "0")}`;
  }

  async #interact(user: string, type: number, data: object, id = this.#newId()): Promise<Message> {
    const interaction = {
      id,
      type,
      data,
      version: 1,
      application_id: APPLICATION_ID,
      token: `${user}-${id}`,
      user: { id: user },
      entitlements: [],
      authorizing_integration_owners: {},
      message: { id, channel_id: DIRECT + user },
    };
    if (this.#useGateway) {
      const responded = once(this.#events, id);
      await this.#dispatch("INTERACTION_CREATE", interaction);
      return ((await responded)[0] as { data?: Message }).data ?? {};
    }
    const body = JSON.stringify(interaction);
    const timestamp = String(Math.floor(Date.now() / 1000));
    const response = await this.#wire.post(`${this.#wire.publicUrl}/webhooks/discord`, body, {
      "content-type": "application/json",
      "x-signature-timestamp": timestamp,
      "x-signature-ed25519": sign(null, Buffer.from(timestamp + body), this.#keys.privateKey).toString("hex"),
    });
    if (!response.ok) throw new Error(`The gateway answered ${response.status}`);
    return ((await response.json()) as { data?: Message }).data ?? {};
  }

  async #dispatch(event: string, data: object): Promise<void> {
    if (!this.#socket) await once(this.#events, "connected");
    this.#socket?.send(JSON.stringify({ op: 0, t: event, s: ++this.#serial, d: data }));
  }

  #connect(socket: WebSocket): void {
    socket.on("message", (data) => {
      const { op } = JSON.parse(String(data)) as { op: number };
      if (op === 1) socket.send(JSON.stringify({ op: 11 }));
      if (op !== 2) return;
      this.#socket = socket;
      const user = { id: APPLICATION_ID, username: "toneout", bot: true };
      const ready = {
        v: 10,
        user,
        guilds: [],
        session_id: "1",
        resume_gateway_url: this.#socketUrl(),
        application: { id: APPLICATION_ID },
      };
      void this.#dispatch("READY", ready).then(() => this.#events.emit("connected"));
    });
    socket.send(JSON.stringify({ op: 10, d: { heartbeat_interval: 40_000 } }));
  }

  #socketUrl(): string | undefined {
    return this.#server?.url.replace("http", "ws");
  }

  #answer({ method, path, headers, body }: Call): HttpResponse {
    const [resource, id = "", detail = ""] = path.replace("/api/v10/", "").split("/");
    const json: unknown = body ? JSON.parse(body) : {};
    if (resource === "interactions") return { json: this.#events.emit(id, json) };
    if (resource === "webhooks") return this.#followUp(method, detail, json as Message, body);
    if (headers.authorization !== `Bot ${BOT_TOKEN}`) return REFUSALS["bad-token"];
    const lookedUp = method === "GET" && this.server.lookUp(path.replace("/api/v10/", ""));
    if (lookedUp) return lookedUp;

    switch (resource) {
      case "gateway": {
        const limit = { total: 1000, remaining: 1000, reset_after: 0, max_concurrency: 1 };
        return { json: { url: this.#socketUrl(), shards: 1, session_start_limit: limit } };
      }
      case "applications":
        if (method === "GET") {
          const endpoint = this.#useGateway ? null : `${this.#wire.publicUrl}/webhooks/discord`;
          const own = { id: APPLICATION_ID, verify_key: this.#publicKey, interactions_endpoint_url: endpoint };
          return { json: { ...own, ...this.application } };
        }
        this.commands = json as DiscordStandIn["commands"];
        return { json };
      case "users": {
        const user = (json as { recipient_id: string }).recipient_id;
        this.directChannelsOpened += 1;
        this.#directChannels.set(DIRECT + user, user);
        return { json: { id: DIRECT + user, type: 1 } };
      }
      case "channels":
        if (this.server.channels.get(id) === "hidden") return refusal(403, 50001, "Missing Access");
        return sendUnless(this.#wire.takeFault("discord"), REFUSALS, () =>
          this.#show(this.#directChannels.get(id) ?? id, json as Message, body, method === "PATCH"),
        );
      default:
        return refusal(404, 0, "404: Not Found");
    }
  }

  #followUp(method: string, token: string, message: Message, raw: string): HttpResponse {
    if (this.earlyFollowUps > 0) {
      this.earlyFollowUps -= 1;
      return refusal(404, 10015, "Unknown Webhook");
    }
    const now = performance.now();
    const last = this.#followUps.get(token);
    const window = last && last.until > now ? last : { until: now + FOLLOW_UPS.withinMs, count: 0 };
    this.#followUps.set(token, window);
    if (method === "POST" && ++window.count > FOLLOW_UPS.most) {
      const seconds = (window.until - now) / 1000;
      return {
        status: 429,
        headers: { "retry-after": String(seconds) },
        json: { retry_after: seconds, global: false },
      };
    }
    return this.#show(token.split("-")[0] ?? "", message, raw, false);
  }

  #show(address: string, message: Message, raw: string, edited: boolean): HttpResponse {
    if (this.#wire.dead.has(address)) return refusal(403, 50007, "Cannot send messages to this user");
    if ((message.content ?? "").length > 2000 || (message.nonce ?? "").length > 25)
      return refusal(400, 50035, "Invalid Form Body");
    const earlier = this.#byNonce.get(message.nonce ?? "");
    if (earlier) return earlier;

    const buttons = (message.components ?? [])
      .flatMap((row) => row.components)
      .map(({ label, custom_id: value, url }) => ({ label, value, url }));
    this.#wire.emit("arrival", { channel: "discord", address, text: textOf(message), buttons, edited, raw });
    const answer = { json: { id: this.#newId() } };
    if (message.nonce) this.#byNonce.set(message.nonce, answer);
    return answer;
  }
}

/** Within a link, a backslash is part of the address. */
const LINK_OR_ESCAPE = /(https?:\/\/[^\s<]+[^\s<.,:;"')\]])|\\(.)/g;

function textOf({ content = "", embeds = [] }: Message): string {
  const shown = (markdown: string): string =>
    /^```\n(.*)\n```$/s.exec(markdown)?.[1] ?? markdown.replace(LINK_OR_ESCAPE, "$1$2");
  return [content, ...embeds.map(({ description }) => description)].map(shown).join("\n");
}
