import { anyone, isOfficer } from "../../../center/actors.ts";
import type { Person } from "../../../center/people.ts";
import { type Command, NotUnderstood } from "../../../conversation/command.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { wasPaged } from "../../../paging/answers/answers.ts";
import { pageById } from "../../../paging/pages.ts";
import { whoAnswers } from "../../pages/answering.ts";
import { wasRaised } from "../checklist.ts";
import { describeChange, latestChanges } from "../records.ts";
import { describeStaffing, recordStaffing, staffingOf } from "../staffing.ts";
import type { Change } from "../tables.ts";
import { takeZone } from "../zones.ts";
import { readStaffing } from "./reading.ts";

export const staffingCommand: Command = {
  name: "staffing",
  isAskedFor: true,
  usage: "staffing [yes | no] [CODE] [note]",
  summary: "Say whether you are adding staffing, or see the tally. A dispatcher can add: for PERSON",
  may: anyone,
  recognises: (text) =>
    /^(?:no (?:extra|additional)|(?:not )?adding(?: extra| additional)?) staffing\b/i.test(text),
  async run(op, words) {
    const asking = (await latestChanges(op)).filter(wasRaised);
    if (/^[?.]*$/.test(words) && isOfficer(op.actor)) return showTallies(op, asking);

    const { adding, code, rest } = readStaffing(words);
    if (adding === undefined) {
      const daily = op.center.config.dutyDay ? " For the day's resources, send DAILY and their names." : "";
      throw new NotUnderstood(`Nothing was recorded. Send STAFFING YES or STAFFING NO.${daily}`);
    }
    const { zone, rest: said } = takeZone(op.center, rest);
    const { person, note } = whoAnswers(op, said, "staffing yes for PERSON");
    const theirs = await sentTo(op, asking, person);
    const meant = theirs.filter(
      (change) => (code ?? change.code) === change.code && (zone?.id ?? change.zoneId) === change.zoneId,
    );
    const [change] = meant;
    if (!change || meant.length > 1) throw notRecorded(theirs, adding, code);

    await recordStaffing(op, change, person, adding, note);
    const who = person.id === op.actor.id ? "you are" : `${person.name} is`;
    return `Recorded for ${describeChange(change)}: ${who} ${adding ? "" : "NOT "}adding staffing.`;
  },
};

async function showTallies(op: Operation, changes: readonly Change[]): Promise<string> {
  const lines = [];
  for (const change of changes)
    lines.push(`Staffing for ${describeChange(change)}`, ...describeStaffing(await staffingOf(op, change)));
  return lines.join("\n") || "No change of mode is asking about staffing.";
}

async function sentTo(op: Operation, changes: readonly Change[], person: Person): Promise<Change[]> {
  const theirs = [];
  for (const change of changes)
    if (await wasPaged(op, await pageById(op, change.pageId), person.id)) theirs.push(change);
  return theirs;
}

function notRecorded(theirs: readonly Change[], adding: boolean, code: number | undefined): Refusal {
  if (theirs.length === 0)
    return new NotUnderstood("Nothing was recorded: no page is waiting for that answer on staffing.");
  const why = code === undefined ? "Which page?" : `${code} is not asking about staffing now.`;
  const codes = listed(theirs.map(describeChange), "or");
  return new Refusal(
    "conflict",
    `${why} Nothing is recorded yet. Send STAFFING ${adding ? "YES" : "NO"} and its code: ${codes}`,
  );
}
