import type { WeatherZone } from "./config.ts";
import type { ZoneState } from "./state.ts";
import { describeEvidence, describeTime, describeWhy, MODE_NAMES } from "./wording.ts";
import type { Moment } from "./zones.ts";

/** "Inland Zone: HIGH since 14:30 (95 F, wind 20 mph, RH 18%, orange)" */
export function describeMode(moment: Moment, zone: WeatherZone, state: ZoneState): string {
  const since = state.since ? ` since ${describeTime(moment, state.since)}` : "";
  const proposed = state.proposed ? `; ${MODE_NAMES[state.proposed]} awaits confirmation` : "";
  return `${zone.name}: ${MODE_NAMES[state.mode].toUpperCase()}${since}${proposed} (${describeWhy(moment, state)})`;
}

/** The mode, and below it the evidence. */
export function describeZone(moment: Moment, zone: WeatherZone, state: ZoneState): string {
  const why = `${describeWhy(moment, state)}.`;
  return [
    describeMode(moment, zone, state),
    ...describeEvidence(moment, state).filter((line) => line !== why),
  ].join("\n");
}
