import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { stringify } from "yaml";
import { EXTRAS, startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { startEmbeddedServer } from "../../src/kernel/store/embedded/server.ts";
import { migrate } from "../../src/kernel/store/migrate.ts";
import { scratchFolder } from "../support/scratch.ts";
import { withClient } from "../support/servers.ts";
import { centerFile, PEOPLE } from "./center.ts";
import { Dice } from "./dice.ts";
import type { Fire } from "./events/fires.ts";
import { Desk } from "./people/desk.ts";
import { Person } from "./people/person.ts";
import { Agenda } from "./rig/agenda.ts";
import { Clock } from "./rig/clock.ts";
import { Host } from "./rig/host.ts";
import { Journal } from "./rig/journal.ts";
import { View } from "./rig/view.ts";

/** A center with a Toneout of its own, and the world around it. */
export class Season {
  readonly clock = new Clock();
  readonly agenda = new Agenda(this.clock);
  readonly desk = new Desk(this);
  readonly dice: Dice;
  readonly journal: Journal;
  readonly people: Map<string, Person>;
  /** Those that have been paged. */
  readonly fires: Fire[] = [];
  /** Where each engine's crew believes that it is going. */
  readonly errands = new Map<string, { fire: Fire }>();
  /** How many fires and orders there have been. */
  named = 0;
  standIns;
  host: Host;
  view: View;
  readonly #folder = scratchFolder();
  #postgres;

  constructor(seed: number, onLine: (line: string) => void) {
    this.dice = new Dice(seed);
    this.journal = new Journal(this.clock, onLine);
    this.people = new Map(PEOPLE.map((listing) => [listing.id, new Person(this, listing)]));
  }

  async open() {
    this.#postgres = await startEmbeddedServer(this.#folder, pino({ level: "silent" }));
    const databaseUrl = this.#postgres.url;
    await withClient(databaseUrl, async (admin) => {
      await admin.query("alter system set fsync = off");
      await admin.query("select pg_reload_conf()");
    });
    await migrate(databaseUrl);

    this.standIns = await startStandIns("http", EXTRAS);
    this.standIns.wire.on("arrival", (arrival) => this.#deliver(arrival));
    const file = join(this.#folder, "center.yaml");
    writeFileSync(file, stringify(centerFile(this.standIns.webhook.url)));
    this.host = new Host({ databaseUrl, centerFile: file, standIns: this.standIns, clock: this.clock });
    this.view = new View(this.host, this.journal);
    await this.host.start();
  }

  async close() {
    this.host?.link && this.host.crash();
    await Promise.all([this.standIns?.close(), this.#postgres?.stop()]);
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Whether a text would go if Toneout were right. */
  get couldText(): boolean {
    return this.host.isWell && !["twilio", "telnyx"].every((provider) => this.standIns.wire.isBroken(provider));
  }

  #deliver(arrival) {
    const { channel, address, text, raw, edited } = arrival;
    if (channel === "webhook") return this.journal.publish(JSON.parse(text));
    if (edited) return;
    const person = [...this.people.values()].find(({ addresses }) => addresses.includes(address));
    // Texts and calls name their delivery in the address for their receipt, and a mail in its id.
    const [, delivery] = /delivery(?:=|%3D)(\d+)/.exec(raw) ?? /^Message-ID: <(.*)>/im.exec(raw) ?? [];
    this.journal.hear({ to: person?.id ?? address, channel, text, delivery });
    person?.receives(arrival);
  }
}
