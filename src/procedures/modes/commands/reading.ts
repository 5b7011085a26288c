import { takeCode } from "../../../conversation/command.ts";
import { after, DAY, HOUR, MINUTE, nextTimeOfDay } from "../../../kernel/clock.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { type Mode, POTENTIALS, type PotentialColor } from "../config.ts";
import type { Observation } from "../weather.ts";
import type { Moment } from "../zones.ts";

const LONGEST_BY_HAND_MS = 14 * DAY;

export function takeMode(text: string): { mode?: Mode; rest: string } {
  const [whole, word = ""] = /^(?:to\s+)?(normal|high|red[\s-]*flag)(?![\p{L}?])[\s,;:.-]*/iu.exec(text) ?? [];
  if (whole === undefined) return { rest: text };
  const mode = /^n/i.test(word) ? "normal" : /^h/i.test(word) ? "high" : "red-flag";
  return { mode, rest: text.slice(whole.length) };
}

const UNTIL =
  /\b(?:until|till?)\s+(?<tomorrow>tomorrow\s+)?(?<hour>\d{1,2})(?::?(?<minute>\d\d))?\s*(?<half>[ap]m)?(?:\s*h(?:rs|ours)\b)?(?<after>\s+tomorrow)?(?![\p{L}\d/:])/iu;
const FOR = /(?:\bfor\s+|^)(\d+(?:\.\d+)?)\s*(?:(m)(?:in(?:ute)?s?)?|(h)(?:rs?|ours?)?|d(?:ays?)?)\b/i;
const NAMES_A_DAY =
  /^\s*(?:on )?(?:(?:mon|tues?|wed(?:nes)?|thur?s?|fri|sat(?:ur)?|sun)(?:day)?\b|\d\d?\/\d|the \d)/i;
const LATER = /^(?:tomorrow|tonight|later|starting|(?:at|from|after) \d)(?![\p{L}'’])|\?$/iu;

/** Finds `until 1800` or `for 6h` among the words. The rest is the reason. */
export function readEnd(moment: Moment, words: string): { until?: Date; reason: string } {
  const [clock, span] = [UNTIL.exec(words), FOR.exec(words)];
  const until = clock
    ? clockTime(moment, clock.groups ?? {})
    : span && after(moment.now, Number(span[1]) * (span[2] ? MINUTE : span[3] ? HOUR : DAY));
  const reason = words
    .replace((clock ?? span)?.[0] ?? "", " ")
    .replace(/\s+/g, " ")
    .replace(/^[\s,;:.-]+|[\s,;:]+$/g, "");
  // An end that was meant and not understood must not pass for part of the reason.
  const onAnotherDay = clock && NAMES_A_DAY.test(words.slice(clock.index + clock[0].length));
  if (onAnotherDay || (!until && /\b(?:until|till?)\b/i.test(words)))
    throw new Refusal("invalid", "Nothing was changed: the end was not understood. Write UNTIL 1800 or FOR 6H.");
  if (LATER.test(reason))
    throw new Refusal(
      "invalid",
      "Nothing was changed: a mode set by hand starts at once. Send it when it should start.",
    );
  if (until && !(until > moment.now && until <= after(moment.now, LONGEST_BY_HAND_MS)))
    throw new Refusal("invalid", "Nothing was changed: the end must be within the next 14 days.");
  return { until: until ?? undefined, reason };
}

function clockTime({ center, now }: Moment, parts: Record<string, string | undefined>): Date | undefined {
  const { hour, minute, half, tomorrow = parts.after } = parts;
  const [hours, minutes] = [Number(hour), Number(minute ?? 0)];
  // "until 6" could be morning or evening.
  if ((!minute && !half) || minutes > 59 || (half ? hours > 12 : hours * 60 + minutes > 24 * 60)) return undefined;
  const onClock = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours % 24;
  const since = tomorrow ? after(nextTimeOfDay(now, "00:00", center.timeZone), -1) : now;
  return nextTimeOfDay(since, `${String(onClock).padStart(2, "0")}:${minute ?? "00"}`, center.timeZone);
}

interface TypedWeather {
  readonly values?: Omit<Observation, "at">;
  readonly color?: PotentialColor;
}

const NUMBER = String.raw`((?:(?<!\d)-)?\d+(?:\.\d+)?)`;
/** Gusts come first, or their "mph" would be taken for the wind's. */
const MEASURES = {
  gust: { label: "gusts?|gusting|g", unit: "mph", range: [0, 200] },
  temperature: { label: "temp(?:erature)?", unit: "°?\\s*f|°|degrees", range: [-60, 135] },
  wind: { label: "winds?", unit: "mph", range: [0, 200] },
  humidity: { label: "rh|humidity", unit: "%|percent", range: [0, 100] },
} as const;

/** Reads `95F 20mph 12% orange` or `temp 95 wind 20 rh 12`. Bare numbers could be in any order, and are refused. */
export function readTypedWeather(words: string): TypedWeather {
  const refuse = (why: string): Refusal =>
    new Refusal("invalid", `Nothing was recorded: ${why}. Write it as 95F 20mph 12% orange, or the color alone.`);
  let rest = words.toLowerCase();
  const take = (pattern: string): string | undefined => {
    const match = new RegExp(pattern).exec(rest);
    if (match) rest = rest.replace(new RegExp(pattern), " ");
    return match?.slice(1).find(Boolean);
  };
  const [gust = null, temperature = null, wind = null, humidity = null] = Object.entries(MEASURES).map(
    ([name, { label, unit, range }]) => {
      const suffix = `\\s*(?:${unit})(?![a-z])`;
      const typed =
        (name === "gust" ? undefined : take(`(?:\\b(?:${label})[\\s:=]*)?${NUMBER}${suffix}`)) ??
        take(`\\b(?:${label})[\\s:=]*${NUMBER}(?:${suffix})?`);
      if (typed && (Number(typed) < range[0] || Number(typed) > range[1]))
        throw refuse(`${name} cannot be ${typed}`);
      return typed ? Number(typed) : null;
    },
  );
  const named = take(`(?:(?:fire )?potential[\\s:=]*)?\\b(${POTENTIALS.join("|")})\\b`);
  const color = POTENTIALS.find((known) => known === named);

  const unread = rest.replace(/\b(?:rh|humidity|winds?|and)\b|[\s,;.]+/g, " ").trim();
  if (unread) throw refuse(`"${unread.replace(/\s+/g, " ")}" was not understood`);
  if (color && [gust, temperature, wind, humidity].every((value) => value === null)) return { color };
  if ([temperature, wind, humidity].includes(null)) throw refuse("temperature, wind and humidity are all needed");
  return { values: { temperature, wind, gust, humidity }, color };
}

/** Reads `yes 1042 one engine` or `1042 no`. `adding` is undefined where the words could be taken either way. */
export function readStaffing(words: string): { adding?: boolean; code?: number; rest: string } {
  const before = takeCode(words);
  const [whole = "", no, yes] =
    /^(?:(no(?:ne|pe)?|n|not adding|negative)|(yes|y|adding|affirmative))(?: (?:extra |additional )?staffing)?(?![\p{L}'’/])[\s,;:.!-]*/iu.exec(
      before.rest,
    ) ?? [];
  const { code = before.code, rest } = before.code
    ? { rest: before.rest.slice(whole.length) }
    : takeCode(before.rest.slice(whole.length));
  const doubtful =
    /\?|\b(?:maybe|not sure|unsure|yet)\b/i.test(rest) ||
    (no
      ? /^(?:problem|idea|word|answer|decision)\b|(?<!not )\b(?:adding|will add)\b/i
      : /^(?:no|none|nothing|nobody|0)\b|\bnot adding\b/i
    ).test(rest);
  return { adding: (no || yes) && !doubtful ? Boolean(yes) : undefined, code, rest };
}
