import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { Unit } from "../../../center/people.ts";
import type { Command } from "../../../conversation/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { takeName } from "../../../kernel/wording/names.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { unknownResource } from "../../resources/access.ts";
import { readResources } from "../../resources/state.ts";
import { updatesOf } from "../../resources/status-command.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { dutyDayOf } from "../config.ts";
import { nameDutyOfficer, ownUnit, requireReportsFor } from "../officers.ts";
import { requirePerson } from "../people.ts";
import { dayOf, isPast } from "../schedule.ts";
import { readStaffing, type StaffingWords } from "./reading.ts";
import { describeStaffing, lastReportOf, readUnitsToday, storeReport } from "./reports.ts";
import { applyStaffing } from "./rule.ts";

const USAGE = "daily [UNIT] RESOURCES; fdo PERSON";
const WORDS_LIMIT = 1000;

export const dailyCommand: Command = {
  name: "daily",
  usage: USAGE,
  summary: "Report which resources are staffed today (or ALL, or NONE), and the duty officer",
  may: isOfficer,
  run: (op, words) => report(op, words, ""),
};

export const sameCommand: Command = {
  name: "same",
  aliases: ["same as yesterday"],
  usage: "same [UNIT]",
  summary: "Report today's staffing as it was last time",
  may: isOfficer,
  run: (op, words) => report(op, words, "same;"),
};

async function report(op: Operation, words: string, implied: string): Promise<string> {
  if (words.length > WORDS_LIMIT)
    throw new Refusal("invalid", `Nothing changed: that is over the limit of ${WORDS_LIMIT} characters.`);
  const named = takeName(words, (typed) => op.center.findUnit(typed));
  const said = await readStaffing(op, implied + (named?.rest ?? words));
  if ("problem" in said) {
    if (said.problem === "name" && /\d/.test(said.typed)) throw unknownResource(op, said.typed);
    const what = said.problem === "name" ? `"${said.typed}" is no unit or resource` : "say who is staffed now";
    const message = `Nothing changed: ${what}. Send: ${USAGE}; note TEXT.`;
    throw said.problem === "no-resource" ? new Refusal("invalid", message) : new NotUnderstood(message);
  }
  const unit = named?.found ?? (await ownUnit(op, implied ? "same UNIT" : USAGE.replace(/[[\]]/g, "")));
  await requireReportsFor(op, unit);
  await updatesOf(op, said.statused, `${implied ? "same" : "daily"} ${words}`);
  return fileStaffing(op, unit, said);
}

/** Records a unit's day, sets its resources' statuses and names its duty officer. Gives the line that says so. */
async function fileStaffing(op: Operation, unit: Unit, said: StaffingWords): Promise<string> {
  const resources = (await readResources(op)).filter((resource) => resource.unit === unit.id);
  const foreign = [...said.listed, ...said.statused.flatMap(({ resourceIds }) => resourceIds)].find(
    (id) => !resources.some((own) => own.id === id),
  );
  if (foreign) throw new Refusal("invalid", `Nothing changed: ${foreign} does not belong to ${unit.name}.`);
  const last = await lastReportOf(op, unit.id);
  if (said.whole === "same" && !last)
    throw new Refusal("not-found", `Nothing changed: ${unit.name} has not reported before. Send: ${USAGE}`);

  const today = dayOf(op);
  const { staffed, updates } = applyStaffing(resources, said, last?.staffed ?? [], (at) => dayOf(op, at) === today);
  const newOfficer =
    said.officer !== undefined && (await nameDutyOfficer(op, unit, requirePerson(op, said.officer)));
  await storeReport(op, { unitId: unit.id, day: today, staffed, note: said.note, at: op.now });
  await setStatuses(op, updates);

  const [line = ""] = (await readUnitsToday(op, [unit])).map(describeStaffing);
  await log(op, "staffing.reported", line, unit.id);
  // Until the summary has gone, it will carry the report.
  const late = isPast(op, dutyDayOf(op.center.config).staffingBy);
  if ((late || newOfficer) && !isDispatcher(op.actor)) {
    const variables = { staffing: line, sender: op.actor.name };
    await tellDispatch(op, { title: `Staffing: ${unit.name}`, template: "staffing-reported", variables });
  }
  const stillDown =
    said.whole === "same"
      ? (last?.staffed ?? []).filter((id) => !staffed.includes(id) && !updates.some((update) => update.id === id))
      : [];
  const hint = stillDown.length > 0 ? `\nIf back in service, send: SAME BUT ${stillDown.join(" ")} AVAILABLE` : "";
  return `Recorded. ${line}${hint}`;
}
