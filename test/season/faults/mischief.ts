import { DAY, MINUTE } from "../../../src/kernel/clock.ts";
import { START } from "../rig/clock.ts";
import type { Season } from "../season.ts";
import { OUTAGES, type Outage } from "./outages.ts";
import { disturbWebhooks } from "./webhooks.ts";

/** For each point of density. */
const OUTAGES_A_DAY = 0.8;

/** Injects a season's faults. One is counted when it strikes, and not if what it would break is broken already. */
export class Mischief {
  readonly #season: Season;
  readonly #density: number;
  readonly #broken = new Set<string>();
  #ambush: { side: Outage["atCommit"]; sprung: () => void } | undefined;

  constructor(season: Season, density: number) {
    this.#season = season;
    this.#density = density;
    disturbWebhooks(season, density);
  }

  /** Half of a day's outages come close to its busy moments, where they can do most harm. */
  planDay(day: number, busyMoments: readonly number[]) {
    const weights = Object.fromEntries(Object.entries(OUTAGES).map(([kind, { weight }]) => [kind, weight]));
    for (let n = 0; n < OUTAGES_A_DAY * this.#density; n++) {
      const dice = this.#season.dice.for(`outage ${day} ${n}`);
      const at = dice.chance(0.5)
        ? dice.pick(busyMoments) + dice.between(-2 * MINUTE, 12 * MINUTE)
        : START + day * DAY + dice.between(MINUTE, DAY);
      const kind = dice.weighted(weights);
      this.#season.agenda.at(at, () => this.#inject(kind, OUTAGES[kind].make(this.#season, dice)));
    }
  }

  /** Lets an outage that is waiting for a commit strike during `work`, and not during the checks' own requests. */
  async during(work: () => Promise<void>) {
    const { host } = this.#season;
    // The heartbeat's, which notes the time for the next gateway to find.
    if (this.#ambush) await host.gateway.audit();
    host.link.trap = this.#ambush;
    await work();
    host.link.trap = undefined;
  }

  async #inject(kind: string, outage: Outage) {
    if (outage.parts.some((part) => this.#broken.has(part))) return;
    for (const part of outage.parts) this.#broken.add(part);
    if (outage.atCommit) this.#ambush = { side: outage.atCommit, sprung: () => this.#strike(kind, outage) };
    else await this.#strike(kind, outage);
  }

  #strike(kind: string, outage: Outage) {
    const { journal, agenda, host } = this.#season;
    if (outage.atCommit) this.#ambush = undefined;
    journal.fault(kind, outage.detail);
    agenda.after(outage.lasts, async () => {
      journal.note(`MENDED ${kind}: ${outage.detail}`);
      await outage.end();
      for (const part of outage.parts) this.#broken.delete(part);
      host.askForMissedTexts();
    });
    return outage.begin();
  }
}
