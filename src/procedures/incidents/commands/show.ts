import { anyone, isOfficer } from "../../../center/actors.ts";
import { type Command, takeCode } from "../../../conversation/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { describeDuration, timeOfDay } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine, shorten } from "../../../kernel/wording/plain.ts";
import { describeTally } from "../../call-outs/tally.ts";
import { describeTogether } from "../../resources/wording.ts";
import { requireIncident, requireRight, takeIncident, thoseOnWhich } from "../choosing.ts";
import { labelledParts } from "../clicrs.ts";
import { describeCommander } from "../commanders.ts";
import { describeFigures } from "../figures.ts";
import { reportOf } from "../report.ts";
import { type IncidentState, readIncidentState, summaryOf } from "../state.ts";
import { openIncidents } from "../store.ts";
import type { Incident } from "../tables.ts";
import { readTimeline, timelineAsCsv } from "../timeline.ts";
import { describeDisposition, describeIncident, nameAndPlaceOf } from "../wording.ts";

const MOST_LISTED = 15;
/** What fits one message. The API takes it all. */
const TIMELINE = { linesByText: 6, linesInChat: 14, lineLimit: 110 };

export const incidentCommand: Command = {
  name: "incident",
  aliases: ["incidents"],
  usage: "incident [NUMBER | NAME]",
  summary: "Show an incident's state, or list the open ones",
  may: anyone,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code !== undefined && !hasWords(rest)) return describeState(op, await requireIncident(op, code));

    const open = await openIncidents(op, MOST_LISTED + 1);
    const visible = isOfficer(op.actor) ? open : await thoseOnWhich(op, open);
    const found = visible.filter((incident) => nameKey(nameAndPlaceOf(incident)).includes(nameKey(words)));
    if (found[0] && found.length === 1) return describeState(op, found[0]);
    if (found.length === 0 && hasWords(words))
      throw new NotUnderstood("Nothing was done: INCIDENT only shows one, by its number or its name.");
    const lines = found
      .slice(0, MOST_LISTED)
      .map((incident) => `${describeIncident(incident)}: ${summaryOf(incident).stage}`);
    const older = found.length > MOST_LISTED ? "\nOlder ones are open too." : "";
    return (
      lines.join("\n") + older || (isOfficer(op.actor) ? "No incident is open." : "You are on no open incident.")
    );
  },
};

export const timelineCommand: Command = {
  name: "timeline",
  usage: "timeline [INCIDENT] [csv]",
  summary: "An incident's pages, answers, statuses and decisions",
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { incident, rest } = await takeIncident(op, words, this.name);
    requireRight(op, incident, "commander");
    if (!/^(?:csv)?$/i.test(rest)) throw new NotUnderstood(`Send: ${this.usage}.`);
    const { timeZone } = op.center;
    const entries = await readTimeline(op, incident);
    const lines = entries.map(({ at, by, text }) => `${timeOfDay(at, timeZone)} ${by}: ${oneLine(text)}`);
    if (op.actor.via === "api" || op.actor.via === "console")
      return rest ? timelineAsCsv(entries, timeZone) : lines.join("\n");

    const latest = lines.slice(-(op.actor.via === "sms" ? TIMELINE.linesByText : TIMELINE.linesInChat));
    return [
      `${describeIncident(incident)}, the last ${latest.length} of ${lines.length} entries. Dispatch can export them all.`,
      ...latest.map((line) => shorten(line, TIMELINE.lineLimit)),
    ].join("\n");
  },
};

async function describeState(op: Operation, incident: Incident): Promise<string> {
  const state = await readIncidentState(op, incident);
  const at = (time: Date): string => timeOfDay(time, op.center.timeZone);
  const { code, stage, outcome, closedAt, mayDuplicate, mergedReports, resources, reliefDueAt, next } = state;
  const { remarks } = reportOf(incident);
  const { reliefExpectedAt } = incident.facts;
  const standing = closedAt && outcome ? `closed ${at(closedAt)}, ${describeDisposition(outcome)}` : stage;
  return [
    `${code} ${nameAndPlaceOf(incident)}: ${standing}. Opened ${at(state.openedAt)}.`,
    mayDuplicate && `Possible duplicate of ${mayDuplicate}. If so: MERGE ${code} ${mayDuplicate}`,
    mergedReports.length > 0 && `Also reported as ${mergedReports.join(", ")}`,
    describeFigures(op, incident.facts),
    remarks && `Remarks: ${oneLine(remarks)}`,
    ...describeCommand(state),
    resources.length > 0 &&
      describeTogether(resources.map((resource) => ({ ...resource, place: null }))).join("; "),
    ...state.callOuts.map((tally) => describeTally(tally, op.center.timeZone)),
    reliefDueAt && describeRelief(reliefDueAt.getTime() - op.now.getTime()),
    reliefExpectedAt && !closedAt && `Relief is expected at ${at(new Date(reliefExpectedAt))}`,
    next && `Next: ${next}`,
  ]
    .filter(Boolean)
    .join("\n");
}

function describeRelief(leftMs: number): string {
  return leftMs > 0 ? `Relief is due in ${describeDuration(leftMs)}` : "RELIEF IS OVERDUE";
}

function describeCommand(state: IncidentState): (string | false | null)[] {
  const { sizeUp, fastAttack, commander, clicrs, missing, staging, unifiedCommand, delegation } = state;
  const parts = labelledParts({ ...clicrs, command: describeCommander(state.commandName, clicrs.command) }).map(
    ({ label, text }) => `${label}: ${text}`,
  );
  return [
    sizeUp && `Size-up: ${sizeUp}`,
    fastAttack && `FAST ATTACK: ${fastAttack}`,
    commander && !clicrs.command?.includes(commander) && `Commander: ${commander}`,
    ...parts,
    staging?.level === 2 && `Staging manager: ${staging.manager}, ${staging.contact}`,
    ...state.supervisors.map((words) => `Supervisor: ${words}`),
    parts.length > 0 && missing.length > 0 && `CLICRS missing: ${missing.join(", ")}`,
    state.eocMobilizes && "The EOC mobilizes resources",
    unifiedCommand !== null && `Unified command: ${unifiedCommand || "established"}`,
    delegation !== null && `Delegation: ${delegation || "recorded"}`,
  ];
}
