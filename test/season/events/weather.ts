import { HOUR } from "../../../src/kernel/clock.ts";
import { WEATHER } from "../center.ts";
import type { Season } from "../season.ts";

/** The weather services change what they say. Toneout learns of it only by asking them. */
export function changeWeather({ dice: all, standIns: { weather }, clock, journal }: Season) {
  const dice = all.for("weather");
  const sky = { temperature: dice.between(70, 100), wind: dice.between(3, 30), humidity: dice.between(8, 55) };
  weather.observe(WEATHER.station, sky);
  weather.rate(WEATHER.area, dice.pick(["yellow", "orange", "red"]));
  const alert = dice.weighted({ none: 6, watch: 1, warning: 2, cancelled: 1 });
  const onset = clock.at + dice.between(0, 3) * HOUR;
  if (alert === "cancelled") weather.cancel(WEATHER.fireZone);
  else if (alert !== "none") weather.issue(alert, WEATHER.fireZone, new Date(onset), new Date(onset + 5 * HOUR));
  journal.note(`The weather is ${JSON.stringify(sky)}. Alert: ${alert}`);
}
