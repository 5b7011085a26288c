import { anyone, isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, named, typedField } from "../../../conversation/fields.ts";
import { requireSettled } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { after } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { confirm } from "../../../paging/confirmation.ts";
import type { Mode, WeatherZone } from "../config.ts";
import { applyRule, type Evaluation } from "../evaluation.ts";
import { handInForce, isAbove, isFresh, rule, warningsInForce } from "../rule.ts";
import { requestEvaluation } from "../schedule.ts";
import { type HandSetting, readState, storeState } from "../state.ts";
import { describeMode, describeZone } from "../status.ts";
import { describeWhy, MODE_NAMES } from "../wording.ts";
import { takeZone, unknownZone } from "../zones.ts";
import { readEnd, takeMode } from "./reading.ts";

const CHANGES =
  "MODE ZONE, then NORMAL, HIGH or RED FLAG, an end (UNTIL 1800) and a reason; or then AUTO or CONFIRM";

export const modeCommand: Command = {
  name: "mode",
  aliases: ["modes"],
  usage: "mode [ZONE [LEVEL [until TIME] [reason] | auto | confirm]]",
  summary: "Show each weather zone's dispatch mode. A dispatcher can set, release or confirm one",
  forms: [
    {
      title: "Dispatch mode",
      may: isDispatcher,
      fields: [
        choiceField("zone", "Zone", ({ center }) => named(center.config.weatherZones)),
        choiceField("mode", "Mode", {
          normal: "Normal",
          high: "High",
          "red-flag": "Red Flag",
          auto: "Follow the weather",
        }),
        typedField("until", "Until", "1800. Empty for the usual time", {
          when: ["mode", "normal", "high", "red-flag"],
        }),
        typedField("reason", "Reason", "", { when: ["mode", "normal", "high", "red-flag"] }),
      ],
      words: ({ zone, mode, until, reason }) => [zone, mode, until && `until ${until};`, reason],
    },
  ],
  may: anyone,
  async run(op, words) {
    if (/^[?.]*$/.test(words)) return listModes(op);
    const { zone, rest } = takeZone(op.center, words);
    if (!zone) throw new NotUnderstood(unknownZone(op.center, words.split(/\s/, 1)[0] ?? "").message);
    if (!rest) return describeZone(op, zone, await readState(op, zone.id));
    if (!isDispatcher(op.actor))
      throw new NotUnderstood("Only a dispatcher can change a mode, so nothing was done.");

    if (/^auto(?:matic)?\W*$/i.test(rest)) return release(op, zone);
    const [confirming, named] = /^confirm\b\s*(.*)$/is.exec(rest) ?? [];
    const { mode, rest: details } = takeMode(named ?? rest);
    if (confirming && !details) return confirmChange(op, zone, mode);
    // "Red flag cancelled" must not raise one.
    const [said, ...more] = termsOf(details);
    if (mode && mode !== "normal" && means(said, "over", "negation") && more.length < 3)
      throw new Refusal(
        "invalid",
        `Nothing was changed. To lower it, send MODE ${zone.id.toUpperCase()} NORMAL, or AUTO to follow the weather.`,
      );
    if (confirming || !mode) throw new Refusal("invalid", `Nothing was changed. Send ${CHANGES}.`);
    return setByHand(op, zone, mode, details);
  },
};

function describeEvaluation(op: Operation, zone: WeatherZone, { state, sent }: Evaluation): string {
  return `${describeMode(op, zone, state)}\n${sent ? confirm(sent) : "No change, so no page."}`;
}

async function listModes(op: Operation): Promise<string> {
  const lines = [];
  for (const zone of op.center.config.weatherZones)
    lines.push(describeMode(op, zone, await readState(op, zone.id)));
  return lines.join("\n");
}

async function setByHand(op: Operation, zone: WeatherZone, mode: Mode, details: string): Promise<string> {
  const now = op.now.getTime();
  const { until = after(op.now, op.center.config.dispatchModes.setByHandFor), reason } = readEnd(op, details);
  requireSettled(op, reason, `set ${zone.name} to ${MODE_NAMES[mode]} NOW`);
  const weather = { ...(await readState(op, zone.id)), hand: undefined };
  const overrules = {
    high: weather.high && mode === "normal",
    warnings: mode === "red-flag" ? [] : warningsInForce(weather.alerts, now).map(({ id }) => id),
  };
  const hand: HandSetting = { mode, reason, by: op.actor.name, until: until.getTime(), overrules };
  await log(op, "mode.set", `${zone.name} ${MODE_NAMES[mode]}, ${describeWhy(op, { ...weather, hand })}`, zone.id);
  const evaluation = await applyRule(op, zone, { ...weather, hand }, { confirmed: true });

  const called = rule(weather, now).mode;
  const caution = `The weather calls for ${MODE_NAMES[called]} (${describeWhy(op, weather)}), and the next evaluation may raise it again.`;
  return [describeEvaluation(op, zone, evaluation), ...(isAbove(called, mode) ? [caution] : [])].join("\n");
}

async function release(op: Operation, zone: WeatherZone): Promise<string> {
  const state = await readState(op, zone.id);
  if (!handInForce(state, op.now.getTime()))
    throw new Refusal("conflict", `${zone.name} is not set by hand, so nothing was changed.`);
  await log(op, "mode.released", `${zone.name} follows the weather again`, zone.id);
  const [released, now] = [{ ...state, hand: undefined }, op.now.getTime()];
  const reading = state.conditions?.reading;
  if (
    isAbove(state.mode, rule(released, now).mode) &&
    !(reading && isFresh(reading, now, op.center.config.dispatchModes))
  ) {
    await storeState(op, zone.id, released);
    await requestEvaluation(op, zone);
    return `${zone.name} follows the weather again. It stays ${MODE_NAMES[state.mode]} while fresh readings are fetched.`;
  }
  return describeEvaluation(op, zone, await applyRule(op, zone, released, { confirmed: true }));
}

/** A button names its mode, so that an old one cannot confirm a different change. */
async function confirmChange(op: Operation, zone: WeatherZone, mode: Mode | undefined): Promise<string> {
  const state = await readState(op, zone.id);
  const meant = mode ?? state.proposed;
  if (!meant || meant !== state.proposed || meant !== rule(state, op.now.getTime()).mode) {
    const what = mode ? `No change to ${MODE_NAMES[mode]}` : "No change";
    throw new Refusal("conflict", `${what} is waiting to be confirmed.\n${describeMode(op, zone, state)}`);
  }
  return describeEvaluation(op, zone, await applyRule(op, zone, state, { confirmed: true }));
}
