import type { Person } from "../../src/center/people.ts";
import { addressOf } from "../../src/center/people.ts";
import { readDuration, timeOfDay } from "../../src/kernel/clock.ts";
import { suggestion, takeName } from "../../src/kernel/wording/names.ts";
import { listed } from "../../src/kernel/wording/plain.ts";
import type { Gateway } from "../../src/shells/gateway/gateway.ts";
import { changeSky } from "./sky.ts";
import type { StandIns } from "./stand-ins/index.ts";
import { type Arrival, FAULTS, PROVIDERS } from "./stand-ins/wire.ts";
import { advance, type MovableClock } from "./time-travel.ts";

export interface Sandbox {
  readonly gateway: Gateway;
  readonly standIns: StandIns;
  readonly clock: MovableClock;
}

export interface Action {
  readonly usage: string;
  readonly summary: string;
  run(words: string): Promise<string>;
}

/** What a visitor can do to the made-up world, each by its first word. They act only through the stand-ins. */
export function visitorActions({ gateway, standIns, clock }: Sandbox): Record<string, Action> {
  const { wire, twilio, telnyx, pushover, slack, discord, weather } = standIns;
  const { center } = gateway.operator;
  const withButtons: Arrival[] = [];
  wire.on("arrival", (arrival) => arrival.buttons.some(({ value }) => value) && withButtons.push(arrival));

  const byPerson =
    (act: (person: Person, rest: string) => Promise<string>): Action["run"] =>
    async (words) => {
      const named = takeName(words, (name) => gateway.operator.center.findPerson(name));
      const [typed = ""] = words.split(" ");
      return named
        ? act(named.found, named.rest)
        : `Nobody is called "${typed}".${suggestion(
            typed,
            gateway.operator.center.config.people.map(({ id }) => id),
          )}`;
    };

  const viaSlack = async ({ slack: id, name }: Person, text: string): Promise<string> =>
    id ? slack.command(id, "/toneout", text) : `${name} is not on Slack.`;

  return {
    as: {
      usage: "as PERSON WORDS",
      summary: "text the gateway from that person's phone",
      run: byPerson(async (person, text) => (person.sms ? twilio.text(person.sms, text) : viaSlack(person, text))),
    },
    telnyx: {
      usage: "telnyx PERSON WORDS",
      summary: "text the standby's number instead",
      run: byPerson(async ({ sms, name }, text) =>
        sms ? telnyx.text(sms, text).then(() => "") : `${name} has no cell.`,
      ),
    },
    slack: { usage: "slack PERSON WORDS", summary: "type /toneout WORDS in Slack", run: byPerson(viaSlack) },
    discord: {
      usage: "discord PERSON WORDS",
      summary: "message the bot in Discord",
      run: byPerson(async ({ discord: id, name }, text) =>
        id ? discord.directMessage(id, text).then(() => "") : `${name} is not on Discord.`,
      ),
    },
    click: {
      usage: "click PERSON",
      summary: "press the first button of their latest page in chat",
      run: byPerson(async (person) => {
        const page = withButtons.findLast(({ channel, address }) => addressOf(person, channel) === address);
        if (!page?.buttons[0]) return `${person.name} has no page with a button.`;
        return page.channel === "slack"
          ? slack.click(page.address, page.buttons[0]).then(() => "")
          : discord.click(page.address, page.buttons[0]);
      }),
    },
    press: {
      usage: "press PERSON KEY",
      summary: "press a key on their latest call",
      run: byPerson((person, key) => twilio.press(person.voice ?? "", key || "1")),
    },
    dial: {
      usage: "dial PERSON",
      summary: "call the center's number from their phone",
      run: byPerson((person) => twilio.call(person.voice ?? "")),
    },
    pushover: {
      usage: "pushover PERSON",
      summary: "tap Acknowledge in their Pushover app",
      run: byPerson((person) => pushover.acknowledge(person.pushover ?? "").then(() => "")),
    },
    wait: {
      usage: "wait 3m",
      summary: "move the clock on",
      async run(words) {
        const ms = readDuration(words);
        if (!ms) return "Say how long: 90s, 3m, 12h or 2d.";
        await advance(gateway, wire, clock, ms);
        return `It is now ${timeOfDay(clock.now(), center.timeZone)} at the center.`;
      },
    },
    ...(center.config.weatherZones.length > 0 && {
      sky: {
        usage: "sky [ZONE] WEATHER",
        summary: 'hot, mild, warning, cancel; "sky" lists the rest',
        run: async (words) => changeSky(center, weather, clock, words),
      },
    }),
    break: {
      usage: "break PROVIDER [FAULT]",
      summary: `${PROVIDERS.join(", ")}`,
      async run(words) {
        const [name, kind = "error"] = words.toLowerCase().split(/\s+/);
        const [provider, fault] = [PROVIDERS.find((p) => p === name), FAULTS.find((f) => f === kind)];
        if (!provider || !fault)
          return `Name ${listed(PROVIDERS, "or")}, and then perhaps ${listed(FAULTS, "or")}.`;
        wire.break(provider, fault);
        return `${provider} is broken (${fault}). Send a page to see what follows, and "mend" to undo it.`;
      },
    },
    mend: {
      usage: "mend",
      summary: "make every provider work again",
      async run() {
        for (const provider of PROVIDERS) wire.mend(provider);
        weather.mend();
        return "Every provider works.";
      },
    },
    people: {
      usage: "people",
      summary: "list the example's people",
      run: async () =>
        gateway.operator.center.config.people
          .map(({ id, name, roles }) => `${id.padEnd(20)}${name} (${roles.join(", ")})`)
          .join("\n"),
    },
  };
}
