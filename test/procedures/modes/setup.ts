import { after, HOUR } from "../../../src/kernel/clock.ts";
import { peopleWith } from "../../support/small-center.ts";

export const HOT = { temperature: 96, wind: 21, humidity: 18 };
export const MILD = { temperature: 78, wind: 6, humidity: 52 };

export const INLAND = {
  id: "inland",
  name: "Inland Zone",
  fireZone: "CAZ250",
  predictiveServiceArea: "SC08",
  weatherStations: ["VLCC1", "ESOC1"],
  notify: ["person:fdo", "person:lead"],
  notifyWhenLowered: ["person:fdo"],
  battalionChiefs: ["person:fdo"],
};

/** The small center with one weather zone, at 15:42. `fdo` is its chief, and `lead` its station. */
export async function openModes(open, dispatchModes = {}, { config = {}, ...options } = {}) {
  const center = await open({
    config: {
      people: peopleWith({ desk: { slack: "U0DESK" } }),
      weatherZones: [INLAND],
      // The chase for staffing has a test of its own.
      dispatchModes: { staffingWithin: "30d", ...dispatchModes },
      ...config,
    },
    ...options,
  });
  const { weather } = center.standIns;
  const dispatch = center.room("dispatch");
  const inHours = (hours: number) => after(center.clock.now(), hours * HOUR);
  return {
    center,
    weather,
    dispatch,
    inHours,
    evaluate: async (zone = "inland") => (await center.api.post(`/weather-zones/${zone}/evaluate`)).body.mode,
    mode: async () => (await center.api.get("/weather-zones")).body.weatherZones[0].mode,
    warn: (from: number, to: number, kind = "warning") => weather.issue(kind, "CAZ250", inHours(from), inHours(to)),
    blow(sky = HOT, color = "orange") {
      for (const station of INLAND.weatherStations) weather.observe(station, sky);
      weather.rate("SC08", color);
    },
    /** Each accounts for the page, and gives the dispatcher's checklist. */
    async raisedTo(mode: string) {
      await center.message(new RegExp(`^Inland Zone is now in ${mode} wildland`)).reaches("fdo", "lead");
      return dispatch.receives(/^Checklist/);
    },
    async loweredTo(mode: string) {
      await center.message(new RegExp(`^Inland Zone is lowered to ${mode} wildland`)).reaches("fdo");
      return dispatch.receives(/^Checklist/);
    },
  };
}
