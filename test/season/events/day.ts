import { DAY, HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { AGENCIES, UNITS } from "../center.ts";
import { START } from "../rig/clock.ts";
import type { Season } from "../season.ts";
import { callForHelp, chatter, pageLeaders } from "./asides.ts";
import { Fire } from "./fires.ts";
import { nameOf } from "./names.ts";
import { placeOrder, stateAvailability } from "./orders.ts";
import { closeCenter, openCenter, reportStaffing } from "./routine.ts";
import { editPerson, handOver } from "./staff.ts";
import { changeWeather } from "./weather.ts";

/** Puts a day's events on the agenda. A day runs from 06:00, and its hours count on past 24. */
export function planDay(season: Season, day: number) {
  const { agenda } = season;
  const dice = season.dice.for(`day ${day}`);
  const sometime = (from: number, until: number) =>
    START + day * DAY + dice.between((from - 6) * HOUR, (until - 6) * HOUR);
  const times = (least: number, most: number, from: number, until: number) =>
    Array.from({ length: dice.between(least, most) }, () => sometime(from, until));
  const plan = (moments: number[], event: (season: Season) => unknown) => {
    for (const at of moments) agenda.at(at, () => event(season));
  };
  /** Trouble comes together, so some of these follow another within minutes. */
  const withEchoes = (moments: number[], odds: number) =>
    moments.flatMap((at) => (dice.chance(odds) ? [at, at + dice.between(0, 8 * MINUTE)] : [at]));

  plan(times(1, 1, 6, 6.5), openCenter);
  for (const agency of AGENCIES) plan(times(1, 1, 6.5, 8), () => stateAvailability(season, agency));
  for (const unit of UNITS) plan(times(0, 1, 8, 10.5), () => reportStaffing(season, unit));
  const evening = times(1, 1, 18, 20);
  plan(evening, closeCenter);

  const atDusk = dice.chance(0.6) ? [evening[0] + dice.between(0, 30 * MINUTE)] : [];
  const fires = withEchoes([...times(2, 3, 10, 18), ...atDusk, ...times(0, 1, 20, 29)], 0.3);
  plan(fires, () => new Fire(season, nameOf(season.named++)).report());
  plan(withEchoes(times(1, 2, 8, 22), 0.3), () => placeOrder(season, nameOf(season.named++), `E-${season.named}`));

  const soonAfter = (moments: number[]) => dice.pick(moments) + dice.between(0, 7 * MINUTE);
  plan([...times(0, 1, 6, 29), soonAfter(fires)], handOver);
  plan([...times(1, 2, 20, 26), soonAfter(fires)], editPerson);
  plan([...times(2, 4, 6, 29), soonAfter(fires), soonAfter(fires)], chatter);
  plan(times(0, 1, 10, 26), callForHelp);
  plan(times(0, 1, 8, 22), pageLeaders);
  plan(times(1, 2, 6, 16), changeWeather);
  return [...fires, ...evening];
}
