import { setTimeout as sleep } from "node:timers/promises";
import { loadAdapters } from "../../../adapters/index.ts";
import { nextDue, settle } from "../../../adapters/sandbox/time-travel.ts";
import { startGateway } from "../../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../../src/shells/settings/logger.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { withClient } from "../../support/servers.ts";
import type { Clock } from "./clock.ts";
import { DatabaseLink } from "./database-link.ts";

const PUBLIC_URL = "https://paging.example.org";
const TOKEN = "season-api-token";

/** The machine that Toneout runs on: its gateway, that gateway's link to the database, and all that can befall them. */
export class Host {
  gateway;
  link: DatabaseLink;
  /** What the living gateway has logged as an error while its database was well. */
  readonly errors: { msg: string; err?: string }[] = [];
  readonly #databaseUrl: string;
  readonly #environment: Record<string, string>;
  readonly #clock: Clock;
  readonly #wire;
  #isReadOnly = false;

  constructor({ databaseUrl, centerFile, standIns, clock }) {
    this.#databaseUrl = databaseUrl;
    this.#clock = clock;
    this.#wire = standIns.wire;
    this.#environment = {
      ...standIns.environment,
      TONEOUT_CONFIG: centerFile,
      TONEOUT_API_TOKEN: TOKEN,
      LOG_LEVEL: "error",
      PORT: "0",
      PUBLIC_URL,
    };
    Object.assign(this.#wire, {
      publicUrl: PUBLIC_URL,
      now: () => new Date(clock.at),
      proxy: (url: string) => url.replace(PUBLIC_URL, this.#url),
    });
  }

  /** It is up, and can store things. */
  get isWell(): boolean {
    return this.gateway !== undefined && !this.link.isCut && !this.#isReadOnly;
  }

  get #url(): string {
    if (!this.gateway) throw new Error("The gateway is down");
    return this.gateway.url;
  }

  async start() {
    // Leases are on PostgreSQL's clock, which does not travel with ours.
    await this.#sql("update deliveries set lease_until = clock_timestamp() where state = 'sending'");
    const link = await new DatabaseLink().open(this.#databaseUrl);
    const settings = readSettings({ ...this.#environment, DATABASE_URL: link.url });
    const write = (line: string) => link.isCut || this.#isReadOnly || this.errors.push(JSON.parse(line));
    const logger = createLogger(settings, { write });
    this.link = link;
    this.gateway = await startGateway({ settings, loadAdapters, logger, clock: this.#clock });
  }

  async stop() {
    const { gateway, link } = this;
    this.gateway = undefined;
    await gateway?.stop();
    link?.close();
  }

  /** The gateway loses its database and its callers for good, so nothing that it held in memory is saved. */
  crash() {
    this.link.cut();
    void this.stop();
  }

  async setReadOnly(isReadOnly: boolean) {
    this.#isReadOnly = true;
    await this.#sql(
      "set default_transaction_read_only = off",
      `alter database postgres set default_transaction_read_only = ${isReadOnly}`,
    );
    this.link.cut();
    await this.reconnect();
    this.#isReadOnly = isReadOnly;
  }

  async reconnect() {
    // The pools must first notice that their connections are gone.
    await sleep(10);
    this.link.isCut = false;
  }

  /** Does now what the gateway does every ten seconds. */
  askForMissedTexts() {
    if (this.isWell) this.gateway.missedTexts.nudge();
  }

  /** Does now what the gateway does twice a second, so that it knows by how much its clock is next moved. */
  async glanceAtClock() {
    await this.gateway?.operator.watchClock().catch(() => {});
  }

  /** Waits until the gateway has done all that it can do at this moment. */
  async settle() {
    if (this.isWell) {
      const { gateway, link } = this;
      await settle(gateway, this.#wire, () => link.isCut).catch((error) => {
        if (!link.isCut) throw error;
      });
    }
    if (this.isWell) return;
    await this.glanceAtClock();
    while (this.#wire.isBusy) await sleep(2);
  }

  /** When, by the sun, the gateway next has something to do. */
  async nextDueAt(): Promise<number> {
    const due = this.isWell && (await nextDue(this.gateway, this.#clock.now()));
    return due ? due.getTime() - this.#clock.skew : Number.POSITIVE_INFINITY;
  }

  /** The status is 0 if there was no response. */
  async request(method: string, path: string, body?: object, headers = {}) {
    try {
      const response = await fetch(this.#url + path, {
        method,
        headers: { authorization: `Bearer ${TOKEN}`, "content-type": "application/json", ...headers },
        body: JSON.stringify(body),
      });
      return { status: response.status, body: await response.json() };
    } catch {
      return { status: 0 };
    }
  }

  async get(path: string) {
    const { status, body } = await this.request("GET", `/api/v1${path}`);
    if (status !== 200) throw new Error(`GET ${path} was answered ${status}: ${JSON.stringify(body)}`);
    return body;
  }

  #sql(...statements: string[]) {
    return withClient(this.#databaseUrl, async (client) => {
      for (const statement of statements) await client.query(statement);
    });
  }
}
