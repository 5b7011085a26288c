import { HOUR, MINUTE, SECOND } from "../../../src/kernel/clock.ts";
import { PEOPLE } from "../center.ts";
import type { Dice } from "../dice.ts";
import { pageLeaders } from "../events/asides.ts";
import type { Season } from "../season.ts";

export const PROVIDERS = ["twilio", "telnyx", "slack", "discord", "email", "pushover", "pager"];

/** One thing going wrong for a while. */
export interface Outage {
  /** What it breaks. Nothing is broken twice at once. */
  readonly parts: readonly string[];
  readonly detail: string;
  readonly lasts: number;
  /** Has it wait for the next operation, and strike on this side of its commit. */
  readonly atCommit?: "before" | "after";
  begin(): unknown;
  end(): unknown;
}

/** Mostly a moment, and sometimes longer than Toneout waits for anything. */
function aWhile(dice: Dice): number {
  const most = { blip: MINUTE, minutes: 8 * MINUTE, long: 45 * MINUTE };
  return dice.between(5 * SECOND, most[dice.weighted({ blip: 5, minutes: 4, long: 1 })]);
}

function ofProviders({ standIns: { wire } }: Season, dice: Dice, parts: string[]): Outage {
  const how = dice.pick(["error", "error", "rate-limit", "reset", "bad-token"]);
  return {
    parts,
    detail: `${parts.join(", ")} (${how})`,
    lasts: dice.between(20 * SECOND, dice.chance(0.2) ? 8 * MINUTE : 2 * MINUTE),
    begin: () => parts.map((provider) => wire.break(provider, how)),
    end: () => parts.map((provider) => wire.mend(provider)),
  };
}

function atCommit(dice: Dice) {
  const side = dice.pick(["before", "after"] as const);
  return { parts: ["host"], atCommit: side, detail: `just ${side} a commit`, lasts: aWhile(dice) };
}

/** Each kind of outage: how often it comes, against the others, and what it does. */
export const OUTAGES: Record<string, { weight: number; make(season: Season, dice: Dice): Outage }> = {
  crash: {
    weight: 4,
    make: ({ host }, dice) => ({ ...atCommit(dice), begin: () => host.crash(), end: () => host.start() }),
  },
  restart: {
    weight: 1,
    make: ({ host }, dice) => ({
      parts: ["host"],
      detail: "a clean stop",
      lasts: aWhile(dice),
      begin: () => host.gateway.audit().then(() => host.stop()),
      end: () => host.start(),
    }),
  },
  "database down": {
    weight: 3,
    make: ({ host }, dice) => ({ ...atCommit(dice), begin: () => host.link.cut(), end: () => host.reconnect() }),
  },
  "database read-only": {
    weight: 1,
    make: ({ host }, dice) => ({
      parts: ["host"],
      detail: "as after a failover",
      lasts: aWhile(dice),
      begin: () => host.setReadOnly(true),
      end: () => host.setReadOnly(false),
    }),
  },
  "provider down": {
    weight: 6,
    make: (season, dice) =>
      ofProviders(
        season,
        dice,
        dice.pick([["twilio"], ["twilio", "telnyx"], ["slack"], ...PROVIDERS.map((one) => [one])]),
      ),
  },
  "every provider down": {
    weight: 1,
    make(season, dice) {
      const outage = ofProviders(season, dice, PROVIDERS);
      // Only a page that is trying to go shows that none can.
      return { ...outage, lasts: outage.lasts + MINUTE, begin: () => outage.begin() && pageLeaders(season) };
    },
  },
  "texts cannot be listed": {
    weight: 1,
    make: ({ standIns: { twilio } }, dice) => ({
      parts: ["list of texts"],
      detail: "by Twilio",
      lasts: aWhile(dice),
      begin: () => Object.assign(twilio, { listsMessages: false }),
      end: () => Object.assign(twilio, { listsMessages: true }),
    }),
  },
  "phone dead": {
    weight: 1,
    make({ standIns: { wire }, people }, dice) {
      const { id, numbers } = people.get(dice.pick(PEOPLE).id);
      return {
        parts: ["a phone"],
        detail: id,
        lasts: aWhile(dice),
        begin: () => numbers.map((number) => wire.dead.add(number)),
        end: () => wire.dead.clear(),
      };
    },
  },
  "weather service down": {
    weight: 1,
    make({ standIns: { weather } }, dice) {
      const how = dice.pick(["down", "nonsense"]);
      const lasts = dice.between(1, 3) * HOUR;
      return { parts: ["weather"], detail: how, lasts, begin: () => weather.break(how), end: () => weather.mend() };
    },
  },
  "clock moved": {
    weight: 2,
    make({ clock }, dice) {
      const minutes = dice.pick([-1, 1]) * dice.pick([1, 2, 5, 20, 60, 90]);
      return {
        parts: ["clock"],
        detail: `${Math.abs(minutes)} min ${minutes < 0 ? "back" : "ahead"}`,
        lasts: aWhile(dice),
        begin: () => Object.assign(clock, { skew: minutes * MINUTE }),
        end: () => Object.assign(clock, { skew: 0 }),
      };
    },
  },
};
