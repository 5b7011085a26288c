import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { asTheyAre, choiceField, named, OPTIONAL, typedField } from "../../../conversation/fields.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import type { WeatherZone } from "../config.ts";
import { POTENTIALS } from "../config.ts";
import { judge } from "../evaluation.ts";
import { withTyped } from "../learning.ts";
import { toReading } from "../rule.ts";
import { requestEvaluation } from "../schedule.ts";
import { readState } from "../state.ts";
import { describeZone } from "../status.ts";
import { dayOf, takeZone, unknownZone } from "../zones.ts";
import { readTypedWeather } from "./reading.ts";

export const weatherCommand: Command = {
  name: "weather",
  aliases: ["evaluate"],
  usage: "weather [ZONE [95F 20mph 12%] [COLOR]]",
  summary: "Evaluate the weather now, or type the readings or fire potential that could not be had",
  hasFreeText: true,
  forms: [
    {
      title: "Enter the weather",
      fields: [
        choiceField("zone", "Zone", ({ center }) => named(center.config.weatherZones)),
        typedField("temperature", "Temperature", "In °F"),
        typedField("wind", "Wind", "In mph"),
        typedField("humidity", "Humidity", "In percent"),
        choiceField("potential", "Fire potential", () => asTheyAre(POTENTIALS), OPTIONAL),
      ],
      words: ({ zone, temperature, wind, humidity, potential }) => [
        zone,
        temperature && `temp ${temperature}`,
        wind && `wind ${wind}`,
        humidity && `rh ${humidity}`,
        potential,
      ],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    const { zone, rest } = takeZone(op.center, words);
    if (words && !zone) throw unknownZone(op.center, words.split(/\s/, 1)[0] ?? "");
    if (zone && rest) return takeTyped(op, zone, rest);
    const zones = zone ? [zone] : op.center.config.weatherZones;
    for (const each of zones) await requestEvaluation(op, each);
    const where = op.actor.person ? "follows" : "goes to dispatch";
    return `Checking the weather for ${listed(zones.map(({ name }) => name))}. The result ${where} in a moment.`;
  },
};

async function takeTyped(op: Operation, zone: WeatherZone, words: string): Promise<string> {
  const { values, color } = readTypedWeather(words);
  const [at, day, source] = [op.now.getTime(), dayOf(op), `typed by ${op.actor.name}`];
  const typed = {
    ...(values && { reading: toReading({ ...values, at }, source) }),
    ...(color && { potential: { color, provisional: false, source, day } }),
  };
  const before = await readState(op, zone.id);
  const { state, sent } = await judge(
    op,
    zone,
    before,
    withTyped(before, typed, at, day, op.center.config.dispatchModes),
  );
  return [describeZone(op, zone, state), ...(sent ? [confirm(sent)] : [])].join("\n");
}
