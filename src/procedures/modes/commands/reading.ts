import { momentOf } from "../../../conversation/vocabulary/quantities.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { after, DAY, MINUTE, nextTimeOfDay } from "../../../kernel/clock.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { type Mode, POTENTIALS, type PotentialColor } from "../config.ts";
import type { Observation } from "../weather.ts";
import type { Moment } from "../zones.ts";

const LONGEST_BY_HAND_MS = 14 * DAY;

const TOMORROW = /(?<=\b(?:until|till?))\s+tomorrow\b|(?<=\b(?:until|till?) [\d:]+ ?(?:[ap]m|hrs)?) tomorrow\b/i;

export function takeMode(text: string): { mode?: Mode; rest: string } {
  const [whole, word = ""] = /^(?:to\s+)?(normal|high|red[\s-]*flag)(?![\p{L}?])[\s,;:.-]*/iu.exec(text) ?? [];
  if (whole === undefined) return { rest: text };
  const mode = /^n/i.test(word) ? "normal" : /^h/i.test(word) ? "high" : "red-flag";
  return { mode, rest: text.slice(whole.length) };
}

/** Finds `until 1800` or `for 6h` among the words. The rest is the reason. */
export function readEnd(moment: Moment, words: string): { until?: Date; reason: string } {
  const refuse = (why: string): Refusal => new Refusal("invalid", `Nothing was changed: ${why}.`);
  const isTomorrow = TOMORROW.test(words);
  const text = words.replace(TOMORROW, "");
  const terms = termsOf(text);
  const end = terms.find((term, at) => means(term, "until") || (at === 0 && term.ms !== undefined));
  const since = isTomorrow
    ? after(nextTimeOfDay(moment.now, "00:00", moment.center.timeZone), MINUTE - 1)
    : moment.now;
  // "Until 6:30" is on the 24-hour clock, as all else in a center is.
  const until = end && momentOf({ ...end, times: end.times?.slice(0, 1) }, { ...moment, now: since });

  // An end that was meant and not understood must not pass for part of the reason.
  const next = end && terms[terms.indexOf(end) + 1];
  if (end && (!until || (!next?.gap && means(next, "later"))))
    throw refuse("the end was not understood. Write UNTIL 1800 or FOR 6H");
  const rest = terms.filter((term) => term !== end);
  if (
    means(rest[0], "later", "arrival") ||
    (means(rest[0], "from") && means(rest[1], "code", "arrival")) ||
    means(rest.at(-1), "question")
  )
    throw refuse("a mode set by hand starts at once. Send it when it should start");
  if (until && !(until > moment.now && until <= after(moment.now, LONGEST_BY_HAND_MS)))
    throw refuse("the end must be within the next 14 days");
  const reason = oneLine(end ? `${text.slice(0, end.start)} ${text.slice(end.end)}` : text);
  return { until, reason: reason.replace(/^[\s,;:.-]+|[\s,;:]+$/g, "") };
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

/** Reads `95F 20mph 12% orange`, `95/12/20g35` or `temp 95 wind 20 rh 12`. Bare numbers could be in any order, and are refused. */
export function readTypedWeather(words: string): TypedWeather {
  const refuse = (why: string): Refusal =>
    new Refusal("invalid", `Nothing was recorded: ${why}. Write it as 95F 20mph 12% orange, or the color alone.`);
  // As it is read over the radio: temperature, humidity, then wind and gusts.
  let rest = words
    .toLowerCase()
    .replace(
      /(?<![\d/])(\d+)\/(\d+)\/(\d+) ?(?:g ?(\d+))?(?![\d/])/,
      (_, f, rh, wind, gust) => `${f}f ${rh}% ${wind}mph ${gust ? `g${gust}` : ""} `,
    );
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
