import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { test as base, expect, inject } from "vitest";
import { stringify } from "yaml";
import { loadAdapters } from "../../adapters/index.ts";
import { startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { advance, settle } from "../../adapters/sandbox/time-travel.ts";
import { readDuration } from "../../src/kernel/clock.ts";
import { shipped } from "../../src/kernel/package-root.ts";
import { startGateway } from "../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../src/shells/settings/logger.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { writeFolder } from "./files.ts";
import { withClient } from "./servers.ts";
import { SAMPLE, smallCenter } from "./small-center.ts";
import { Transcript } from "./transcript.ts";

export const TOKEN = "test-api-token";
/** Behind a proxy, with a path prefix, as a real center often is. Requests for it go to the gateway's port. */
export const PUBLIC_URL = "https://paging.example.org/toneout";
/** A Wednesday, 15:42 in Denver. */
const START = "2026-07-15T21:42:00Z";

export interface CenterOptions {
  /** Top-level keys that replace the small center's. */
  config?: object | ((standIns) => object);
  /** The providers to add to the usual ones: telnyx, pushover, pager, webhook. */
  extras?: string[];
  /** The name of a folder in examples/, in place of the small center. */
  example?: string;
  /** More files beside the center's, by relative path. */
  files?: Record<string, string | Buffer>;
  /** Settings to add or, with "", to take away. */
  settings?: Record<string, string>;
  chat?: "http" | "socket";
  /** Where the clock starts. It then moves only when told to. */
  at?: string;
}

/**
 * `center` is a running gateway on the small center; `open` starts one on other terms. Each has a database of
 * its own and the real adapters. A test fails if a message arrives that it did not expect.
 */
export const test = base.extend<{ open: (options?: CenterOptions) => Promise<TestCenter>; center: TestCenter }>({
  open: async ({ task }, use) => {
    const opened: TestCenter[] = [];
    await use(async (options = {}) => {
      const center = new TestCenter();
      opened.push(center);
      await center.open(options);
      return center;
    });
    try {
      if (task.result?.state !== "fail") for (const center of opened) await center.expectSilence();
    } finally {
      for (const center of opened) await center.close();
    }
  },
  center: async ({ open }, use) => use(await open()),
});

export class TestCenter {
  standIns;
  gateway;
  transcript: Transcript;
  environment: Record<string, string>;
  folder: string;
  /** Every line that the gateway has logged. */
  logs: string[] = [];
  #database = `test_${randomUUID().replaceAll("-", "")}`;
  #now: Date;

  clock = {
    now: () => this.#now,
    /** Jumps, as if the gateway had slept. `advance` lives through the time instead. */
    moveTo: (time: Date) => {
      this.#now = time;
    },
    advance: (duration: string) => advance(this.gateway, this.standIns.wire, this.clock, readDuration(duration)),
    advanceTo: (time: string) =>
      advance(this.gateway, this.standIns.wire, this.clock, Date.parse(time) - this.#now.getTime()),
  };

  async open({ config, extras, example, files = {}, settings, chat = "http", at = START }: CenterOptions) {
    this.#now = new Date(at);
    this.standIns = await startStandIns(chat, extras);
    const own = typeof config === "function" ? config(this.standIns) : config;
    this.folder = writeFolder({ "center.yaml": stringify({ ...smallCenter(), ...own }), ...files });
    await withClient(inject("postgresUrl"), (admin) =>
      admin.query(`create database ${this.#database} template migrated strategy file_copy`),
    );

    const proxy = (url: string) => url.replace(PUBLIC_URL, this.gateway.url);
    Object.assign(this.standIns.wire, { publicUrl: PUBLIC_URL, proxy, now: this.clock.now });
    this.environment = {
      ...this.standIns.environment,
      TONEOUT_CONFIG: example ? shipped("examples", example, "center.yaml") : join(this.folder, "center.yaml"),
      TONEOUT_API_TOKEN: TOKEN,
      PORT: "0",
      PUBLIC_URL,
      DATABASE_URL: inject("postgresUrl").replace(/postgres$/, this.#database),
      REDIS_URL: process.env.TEST_QUEUE === "redis" ? `${inject("redisUrl")}/${process.env.VITEST_POOL_ID}` : "",
      TWILIO_SEGMENTS_PER_SECOND: "10000",
      ...settings,
    };
    this.transcript = new Transcript(this.standIns.wire, () => this.gateway.operator.center.config);
    await this.start();
  }

  async start() {
    const settings = readSettings(this.environment);
    const logger = createLogger(settings, { write: (line) => this.logs.push(line) });
    this.gateway = await startGateway({ settings, loadAdapters, logger, clock: this.clock });
  }

  /** Stops the gateway and starts it again, after `downFor` if given. */
  async restart(downFor?: string) {
    await this.settle();
    await this.gateway.stop();
    if (downFor) this.clock.moveTo(new Date(this.#now.getTime() + readDuration(downFor)));
    await this.start();
  }

  /** Stops the gateway, lets `happen` act on the stand-ins, and starts it again after `downFor`. */
  async whileDown(downFor: string, happen) {
    await this.settle();
    await this.gateway.stop();
    await happen(this.standIns);
    this.clock.moveTo(new Date(this.#now.getTime() + readDuration(downFor)));
    await this.start();
    await this.settle();
  }

  /** Has it ask for missed texts now, as it does every few seconds. */
  catchUp() {
    this.gateway.missedTexts.nudge();
    return this.settle();
  }

  /** Every message that has come in, newest first. */
  async messages() {
    await this.settle();
    return (await this.api.get("/messages")).body.messages;
  }

  /** Runs SQL on its database, from outside the gateway. */
  async sql(text: string) {
    return (await withClient(this.environment.DATABASE_URL, (client) => client.query(text))).rows;
  }

  async close() {
    await this.gateway?.stop();
    await this.standIns?.close();
    await withClient(inject("postgresUrl"), (admin) => admin.query(`drop database ${this.#database} with (force)`));
  }

  settle() {
    return settle(this.gateway, this.standIns.wire);
  }

  async expectSilence() {
    if (!this.gateway) return;
    await this.settle();
    this.transcript.expectEmpty();
    expect(
      this.logs.filter((line) =>
        /A deadline failed|A template failed|An adapter threw|could not be moved|could not be acted on/.test(line),
      ),
    ).toEqual([]);
  }

  api = {
    get: (path: string) => this.request("GET", `/api/v1${path}`),
    patch: (path: string, body: unknown) => this.request("PATCH", `/api/v1${path}`, body),
    delete: (path: string) => this.request("DELETE", `/api/v1${path}`),
    post: (path: string, body?: unknown, headers = {}) => this.request("POST", `/api/v1${path}`, body, headers),
  };

  async request(method: string, path: string, body?: unknown, headers = {}) {
    const response = await fetch(this.gateway.url + path, {
      method,
      headers: { authorization: `Bearer ${TOKEN}`, "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      body: response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : text,
    };
  }

  /** Whoever holds the API token. */
  dispatcher = {
    runs: (text: string) =>
      told(this.api.post("/commands", { text }).then(({ body }) => body.reply ?? body.error.message)),
    /** Files the sample smoke report, with any changes, and gives the API's answer. */
    files: async (changes = {}) => {
      const { status, body } = await this.api.post("/smoke-reports", { ...SAMPLE, ...changes });
      expect(status, JSON.stringify(body)).toBe(201);
      return body;
    },
  };

  /** `center.message(/SMOKE/).reaches("fdo", "slack:#dispatch")`: those places get it once each, and no others. */
  message(pattern: RegExp | string) {
    return {
      reaches: async (...places: string[]) => {
        await this.settle();
        const arrivals = this.transcript.takeAll(pattern);
        if (arrivals.length === 0 && places[0]) this.transcript.take(places[0], pattern);
        expect(arrivals.map(({ place }) => place).sort(), `who got ${pattern}`).toEqual(places.toSorted());
        return arrivals;
      },
    };
  }

  phone(id: string) {
    const { twilio } = this.standIns;
    const { sms, voice } = this.person(id);
    const receives = this.#receiver(id);
    return {
      receives,
      isCalled: this.#receiver(`voice:${id}`),
      presses: (key: string) => told(twilio.press(voice, key)),
      texts: (text: string) => replied(twilio.text(sms, text), receives),
    };
  }

  slack(id: string) {
    const { slack } = this.standIns;
    const user = this.person(id).slack;
    const receives = this.#receiver(`slack:${id}`);
    return {
      receives,
      /** A slash command, such as "/toneout who". */
      types: (line: string) => told(slack.command(user, line.split(" ")[0], line.replace(/^\S+ ?/, ""))),
      writes: (text: string) => replied(slack.directMessage(user, text), receives),
      clicks: (arrival, label: string) => replied(slack.click(user, buttonOf(arrival, label)), receives),
    };
  }

  discord(id: string) {
    const { discord } = this.standIns;
    const user = this.person(id).discord;
    const receives = this.#receiver(`discord:${id}`);
    return {
      receives,
      uses: (name: string, options = {}) => told(discord.command(user, name, options)),
      writes: (text: string) => replied(discord.directMessage(user, text), receives),
      clicks: (arrival, label: string) => told(discord.click(user, buttonOf(arrival, label))),
    };
  }

  room(name: string, channel = "slack") {
    return { receives: this.#receiver(`${channel}:#${name}`) };
  }

  /** By a person's id, or by an address that is no person's. */
  mailbox(whose: string) {
    return { receives: this.#receiver(`email:${whose}`) };
  }

  get pagingFailed() {
    return this.mailbox("paging-failed@example.org");
  }

  person(id: string) {
    return this.gateway.operator.center.person(id) ?? expect.fail(`Nobody has the id ${id}`);
  }

  /** The page as the API now shows it. */
  async page({ id }) {
    await this.settle();
    return (await this.api.get(`/pages/${id}`)).body.page;
  }

  #receiver(place: string) {
    return async (pattern: RegExp | string) => {
      // What comes by a socket is on its way for a moment before the gateway can be seen to be busy.
      for (let tries = 0; ; tries++) {
        await this.settle();
        try {
          return this.transcript.take(place, pattern);
        } catch (error) {
          if (tries === 20) throw error;
          await new Promise((resolve) => setTimeout(resolve, 25));
        }
      }
    };
  }
}

export function buttonOf({ buttons }, label: string) {
  return buttons.find((button) => button.label === label) ?? expect.fail(`There is no button "${label}"`);
}

/** An act whose reply comes back on the spot. */
function told(reply: Promise<string>) {
  const andIsTold = async (pattern: RegExp | string) => {
    const text = await reply;
    if (typeof pattern === "string") expect(text).toBe(pattern);
    else expect(text).toMatch(pattern);
    return text;
  };
  return Object.assign(reply, { andIsTold });
}

/** An act whose reply comes as a message. */
function replied(act: Promise<unknown>, receives) {
  const andIsTold = async (pattern: RegExp | string): Promise<string> => {
    await act;
    return (await receives(pattern)).text;
  };
  return Object.assign(act, { andIsTold });
}
