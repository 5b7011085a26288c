import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test as base, expect } from "vitest";
import { stringify } from "yaml";
import { startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { freePort } from "../../src/kernel/free-port.ts";
import { embeddedServer, startToneout, until } from "../support/process.ts";
import { scratchFolder } from "../support/scratch.ts";
import { withClient } from "../support/servers.ts";

/** FAULTS=short is the same cases at a size for CI. SEED chooses other random moments. */
export const size = (full, short) => (process.env.FAULTS === "short" ? short : full);

let state = Number(process.env.SEED ?? 1);
export function random(low, high) {
  state = (state * 48271 + 11) % 2147483647;
  return low + (((state * 48271) % 2147483647) / 2147483647) * (high - low);
}

const PEOPLE = Array.from({ length: 20 }, (_, i) => ({
  id: `p${i}`,
  groups: ["crew"],
  ...(i === 2 && { roles: ["dispatcher"] }),
  sms: `+197055501${10 + i}`,
  ...(i < 2 && {
    slack: `U0P${i}`,
    discord: `10000000000000000${i}`,
    email: `p${i}@example.org`,
    pushover: String(i).repeat(30),
    pager: `555011${i}`,
  }),
}));
/** On every page, so that each case also has failures to report. */
const DEAD_PHONE = PEOPLE[19].sms;

export const test = base.extend({
  /** The providers to add to the usual ones. */
  extras: async ({ task: _ }, use) => use([]),
  rig: async ({ task, extras }, use) => {
    const rig = new Rig(task.name);
    await rig.open(extras);
    await use(rig);
    await rig.close();
  },
});

/** Real `toneout serve` processes under a steady load of pages, and a ledger of what reached the stand-ins. */
class Rig {
  folder = scratchFolder();
  /** Pages answered 201, by their text. */
  accepted = new Map();
  refusals = [];
  deadPhone = DEAD_PHONE;
  dutyOfficersPhone = PEOPLE[0].sms;
  /** Texts sent in, and whether the webhook of each was "taken" or "missed". */
  texted = new Map();
  gateways = [];
  /** How often each page reached each address on each channel. */
  #arrivals = new Map();
  #pagingFailed = "";
  #reportsToDispatch = 0;
  #notices = "";
  #serial = 0;
  #load;
  #name;

  constructor(name) {
    this.#name = name;
  }

  async open(extras) {
    this.standIns = await startStandIns("http", extras);
    const { wire } = this.standIns;
    wire.dead.add(DEAD_PHONE);
    wire.on("arrival", ({ channel, address, text }) => {
      this.lastArrivalAt = Date.now();
      if (address === "failed@example.org") this.#pagingFailed += text;
      else if (text.startsWith("PAGING FAILED: ")) this.#reportsToDispatch += 1;
      else if (text.startsWith("PAGING FAILED for ")) this.#notices += text;
      // A texted page's writer is also told, in a notice that names it, whom it did not reach.
      const key = `${/^(?!PAGING|NOT).*?(Fire \d+)\b/s.exec(text)?.[1]} ${channel} ${address}`;
      this.#arrivals.set(key, this.count(key) + 1);
    });
    // As a load balancer would, webhooks go to whichever gateway is up.
    wire.publicUrl = "https://paging.example.org";
    wire.proxy = (url) => url.replace(wire.publicUrl, this.#anyUrl());
    this.configure();
  }

  configure(escalation = { callAfter: "2h", pagingFailedAfter: "3h" }) {
    const center = {
      center: { name: "Fault Dispatch", timeZone: "America/Denver" },
      people: PEOPLE,
      units: [{ id: "north", defaultDutyOfficer: "p0" }],
      pagingFailed: { emails: ["failed@example.org"] },
      webhooks: this.standIns.environment.WEBHOOK_SECRET
        ? [{ url: this.standIns.webhook.url, events: "pages" }]
        : [],
      escalation,
    };
    writeFileSync(join(this.folder, "center.yaml"), stringify(center));
  }

  count(key) {
    return this.#arrivals.get(key) ?? 0;
  }

  async launch(settings = {}) {
    const PORT = String(await freePort());
    const environment = {
      ...this.standIns.environment,
      PORT,
      PUBLIC_URL: this.standIns.wire.publicUrl,
      TONEOUT_API_TOKEN: "faults",
      // The load is far beyond any carrier's rate.
      TWILIO_SEGMENTS_PER_SECOND: "100000",
      TELNYX_SEGMENTS_PER_SECOND: "100000",
      ...settings,
    };
    const gateway = {
      ...startToneout(["serve"], environment, { cwd: this.folder }),
      url: `http://127.0.0.1:${PORT}`,
      ready: false,
    };
    this.gateways.push(gateway);
    return gateway;
  }

  async start(settings = {}) {
    const gateway = await this.launch(settings);
    await gateway.prints(/Toneout is serving/);
    gateway.ready = true;
    return gateway;
  }

  get dataDir() {
    return join(this.folder, "toneout-data");
  }

  async page(url?: string) {
    const text = `Fire ${++this.#serial}`;
    const started = Date.now();
    const answer = await this.api(
      "/pages",
      {
        to: ["duty-officer:north", "group:crew"],
        text,
        urgent: true,
      },
      url,
    ).catch(() => undefined);
    if (answer?.status === 201) this.accepted.set(text, answer.body.page.id);
    else if (answer) this.refusals.push({ ...answer, ms: Date.now() - started });
    return answer;
  }

  startLoad(url?: string) {
    let running = true;
    const loop = async () => {
      while (running) await Promise.all([this.page(url), sleep(random(50, 250))]);
    };
    const done = loop();
    this.#load = () => {
      running = false;
      return done;
    };
  }

  async stopLoad() {
    await this.#load?.();
  }

  /** The dispatcher texts an urgent page. As Twilio does, the stand-in keeps it whether or not its webhook gets through. */
  async text() {
    const text = `Fire ${++this.#serial}`;
    const answer = await this.standIns.twilio.text(PEOPLE[2].sms, `page urgent crew ${text}`).catch(() => "lost");
    this.texted.set(text, answer === "" ? "taken" : "missed");
  }

  /** The guarantee of the way in: every text has one outcome, and made one page. Those pages are then verified too. */
  async verifyTexts() {
    let messages = [];
    const areAllIn = async () => {
      messages = (await this.api("/messages?limit=5000")).body.messages?.filter(({ via }) => via === "sms") ?? [];
      return messages.length >= this.texted.size;
    };
    await until(areAllIn, () => `only ${messages.length} of ${this.texted.size} texts have an outcome`);
    expect(messages.map(({ text, outcome }) => `${outcome} ${text}`).sort()).toEqual(
      [...this.texted.keys()].map((text) => `acted page urgent crew ${text}`).sort(),
    );
    const pages = await withClient(this.databaseUrl ?? embeddedServer(this.dataDir).url, (client) =>
      client.query("select id, title from pages where kind = 'free-text' and sender_id = 'p2'"),
    );
    expect(pages.rows.map(({ title }) => title).sort()).toEqual([...this.texted.keys()].sort());
    for (const { id, title } of pages.rows) this.accepted.set(title, id);
    const missed = [...this.texted.values()].filter((webhook) => webhook === "missed").length;
    expect(missed).toBeGreaterThan(0);
    return { texts: this.texted.size, missedByWebhook: missed };
  }

  /** Waits until `count` more pages have been accepted. */
  async morePages(count) {
    const target = this.accepted.size + count;
    await until(
      () => this.accepted.size >= target,
      () => `pages are not being accepted: ${JSON.stringify(this.refusals.at(-1))}`,
    );
  }

  /** A report whose mail is refused goes to dispatch, cut to the length of a text. Each page's own notice must then have come. */
  #wasReported(text) {
    return (this.#pagingFailed + (this.#reportsToDispatch > 0 ? this.#notices : "")).includes(`(${text})`);
  }

  /** The guarantee: every delivery of every accepted page arrived or was reported, and each repeat is on record. */
  async verify(extra = {}) {
    await this.stopLoad();
    const counts = { pages: this.accepted.size, deliveries: 0, reportedFailed: 0, inDoubt: 0, repeats: 0, lost: 0 };
    for (const [text, id] of this.accepted) {
      let deliveries = [];
      const isSettled = async () => {
        deliveries = (await this.api(`/pages/${id}`)).body.page?.deliveries;
        return deliveries?.every(
          ({ state, channel }) =>
            state !== "queued" && state !== "sending" && !(channel === "sms" && state === "sent"),
        );
      };
      await until(isSettled, () => `${text} is still pending: ${JSON.stringify(deliveries)}`, 120_000);

      for (const { recipient, channel, state, inDoubt } of deliveries) {
        const address = PEOPLE.find((person) => person.id === recipient.id)[channel === "voice" ? "sms" : channel];
        const arrivals = this.count(`${text} ${channel} ${address}`);
        if (state === "failed")
          await until(
            () => this.#wasReported(text),
            () => `${text} was never reported`,
          );
        expect(arrivals - 1, `repeats of ${text} to ${recipient.id} by ${channel}`).toBeLessThanOrEqual(inDoubt);
        counts.deliveries += 1;
        counts.reportedFailed += Number(state === "failed");
        counts.inDoubt += inDoubt;
        counts.repeats += Math.max(0, arrivals - 1);
        counts.lost += Number(arrivals === 0 && state !== "failed");
      }
    }
    console.log(
      `${this.#name}: ${JSON.stringify({ ...counts, reportsToDispatch: this.#reportsToDispatch, refused: this.refusals.length, ...extra })}`,
    );
    expect(counts.pages).toBeGreaterThan(0);
    expect(counts.lost).toBe(0);
    return counts;
  }

  async close() {
    await this.stopLoad();
    await Promise.all(this.gateways.map((gateway) => gateway.signal("SIGTERM")));
    await this.beforeClose?.();
    const orphan = embeddedServer(this.dataDir);
    if (orphan) process.kill(orphan.pid, "SIGQUIT");
    await this.standIns.close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  #anyUrl() {
    const up = this.gateways.filter((gateway) => gateway.ready && gateway.isRunning());
    return (up[this.#serial % up.length] ?? this.gateways.at(-1)).url;
  }

  async api(path, body?, url = this.#anyUrl()) {
    const response = await fetch(`${url}/api/v1${path}`, {
      headers: { authorization: "Bearer faults", "content-type": "application/json" },
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    return { status: response.status, body: await response.json() };
  }
}

export const NOT_SENT = {
  status: 503,
  body: { error: { code: "unavailable", message: expect.stringMatching(/^NOT SENT/) } },
};
