import { SECOND } from "../../../src/kernel/clock.ts";
import type { Sent } from "../rig/journal.ts";
import type { Season } from "../season.ts";
import { Answering } from "./answering.ts";
import { chooseDigit, isQuestion } from "./choosing.ts";

/** What someone is trying to say. */
export interface Intent {
  readonly means: readonly string[];
  /** Fits the choice that says the same, if Toneout asks what was meant. */
  readonly choice?: RegExp;
  /** The same again in the documented words, if no choice fits. */
  readonly plainly?: string;
}

/** Someone with a phone, who reads only what reaches it. */
export class Person {
  readonly id: string;
  readonly dice;
  /** They text from the first. The center may give them the other in its place. */
  readonly numbers: string[];
  readonly slack: string | undefined;
  readonly addresses: readonly string[];
  /** Whether they are off the list, and when they or their number last came on or went off it. */
  readonly listing = { isRemoved: false, changedAt: 0 };
  readonly #season: Season;
  readonly #answering: Answering;
  #lastIntent: Intent | undefined;

  constructor(season: Season, { id, sms, slack, email, discord, pushover, pager }) {
    this.id = id;
    this.dice = season.dice.for(id);
    this.numbers = [sms, sms.replace("970", "720")];
    this.slack = slack;
    this.addresses = [...this.numbers, slack, email, discord, pushover, pager];
    this.#season = season;
    this.#answering = new Answering(season, this);
  }

  /** By text, or now and then in Slack. */
  async writes(text: string, intent: Intent) {
    const { twilio, slack } = this.#season.standIns;
    this.#lastIntent = intent;
    if (this.slack && this.dice.chance(0.25))
      return this.#send({ via: "slack", address: this.slack, text, ...intent }, () =>
        slack.directMessage(this.slack, text),
      );

    // Twilio keeps a text whatever becomes of its webhook, so its writer may count on it.
    const [address] = this.numbers;
    this.#season.journal.send({ from: this.id, via: "sms", address, text, means: intent.means, wentThrough: true });
    const onTheSpot = await twilio.text(address, text).catch(() => this.#season.host.askForMissedTexts());
    if (onTheSpot) this.#season.journal.hear({ to: this.id, channel: "sms", text: onTheSpot });
  }

  clicks(button, means: string[]) {
    this.#lastIntent = { means };
    return this.#send({ via: "slack", address: this.slack, means }, () =>
      this.#season.standIns.slack.click(this.slack, button),
    );
  }

  presses(address: string, key: string, means: string[]) {
    this.#lastIntent = { means };
    return this.#send({ via: "voice", address, means }, () => this.#season.standIns.twilio.press(address, key));
  }

  receives(arrival) {
    this.#answering.notice(arrival);
    const asked = this.#lastIntent;
    if (!asked || arrival.channel === "voice" || !isQuestion(arrival.text)) return;
    const dice = this.dice.for("questions");
    if (dice.chance(0.1)) return;
    this.#season.agenda.after(dice.between(10, 60) * SECOND, () => {
      // Having written something else since, they know that the question no longer stands.
      if (this.#lastIntent !== asked) return;
      const reply = chooseDigit(arrival.text, asked, (code) => this.#answering.intentFor(code));
      return reply && this.writes(reply.text, reply.intent);
    });
  }

  async #send({ via, address, text, means }: Partial<Sent>, deliver: () => Promise<unknown>) {
    const { journal, host } = this.#season;
    const sent = journal.send({ from: this.id, via, address, text, means, wentThrough: false });
    await deliver().then(
      async () => {
        // Slack is answered before the message is stored, and its writer is told afterwards if it could not be.
        await host.settle();
        sent.wentThrough = host.isWell;
      },
      () => journal.note(`${this.id} is shown an error`),
    );
  }
}
