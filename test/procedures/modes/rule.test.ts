import { expect, test } from "vitest";
import { readObservations } from "../../../adapters/weather/nws-observations.ts";
import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { modeSections } from "../../../src/procedures/modes/config.ts";
import {
  gustySpell,
  isFresh,
  isHigh,
  redFlagCriterion,
  rule,
  toReading,
} from "../../../src/procedures/modes/rule.ts";

const rules = modeSections.dispatchModes.parse(undefined);
const conditions = ({ color = "orange", gustyMs = 0, ...values }) => ({
  reading: toReading({ at: 0, temperature: 95, wind: 20, humidity: 20, gust: null, ...values }, "a station"),
  potential: color ? { color } : undefined,
  gustyMs,
});

test.each([
  [{ temperature: 90 }, true],
  [{ temperature: 89.5 }, true],
  [{ temperature: 89.49 }, false],
  [{ wind: 16 }, true],
  [{ wind: 15.5 }, true],
  [{ wind: 15.49 }, false],
  [{ wind: 15, gust: 40 }, false],
  [{ wind: 0 }, false],
  [{ humidity: 40.49 }, true],
  [{ humidity: 40.5 }, false],
  [{ humidity: 14 }, true],
  [{ color: "red" }, true],
  [{ color: "tan" }, false],
  [{ color: null }, undefined],
  [{ humidity: null }, undefined],
  [{ wind: null }, undefined],
  [{ color: null, temperature: 70 }, false],
])("High with %o is %s", (changes, expected) => {
  expect(isHigh(conditions(changes), rules)).toBe(expected);
});

test.each([
  [32.2, 25, true],
  [31.9, 25, false],
  [32.2, 24.9, false],
])("%d C and %d km/h are converted before they are rounded", (celsius, kmh, expected) => {
  const [observation] = readObservations({
    properties: {
      timestamp: "2026-07-15T20:00:00+00:00",
      temperature: { value: celsius, unitCode: "wmoUnit:degC" },
      windSpeed: { value: kmh, unitCode: "wmoUnit:km_h-1" },
      relativeHumidity: { value: 20, unitCode: "wmoUnit:percent" },
    },
  });
  expect(isHigh(conditions(observation), rules)).toBe(expected);
});

test.each([
  [{ humidity: 15, wind: 25 }, "dry wind"],
  [{ humidity: 16, wind: 25 }, undefined],
  [{ humidity: 15, wind: 24 }, undefined],
  [{ gustyMs: 6 * HOUR }, "gusts"],
  [{ gustyMs: 6 * HOUR - MINUTE }, undefined],
])("the red-flag criterion met by %o is %s", (changes, expected) => {
  expect(redFlagCriterion(conditions(changes), rules)).toBe(expected);
});

test.each([
  [[36, 36, 36, 36, 36, 36, 36], 6],
  [[36, 36, 36, 35, 36, 36, 36], 2],
  [[36, 36, null, 36, 36, 36, 36], 1],
])("hourly gusts of %j, newest first, make a spell of %d h", (gusts, hours) => {
  const history = gusts.map((gust, index) => ({ at: -index * HOUR, wind: 20, gust }));
  expect(gustySpell(history, 0, rules)).toBe(hours * HOUR);
});

test.each([
  [[40, null, 40, null, 40], 20, 20],
  [[40, 40, null, null, 40], 20, 5],
  [[40, 40, null, null, 40], null, 20],
  [[40, 40, null, null, 40], 36, 20],
])("five-minute gusts of %j, with a wind of %s, make a spell of %d min", (gusts, wind, minutes) => {
  const history = gusts.map((gust, index) => ({ at: -index * 5 * MINUTE, wind, gust }));
  expect(gustySpell(history, 0, rules)).toBe(minutes * MINUTE);
});

test("a reading is good for 90 minutes and no longer", () => {
  expect([90 * MINUTE, 90 * MINUTE + 1].map((now) => isFresh({ at: 0 }, now, rules))).toEqual([true, false]);
});

test("a warning counts from its onset until its end, and a watch never", () => {
  const modes = (kind) =>
    [99, 100, 199, 200].map(
      (now) => rule({ high: false, alerts: [{ id: "a", kind, onset: 100, ends: 200 }] }, now).mode,
    );
  expect(modes("warning")).toEqual(["normal", "red-flag", "red-flag", "normal"]);
  expect(modes("watch")).toEqual(["normal", "normal", "normal", "normal"]);
});
