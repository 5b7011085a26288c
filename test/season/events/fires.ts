import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { DISPATCHERS, UNITS } from "../center.ts";
import type { Dice } from "../dice.ts";
import { fact } from "../facts.ts";
import { callSign, fillIn, STATUSES } from "../people/wordings.ts";
import type { Season } from "../season.ts";

/** What each status is called in a question about it. */
const ASKED_AS = {
  "en-route": "en route",
  "on-scene": "on scene",
  returning: "returning",
  "in-quarters": "in quarters",
};

/** One fire, from its report to its closing. */
export class Fire {
  readonly name: string;
  readonly unit;
  code: string | undefined;
  readonly #season: Season;
  readonly #dice: Dice;
  /** How long crews stay on it. */
  readonly #lasts: number;

  constructor(season: Season, name: string) {
    this.name = name;
    this.#season = season;
    this.#dice = season.dice.for(name);
    this.unit = this.#dice.pick(UNITS);
    this.#lasts = this.#dice.chance(0.25) ? this.#dice.between(8, 16) * HOUR : this.#dice.between(20, 180) * MINUTE;
  }

  report() {
    const { people, desk, agenda } = this.#season;
    const dice = this.#dice;
    const legal = `T${dice.between(1, 11)}N R${dice.between(70, 75)}W Sec ${dice.between(1, 36)}`;
    const named = dice.chance(0.4) ? [dice.pick(this.unit.engines)] : [];
    const text = `smoke ${[dice.pick(this.unit.zones), this.name, legal, ...named].join("; ")}`;
    const means = [fact.report(this.name), ...named.map((engine) => fact.status(engine, "dispatched", this.name))];
    agenda.after(dice.between(2, 9) * MINUTE, () => this.#respond(10));
    const writer = dice.pick(["api", "api", ...DISPATCHERS, this.unit.county]);
    return writer === "api" ? desk.runs(text, means) : people.get(writer).writes(text, { means });
  }

  /** The engines that its page lists go to it. The page may be a while coming, or never come. */
  #respond(patience: number) {
    const { journal, agenda, fires } = this.#season;
    const dice = this.#dice;
    const page = journal.reportOf(this.name)?.page;
    if (!page) return patience > 0 && agenda.after(5 * MINUTE, () => this.#respond(patience - 1));
    this.code = page.code;
    fires.push(this);
    for (const engine of enginesFreeIn(page.text))
      this.#go(engine, dice.chance(0.3) ? dice.between(20, 120) * MINUTE : 0);
    if (dice.chance(0.3)) agenda.after(dice.between(5, 20) * MINUTE, () => this.#sendAnother());
    agenda.after(this.#lasts + dice.between(90, 180) * MINUTE, () => this.#close());
  }

  /** Dispatch adds an engine, even if that takes it off another fire. */
  #sendAnother() {
    const { people, agenda, view } = this.#season;
    const engine = this.#dice.pick(this.unit.engines);
    const means = [fact.status(engine, "dispatched", this.name)];
    agenda.after(3 * MINUTE, () => view.board.get(engine).incident === Number(this.code) && this.#go(engine, 0));
    return people
      .get(this.#dice.pick(DISPATCHERS))
      .writes(`send ${engine} ${this.code}`, { means, choice: /^1 to send/ });
  }

  #go(engine: string, delay: number) {
    const { agenda, errands } = this.#season;
    const dice = this.#dice.for(engine);
    const lead = dice.pick(this.unit.leads);
    const arrival = delay + dice.between(10, 35) * MINUTE;
    const release = arrival + this.#lasts;
    const times = {
      "en-route": delay,
      "on-scene": arrival,
      returning: release,
      "in-quarters": release + 30 * MINUTE,
    };
    const errand = { fire: this };
    errands.set(engine, errand);
    for (const [status, after] of Object.entries(times))
      if (status === "in-quarters" || dice.chance(0.85))
        agenda.after(after, () => errands.get(engine) === errand && this.#status(lead, engine, status));
  }

  #status(lead: string, engine: string, status: string) {
    const dice = this.#dice.for(engine);
    const isAtFire = ["en-route", "on-scene"].includes(status);
    if (isAtFire && this.#season.journal.closingOf(this.code)) return;
    const words = { ENGINE: callSign(dice, engine), CODE: this.code, FIRE: this.name };
    const { people, journal } = this.#season;
    const sendsFor = ({ type, page }) =>
      type === "page.sent" && page.title.startsWith(`${engine} to `) && page.title.endsWith(this.name);
    const codes = [this.code, ...journal.published.filter(sendsFor).map(({ page }) => page.code)];
    return people.get(lead).writes(fillIn(dice.pick(STATUSES[status]), words), {
      // Going to a fire is an answer to its report, and to any page that sent for this engine.
      means: isAtFire
        ? [fact.status(engine, status, this.name), ...codes.map((code) => fact.answer(lead, true, code))]
        : [fact.status(engine, status)],
      choice: new RegExp(`${engine} ${ASKED_AS[status]}${isAtFire ? `.*(${this.code}|${this.name})` : ""}`),
      plainly: `status ${engine} ${ASKED_AS[status]} ${isAtFire ? this.code : ""}`.trim(),
    });
  }

  #close() {
    const { people, view, journal, agenda } = this.#season;
    if (journal.closingOf(this.code)) return;
    agenda.after(2 * HOUR, () => this.#close());
    const text = `close ${this.code} ${this.#dice.pick(["out", "false alarm", "unable to locate", "out, 2.5 ac"])}`;
    const officer = people.get(view.dutyOfficers.get(this.unit.id) ?? DISPATCHERS[0]);
    return officer.writes(text, { means: [fact.closing(this.name)], choice: /^1 to close/ });
  }
}

/** The engines that a smoke report lists, and does not mark as not available. */
export function enginesFreeIn(page: string): string[] {
  const [listed = ""] = /^IA Resources: .*/m.exec(page) ?? [];
  return (
    listed
      .replace(/E-\d+ \(NOT AVAILABLE/g, "(")
      .replace(/\([^)]*\)/g, "")
      .match(/E-\d+/g) ?? []
  );
}
