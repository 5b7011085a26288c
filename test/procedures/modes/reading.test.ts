import { expect, test } from "vitest";
import { readEnd, readTypedWeather } from "../../../src/procedures/modes/commands/reading.ts";
import { describeFire } from "../../../src/procedures/smoke/fire.ts";

// 15:42 in Denver.
const moment = { center: { timeZone: "America/Denver" }, now: new Date("2026-07-15T21:42:00Z") };

test.each([
  ["until 1800 dry lightning", "2026-07-16T00:00", "dry lightning"],
  ["dry lightning, until 6:30 pm", "2026-07-16T00:30", "dry lightning"],
  ["until 0800", "2026-07-16T14:00", ""],
  ["until 1800 tomorrow; wind event", "2026-07-17T00:00", "wind event"],
  ["for 2 hours; for the chief", "2026-07-15T23:42", "for the chief"],
  ["90m", "2026-07-15T23:12", ""],
  ["smoke 3 miles out", undefined, "smoke 3 miles out"],
])("%s ends at %s", (words, end, reason) => {
  expect(readEnd(moment, words)).toEqual({ until: end && new Date(`${end}Z`), reason });
});

test.each(["until friday", "until 6", "until 2575", "for 0h", "for 90d"])("%s is refused", (words) => {
  expect(() => readEnd(moment, words)).toThrow(/Nothing was changed/);
});

test.each([
  "95F 20mph 12% gusts 40",
  "rh 12, wind 20, temp 95, gusts 40 mph",
  "95 F, wind 20 mph, 12% RH, g40",
  "95/12/20g40",
])("%s is read", (words) => {
  expect(readTypedWeather(words).values).toEqual({ temperature: 95, wind: 20, humidity: 12, gust: 40 });
});

test.each([
  ["95 20 12", /"95 20 12" was not understood/],
  ["95F 20mph", /all needed/],
  ["95F 20mph 120%", /humidity cannot be 120/],
  ["35C 20mph 12%", /not understood/],
  ["red flag", /"flag"/],
])("typed weather %s is refused", (words, why) => {
  expect(() => readTypedWeather(words)).toThrow(why);
});

test.each([
  ["smoke on the ridge", true, "local"],
  ["vehicle fire", false, "local"],
  ["car fire into the brush", true, "local"],
  ["veg fire in SRA", true, "state"],
  ["threat to SRA", true, "threatens-state"],
  ["state responsibility area threatened", true, "threatens-state"],
  ["no threat to SRA", true, "local"],
  ["not in SRA but threatening SRA", true, "threatens-state"],
  ["SRA, no structures", true, "state"],
])("a report saying %s", (remarks, vegetation, area) => {
  expect(describeFire({ location: "", legal: "", resources: [], remarks }, undefined)).toEqual({
    vegetation,
    area,
  });
});
