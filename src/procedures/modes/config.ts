import { z } from "zod";
import { readKind } from "../../center/resource-kinds.ts";
import { audience, count, duration, id, listOf, number, readAs, timeOfDay, words } from "../../center/values.ts";
import { MINUTE } from "../../kernel/clock.ts";

/** Lowest first. */
export const MODES = ["normal", "high", "red-flag"] as const;
export type Mode = (typeof MODES)[number];

export const POTENTIALS = ["green", "yellow", "tan", "orange", "red"] as const;
export type PotentialColor = (typeof POTENTIALS)[number];

function code(pattern: RegExp, fix: string): z.ZodType<string, string> {
  return readAs((text) => (pattern.test(text) ? text.toUpperCase() : undefined), fix);
}

const weatherZone = z.strictObject({
  id,
  name: words,
  fireZone: code(/^[a-z]{2}z\d{3}$/i, "is not a fire weather zone. Write its state, Z and its number: CAZ250."),
  predictiveServiceArea: code(/^[a-z\d]+$/i, "is not a predictive service area. Write its code: SC08."),
  /** The primary first. */
  weatherStations: listOf(code(/^[\w-]+$/, "is not a weather station's id. Write one such as KCRQ.")),
  notify: audience,
  notifyWhenLowered: audience.optional(),
  /** Whose word on extra staffing is waited for. */
  battalionChiefs: audience.optional(),
});

const need = z.strictObject({
  count: count.prefault("1"),
  kind: words.transform(readKind),
  type: words.optional(),
  /** What to call it, where the kind and type do not say. */
  name: words.optional(),
  /** Asked of another agency, and so not looked for on the board. */
  request: z.boolean().default(false),
});
const response = z.array(need).min(1, "lists nothing. Add what is sent.");

const dispatchModes = z.strictObject({
  evaluateAt: listOf(timeOfDay).prefault(["09:30", "14:30"]),
  checkWarningsEvery: duration.refine((ms) => ms >= MINUTE, "must be 1m or more.").prefault("5m"),
  readingsGoodFor: duration.prefault("90m"),
  confirmChanges: z.boolean().default(false),
  remindEvery: duration.prefault("15m"),
  setByHandFor: duration.prefault("12h"),
  high: z
    .strictObject({
      temperatureAtLeast: number.prefault("90"),
      windOver: number.prefault("15"),
      humidityAtMost: number.prefault("40"),
      firePotential: listOf(z.string().toLowerCase().pipe(z.enum(POTENTIALS))).prefault(["orange", "red"]),
    })
    .prefault({}),
  redFlagCriteria: z
    .strictObject({
      humidityAtMost: number.prefault("15"),
      windAtLeast: number.prefault("25"),
      gustsOver: number.prefault("35"),
      gustsFor: duration.prefault("6h"),
    })
    .prefault({}),
  responses: z.strictObject({ normal: response, high: response, "red-flag": response }).optional(),
  stateContact: audience.default([]),
  /** Paged when a mode is raised while a wildland incident is open. */
  coordinator: audience.default([]),
  /** How long the battalion chiefs have to answer on extra staffing. They are reminded halfway. */
  staffingWithin: duration.prefault("30m"),
});

export type WeatherZone = z.output<typeof weatherZone>;
export type Need = z.output<typeof need>;
export type ModeRules = z.output<typeof dispatchModes>;

export const modeSections = {
  weatherZones: z.array(weatherZone).default([]),
  dispatchModes: dispatchModes.prefault({}),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof modeSections> {}
}
