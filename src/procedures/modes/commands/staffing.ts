import { isOfficer } from "../../../center/actors.ts";
import { answeringCommand, requireAnswer } from "../../../conversation/answers/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { wasRaised } from "../checklist.ts";
import { STAFFING } from "../question.ts";
import { describeChange, latestChanges } from "../records.ts";
import { describeStaffing, staffingOf } from "../staffing.ts";
import type { Change } from "../tables.ts";

export const staffingCommand = answeringCommand({
  name: "staffing",
  usage: "staffing [yes | no] [CODE] [; note]",
  summary: "Say whether you are adding staffing, or see the tally. A dispatcher can add: for PERSON",
  async run(op, words) {
    if (/^[?.]*$/.test(words) && isOfficer(op.actor))
      return showTallies(op, (await latestChanges(op)).filter(wasRaised));
    if (termsOf(words).some((term) => means(term, ...STAFFING.yes.means, ...STAFFING.no.means)))
      return requireAnswer(op, words, STAFFING);
    const daily = op.center.config.dutyDay ? " For the day's resources, send DAILY and their names." : "";
    throw new NotUnderstood(`Nothing was recorded. Send STAFFING YES or STAFFING NO.${daily}`);
  },
});

async function showTallies(op: Operation, changes: readonly Change[]): Promise<string> {
  const lines = [];
  for (const change of changes)
    lines.push(`Staffing for ${describeChange(change)}`, ...describeStaffing(await staffingOf(op, change)));
  return lines.join("\n") || "No change of mode is asking about staffing.";
}
