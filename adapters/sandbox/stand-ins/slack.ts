import { createHmac, randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import type { WebSocket } from "ws";
import {
  type Call,
  type HttpResponse,
  type Loopback,
  RETRY_AFTER_S,
  sendUnless,
  serveLoopback,
} from "./loopback.ts";
import { SlackWorkspace } from "./slack-workspace.ts";
import type { Button, Wire } from "./wire.ts";

const BOT_TOKEN = "xoxb-sandbox-token";
const APP_TOKEN = "xapp-sandbox-token";
const SIGNING_SECRET = "sandbox-signing-secret";
const TEAM = { id: "T0SANDBOX" };
/** Slack folds a longer section behind "see more", unless it is told to expand it. */
const LINES_UNFOLDED = 5;

const refusal = (error: string): { json: object } => ({ json: { ok: false, error } });
const REFUSALS = {
  "rate-limit": { ...refusal("ratelimited"), status: 429, headers: { "retry-after": String(RETRY_AFTER_S) } },
  "bad-token": refusal("invalid_auth"),
};

/** The parts of Block Kit that the stand-in shows. */
interface Block {
  readonly type: string;
  readonly block_id?: string;
  readonly text?: string | { readonly text: string };
  readonly expand?: boolean;
  readonly value?: string;
  readonly url?: string;
  readonly elements?: readonly Block[];
}

interface View {
  readonly callback_id: string;
  readonly private_metadata: string;
  readonly blocks: readonly Block[];
}

type Envelope = "slash_commands" | "interactive" | "events_api";

/** Slack's Web API, and members who type and click, by HTTP or by Socket Mode. */
export class SlackStandIn {
  /** The modal last opened. */
  view: View | undefined;
  readonly workspace = new SlackWorkspace();
  /** What a `response_url` is refused with, if anything. */
  responseError: string | undefined;
  readonly #wire: Wire;
  readonly #events = new EventEmitter();
  #server: Loopback | undefined;
  #socket: WebSocket | undefined;
  /** The name that it was last called by, and so the one that it gives in its own URLs. */
  #host: string | undefined;
  #useSocket = false;
  #serial = 0;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(mode: "http" | "socket"): Promise<Record<string, string>> {
    this.#useSocket = mode === "socket";
    this.#server = await serveLoopback(
      (call) => this.#answer(call),
      (socket) => this.#connect(socket),
    );
    const inbound = this.#useSocket ? { SLACK_APP_TOKEN: APP_TOKEN } : { SLACK_SIGNING_SECRET: SIGNING_SECRET };
    return { SLACK_API_URL: `${this.#server.url}/api/`, SLACK_BOT_TOKEN: BOT_TOKEN, ...(inbound as object) };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  dropSocket(): void {
    this.#socket?.terminate();
    this.#socket = undefined;
  }

  /**
   * Says that the socket is to be replaced, as Slack does every few hours, and goes on using it until another is open.
   * Gives whether it was still open by then, and closes it.
   */
  async refreshSocket(reason: "warning" | "refresh_requested"): Promise<boolean> {
    if (!this.#socket) await once(this.#events, "connected");
    const old = this.#socket;
    old?.send(JSON.stringify({ type: "disconnect", reason }));
    await once(this.#events, "connected");
    const overlapped = old !== undefined && old.readyState === old.OPEN;
    old?.close();
    return overlapped;
  }

  /** Types a slash command. Gives the reply that only its typist sees. */
  async command(user: string, command: string, text: string, triggerId: string = randomUUID()): Promise<string> {
    const payload = {
      command,
      text,
      user_id: user,
      team_id: TEAM.id,
      channel_id: "C0ANY",
      trigger_id: triggerId,
      response_url: this.#responseUrl(user),
    };
    const { blocks = [] } = (await this.#deliver("slash_commands", payload)) as { blocks?: Block[] };
    return textOf(blocks);
  }

  async click(user: string, { value }: Button, triggerId: string = randomUUID()): Promise<void> {
    const actions = [{ type: "button", action_id: "choice:0", block_id: "buttons", value }];
    const payload = {
      type: "block_actions",
      team: TEAM,
      user: { id: user },
      trigger_id: triggerId,
      actions,
      response_url: this.#responseUrl(user),
    };
    await this.#deliver("interactive", payload);
  }

  /** Fills in and sends the open modal. */
  submit(user: string, typed: Record<string, string>): Promise<unknown> {
    const values = Object.fromEntries(
      (this.view?.blocks ?? []).map((block) => {
        const { block_id: id, element } = block as unknown as { block_id: string; element: Input };
        return [id, { [id]: stateOf(element, typed[id]) }];
      }),
    );
    const view = { ...this.view, id: `V${++this.#serial}`, type: "modal", state: { values } };
    return this.#deliver("interactive", { type: "view_submission", team: TEAM, user: { id: user }, view });
  }

  /** `more` adds to the event, such as its subtype. */
  async directMessage(
    user: string,
    text: string,
    ts = `${Date.now() / 1000}${++this.#serial}`,
    more: object = {},
  ): Promise<void> {
    const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    const event = { type: "message", channel_type: "im", channel: `D${user}`, user, text: escaped, ts, ...more };
    await this.#deliver("events_api", { type: "event_callback", team_id: TEAM.id, event_id: `Ev${ts}`, event });
  }

  /** Replies in a thread with "Also send as direct message" ticked. Slack follows that with a change of its own. */
  async broadcastReply(user: string, text: string): Promise<void> {
    const reply = { subtype: "thread_broadcast", thread_ts: "1700000000.1" };
    const message = { ...reply, user, text };
    await this.directMessage(user, text, undefined, reply);
    await this.directMessage(user, "", undefined, {
      subtype: "message_changed",
      message,
      previous_message: message,
    });
  }

  #responseUrl(user: string): string {
    return `${this.#host ? `http://${this.#host}` : this.#server?.url}/respond/${user}`;
  }

  async #deliver(type: Envelope, payload: object): Promise<unknown> {
    if (this.#useSocket) {
      if (!this.#socket) await once(this.#events, "connected");
      const id = randomUUID();
      this.#socket?.send(JSON.stringify({ type, envelope_id: id, payload, accepts_response_payload: true }));
      return (await once(this.#events, id))[0] ?? {};
    }
    const json = JSON.stringify(payload);
    const form = type === "interactive" ? { payload: json } : (payload as Record<string, string>);
    const body = type === "events_api" ? json : new URLSearchParams(form).toString();
    const timestamp = String(Math.floor(Date.now() / 1000));
    const response = await this.#wire.post(`${this.#wire.publicUrl}/webhooks/slack`, body, {
      "content-type": type === "events_api" ? "application/json" : "application/x-www-form-urlencoded",
      "x-slack-request-timestamp": timestamp,
      "x-slack-signature": `v0=${createHmac("sha256", SIGNING_SECRET).update(`v0:${timestamp}:${body}`).digest("hex")}`,
    });
    if (!response.ok) throw new Error(`The gateway answered ${response.status}`);
    return JSON.parse((await response.text()) || "{}");
  }

  #connect(socket: WebSocket): void {
    this.#socket = socket;
    socket.on("message", (data) => {
      const { envelope_id: id, payload } = JSON.parse(String(data)) as { envelope_id: string; payload?: object };
      this.#events.emit(id, payload);
    });
    socket.on("close", () => {
      if (this.#socket === socket) this.#socket = undefined;
    });
    socket.send(JSON.stringify({ type: "hello" }));
    this.#events.emit("connected");
  }

  #answer({ path, headers, body }: Call): HttpResponse {
    this.#host = headers.host;
    if (path.startsWith("/respond/")) {
      if (this.responseError) return { ...refusal(this.responseError), status: 404 };
      return this.#show(
        path.slice("/respond/".length),
        (JSON.parse(body) as { blocks: Block[] }).blocks,
        body,
        false,
      );
    }
    const form = new URLSearchParams(body);
    const method = path.slice("/api/".length);
    if (headers.authorization !== `Bearer ${method === "apps.connections.open" ? APP_TOKEN : BOT_TOKEN}`)
      return REFUSALS["bad-token"];
    const answer = this.workspace.answer(method, form);
    if (answer) return answer;
    switch (method) {
      case "apps.connections.open":
        return { json: { ok: true, url: `ws://${headers.host}` } };
      case "views.open":
        this.view = JSON.parse(form.get("view") ?? "") as View;
        return { json: { ok: true } };
      case "chat.postMessage":
      case "chat.update":
        return sendUnless(this.#wire.takeFault("slack"), REFUSALS, () =>
          this.#show(
            form.get("channel") ?? "",
            JSON.parse(form.get("blocks") ?? "[]") as Block[],
            body,
            method === "chat.update",
          ),
        );
      default:
        return refusal("unknown_method");
    }
  }

  #show(address: string, blocks: readonly Block[], raw: string, edited: boolean): HttpResponse {
    if (this.#wire.dead.has(address)) return refusal("channel_not_found");
    if (blocks.length > 50 || blocks.some((block) => block.type === "section" && textOf([block]).length > 3000)) {
      return refusal("invalid_blocks");
    }
    const buttons = blocks
      .flatMap((block) => (block.type === "actions" ? (block.elements ?? []) : []))
      .map((button) => ({ label: textOf([button]), value: button.value, url: button.url }));
    this.#wire.emit("arrival", {
      channel: "slack",
      address,
      text: textOf(blocks.map(folded)),
      buttons,
      edited,
      raw,
    });
    return { json: { ok: true, channel: address, ts: `1700000000.${++this.#serial}` } };
  }
}

function folded(block: Block): Block {
  const lines = textOf([block]).split("\n");
  return block.type === "section" && !block.expand && lines.length > LINES_UNFOLDED
    ? { ...block, text: `${lines.slice(0, LINES_UNFOLDED).join("\n")}... See more` }
    : block;
}

function textOf(blocks: readonly Block[]): string {
  return blocks
    .filter(({ type }) => type !== "actions")
    .map(({ text, elements = [] }) =>
      (typeof text === "string" ? text : (text?.text ?? textOf(elements))).replace(/\n$/, ""),
    )
    .join("\n");
}

interface Input {
  readonly type: string;
  readonly options?: readonly { value: string }[];
}

/** Of a menu, only what it offers can be chosen. */
function stateOf({ type, options }: Input, typed: string | undefined): object {
  if (!options) return { type, value: typed ?? null };
  const chosen = options.filter(({ value }) => typed?.split(", ").includes(value));
  return type === "static_select"
    ? { type, selected_option: chosen[0] ?? null }
    : { type, selected_options: chosen };
}
