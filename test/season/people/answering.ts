import { MINUTE, SECOND } from "../../../src/kernel/clock.ts";
import { AGENCIES, DISPATCHERS } from "../center.ts";
import { fact } from "../facts.ts";
import type { Season } from "../season.ts";
import { isQuestion } from "./choosing.ts";
import type { Person } from "./person.ts";
import { ANSWERS, fillIn } from "./wordings.ts";

const DELAYS = {
  prompt: [15 * SECOND, 170 * SECOND],
  slow: [170 * SECOND, 12 * MINUTE],
  late: [12 * MINUTE, 50 * MINUTE],
};
const PACES = {
  page: { prompt: 55, slow: 20, late: 10, never: 15 },
  offer: { prompt: 20, slow: 25, late: 35, never: 20 },
};
const ODDS_OF_YES = { page: 0.88, offer: 0.4 };

/** A page on someone's phone, and what they have made up their mind to say to it. */
interface Asked {
  readonly code: string;
  readonly kind: "page" | "offer";
  readonly text: string;
  /** When it last reached them. */
  at: number;
  readonly isYes: boolean;
  buttons: readonly { label: string }[];
  isAnswered: boolean;
}

/** How one person deals with the pages that reach them. */
export class Answering {
  readonly #season: Season;
  readonly #person: Person;
  readonly #asked = new Map<string, Asked>();
  /** The page that is at the foot of their screen, unless something else has since asked for a reply. */
  #latest: Asked | undefined;
  #lastCall;

  constructor(season: Season, person: Person) {
    this.#season = season;
    this.#person = person;
  }

  notice(arrival) {
    const { channel, text, buttons } = arrival;
    if (channel === "voice") return this.#ring(arrival);
    if (!["sms", "slack"].includes(channel)) return;
    if (isQuestion(text) || text.includes("dispatch status")) this.#latest = undefined;
    const [, verb, code] =
      /Reply (ACK|ACCEPT) (\d+)/.exec(text) ?? /^(ack|accept) (\d+)$/.exec(buttons[0]?.value) ?? [];
    if (!code) return;
    this.#latest = this.#asked.get(code) ?? this.#makeUpMind(code, /ack/i.test(verb) ? "page" : "offer", text);
    this.#latest.at = this.#season.clock.at;
    if (buttons.length > 0) this.#latest.buttons = buttons;
  }

  intentFor(code: string) {
    const asked = this.#asked.get(code);
    if (!asked) return undefined;
    const { kind, isYes } = asked;
    const plainly = fillIn(ANSWERS[kind][isYes ? "yes" : "no"][0], { CODE: code });
    const engine = AGENCIES.find(({ contacts }) => contacts.includes(this.#person.id))?.engine;
    const commits = kind === "offer" && isYes ? [fact.status(engine, "dispatched")] : [];
    const means = [fact.answer(this.#person.id, isYes, code), ...commits];
    return { isYes, means, plainly, choice: new RegExp(`for ${plainly}\\b`, "i") };
  }

  #makeUpMind(code: string, kind: Asked["kind"], text: string): Asked {
    const { clock, agenda } = this.#season;
    const dice = this.#person.dice.for(code);
    const isYes = dice.chance(ODDS_OF_YES[kind]);
    const asked = { code, kind, text, at: clock.at, isYes, buttons: [], isAnswered: false };
    this.#asked.set(code, asked);
    const isOnlyNews = DISPATCHERS.includes(this.#person.id) && text.includes("SMOKE REPORT");
    const pace = isOnlyNews && dice.chance(0.9) ? "never" : dice.weighted(PACES[kind]);
    if (pace !== "never") agenda.after(dice.between(...DELAYS[pace]), () => this.#answer(asked));
    return asked;
  }

  #answer(asked: Asked) {
    if (asked.isAnswered) return;
    asked.isAnswered = true;
    const { code, kind, isYes, buttons } = asked;
    const dice = this.#person.dice.for(code);
    const intent = this.intentFor(code);
    const button = buttons[isYes ? 0 : 1];
    if (dice.chance(0.3) && button) return this.#person.clicks(button, intent.means);
    const wordings = ANSWERS[kind][isYes ? "yes" : "no"];
    const usable = this.#goesWithoutSaying(asked) ? wordings : wordings.filter((one) => one.includes("CODE"));
    return this.#person.writes(fillIn(dice.pick(usable), { CODE: code }), intent);
  }

  /** People leave out the code of the page in front of them, unless a fire that they owe an answer is just above it. */
  #goesWithoutSaying(asked: Asked): boolean {
    const isFire = ({ text }: Asked) => text.includes("SMOKE REPORT");
    const owed = [...this.#asked.values()].filter(
      ({ isAnswered, at }) => !isAnswered && at > asked.at - 6 * MINUTE,
    );
    return asked === this.#latest && (isFire(asked) || !owed.some(isFire));
  }

  /** They pick up about half of the calls about a fire or an offer, which they know by its name. */
  #ring(call) {
    this.#lastCall = call;
    const [, name] = /(?:Location:|OFFER E \d+) (\w+ \w+)/.exec(call.text) ?? [];
    const isOffer = call.text.startsWith("OFFER");
    const asked = [...this.#asked.values()].findLast(
      ({ text, kind }) =>
        name && text.includes(name) && (isOffer ? kind === "offer" : text.includes("SMOKE REPORT")),
    );
    if (!asked || this.#person.dice.for(`call ${asked.code}`).chance(0.5)) return;
    this.#season.agenda.after(20 * SECOND, () => {
      if (this.#lastCall !== call) return;
      asked.isAnswered = true;
      return this.#person.presses(call.address, asked.isYes ? "1" : "2", this.intentFor(asked.code).means);
    });
  }
}
