import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { Unit } from "../../../center/people.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, inParts, listIn, named, OPTIONAL, typedField } from "../../../conversation/fields.ts";
import type { FieldOption, FormValues } from "../../../conversation/form.ts";
import { isAsWritten, NotUnderstood, whether, which } from "../../../conversation/unsure.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { takeName } from "../../../kernel/wording/names.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { requirePerson } from "../../people/finding.ts";
import { unknownResource } from "../../resources/access.ts";
import { asOption, ownUnits } from "../../resources/fields.ts";
import { statusesGiven } from "../../resources/passing-on.ts";
import { readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import type { StatusUpdate } from "../../resources/statusing.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { updatesOf } from "../../resources/updates.ts";
import { dutyDayOf } from "../config.ts";
import { describeCarried, nameDutyOfficer, officersFor, ownUnit, requireReportsFor } from "../officers.ts";
import { dayOf, isPast } from "../schedule.ts";
import { fileCenterStaffing } from "./center.ts";
import { readStaffing, type StaffingWords } from "./reading.ts";
import { describeStaffing, lastReportOf, readUnitsToday, storeReport } from "./reports.ts";
import { applyStaffing } from "./rule.ts";

const USAGE = "daily [UNIT] RESOURCES; fdo PERSON";
const WORDS_LIMIT = 1000;

const UNIT = choiceField("unit", "Unit", async (op) => named(await ownUnits(op)));

export const dailyCommand: Command = {
  name: "daily",
  usage: USAGE,
  summary: "Report which resources are staffed today (or ALL, or NONE), and the duty officer",
  forms: [
    {
      title: "Daily status",
      fields: [
        UNIT,
        choiceField("staffed", "Staffed today", staffable, { ...OPTIONAL, isList: true }),
        choiceField("officer", "Duty officer", officersFor, { ...OPTIONAL, hint: "As it is, unless chosen" }),
        typedField("note", "Note"),
      ],
      words: ({ unit, staffed, officer, note }) => [
        unit,
        listIn(staffed).join(" ") || "none",
        officer && `; fdo ${officer}`,
        note && `; note ${inParts(note)}`,
      ],
    },
  ],
  may: isOfficer,
  run: (op, words) => report(op, words, ""),
};

export const sameCommand: Command = {
  name: "same",
  aliases: ["same as yesterday", "same today"],
  usage: "same [UNIT]",
  summary: "Report today's staffing as it was last time",
  forms: [{ title: "Same as last time", fields: [UNIT] }],
  may: isOfficer,
  run: (op, words) => report(op, words, "same;"),
};

async function report(op: Operation, words: string, implied: string): Promise<string> {
  if (words.length > WORDS_LIMIT)
    throw new Refusal("invalid", `Nothing changed: that is over the limit of ${WORDS_LIMIT} characters.`);
  const named = takeName(words, (typed) => op.center.findUnit(typed));
  const own = named ? undefined : /^(?:center|dispatch)\b[\s:,;]*(.*)/is.exec(words);
  if (own && !implied) return fileCenterStaffing(op, oneLine(own[1] ?? ""));
  const said = await readStaffing(op, implied + (named?.rest ?? words));
  if ("problem" in said) {
    if (said.problem === "name" && /\d/.test(said.typed)) throw unknownResource(op, said.typed);
    const what = said.problem === "name" ? `"${said.typed}" is no unit or resource` : "say who is staffed now";
    const message = `Nothing changed: ${what}. Send: ${USAGE}; note TEXT.`;
    throw said.problem === "no-resource" ? new Refusal("invalid", message) : new NotUnderstood(message);
  }
  const unit = named?.found ?? (await ownUnit(op, implied ? "same UNIT" : USAGE.replace(/[[\]]/g, "")));
  await requireReportsFor(op, unit);
  const command = `${implied ? "same" : "daily"} ${words}`;
  askAboutTheRest(op, unit, said, named?.rest ?? words);
  return fileStaffing(op, unit, said, command);
}

/** "Daily 642 oos" names nobody as staffed, but is more likely an exception than a day with the whole unit off. */
function askAboutTheRest(op: Operation, unit: Unit, said: StaffingWords, words: string): void {
  const { whole, listed, statused } = said;
  const isOnlyWhoIsOff = statused.every(({ status, isSure }) => status === "out-of-service" && isSure);
  if (whole || listed.length > 0 || !isOnlyWhoIsOff || isAsWritten(op)) return;
  const off = statused.flatMap(({ resourceIds }) => resourceIds);
  const own = op.center.config.resources.filter((resource) => resource.unit === unit.id).map(({ id }) => id);
  if (off.every((id) => own.includes(id)) && own.some((id) => !off.includes(id)))
    throw which([
      { label: "all the others staffed", commands: [`daily ${unit.id} all; ${words}`] },
      { label: "NOBODY staffed", commands: [`daily ${unit.id} none; ${words}`] },
    ]);
}

/** A morning's report is no way to take a resource off a fire by accident. */
async function confirmTakingOff(op: Operation, statuses: readonly StatusUpdate[], command: string): Promise<void> {
  const leaving = (await readResources(op)).filter(
    (one) => (isCommitted(one) || one.heldFor) && statuses.some((said) => said.id === one.id && !isCommitted(said)),
  );
  if (leaving.length > 0 && !isAsWritten(op))
    throw whether(`report that, and take ${leaving.map(({ id }) => id).join(" ")} off the fire`, command);
}

/** Records a unit's day, sets its resources' statuses and names its duty officer. Gives the line that says so. */
async function fileStaffing(op: Operation, unit: Unit, said: StaffingWords, command: string): Promise<string> {
  const statuses = await updatesOf(op, said.statused, command);
  const resources = (await readResources(op)).filter((resource) => resource.unit === unit.id);
  const foreign = [...said.listed, ...said.statused.flatMap(({ resourceIds }) => resourceIds)].find(
    (id) => !resources.some((own) => own.id === id),
  );
  if (foreign) throw new Refusal("invalid", `Nothing changed: ${foreign} does not belong to ${unit.name}.`);
  const last = await lastReportOf(op, unit.id);
  if (said.whole === "same" && !last)
    throw new Refusal("not-found", `Nothing changed: ${unit.name} has not reported before. Send: ${USAGE}`);

  const today = dayOf(op);
  const { staffed, updates } = applyStaffing(
    resources,
    { ...said, statuses },
    last?.staffed ?? [],
    (at) => dayOf(op, at) === today,
  );
  await confirmTakingOff(op, updates, command);
  const naming =
    said.officer === undefined ? undefined : await nameDutyOfficer(op, unit, requirePerson(op, said.officer));
  await storeReport(op, { unitId: unit.id, day: today, staffed, note: said.note, at: op.now });
  await statusesGiven.run(op, await setStatuses(op, updates));

  const [line = ""] = (await readUnitsToday(op, [unit])).map(describeStaffing);
  await log(op, "staffing.reported", line, unit.id);
  // Until the summary has gone, it will carry the report.
  const late = isPast(op, dutyDayOf(op.center.config).staffingBy);
  if ((late || naming?.changed) && !isDispatcher(op.actor)) {
    const variables = { staffing: line, sender: op.actor.name };
    await tellDispatch(op, { title: `Staffing: ${unit.name}`, template: "staffing-reported", variables });
  }
  const stillDown =
    said.whole === "same"
      ? (last?.staffed ?? []).filter((id) => !staffed.includes(id) && !updates.some((update) => update.id === id))
      : [];
  const hint = stillDown.length > 0 ? `\nIf back in service, send: SAME BUT ${stillDown.join(" ")} AVAILABLE` : "";
  return `Recorded. ${line}${describeCarried(naming?.carried ?? [])}${hint}`;
}

async function staffable(op: Operation, { unit }: FormValues): Promise<FieldOption[]> {
  const units = (await ownUnits(op)).filter(({ id }) => !unit || id === unit);
  return (await readResources(op))
    .filter((resource) => units.some(({ id }) => id === resource.unit))
    .map((resource) => ({
      ...asOption(resource),
      isUsual: units.length === 1 && resource.status !== "out-of-service",
    }));
}
