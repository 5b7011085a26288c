import { TONEOUT } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { recordAnswer } from "../../paging/answers/answers.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { pageById } from "../../paging/pages.ts";
import { tick } from "./checklist.ts";
import { untilOvertaken } from "./overtaking.ts";
import type { Change, StaffingAnswer } from "./tables.ts";
import { MODE_NAMES } from "./wording.ts";

export interface Staffing {
  readonly answers: readonly StaffingAnswer[];
  /** The names of the chiefs who have not answered. */
  readonly awaited: readonly string[];
}

export async function staffingOf(op: Operation, { code, chiefs }: Change): Promise<Staffing> {
  const answers = await op.db
    .selectFrom("staffingAnswers")
    .selectAll()
    .where("code", "=", code)
    .orderBy("at")
    .orderBy("personId")
    .execute();
  const awaited = chiefs.filter(({ id }) => !answers.some(({ personId }) => personId === id));
  return { answers, awaited: awaited.map(({ name }) => name) };
}

/** A later answer replaces an earlier one. Either acknowledges the page. */
export async function recordStaffing(
  op: Operation,
  change: Change,
  person: Person,
  adding: boolean,
  note: string,
): Promise<void> {
  const answer = { code: change.code, personId: person.id, personName: person.name, adding, note, at: op.now };
  await op.db
    .insertInto("staffingAnswers")
    .values(answer)
    .onConflict((conflict) => conflict.columns(["code", "personId"]).doUpdateSet(answer))
    .execute();
  const title = `${person.name} is ${adding ? "" : "not "}adding staffing`;
  await log(op, "mode.staffing", `${title} for ${change.code}${note && `: ${note}`}`, change.zoneId);
  await recordAnswer(op, await pageById(op, change.pageId), person, "ack", "");

  const tally = await staffingOf(op, change);
  if (tally.awaited.length === 0) await tick({ ...op, actor: TONEOUT }, change, "staffing", "");
  const variables = {
    name: person.name,
    adding,
    zone: change.zoneName,
    mode: MODE_NAMES[change.toMode],
    tally: describeStaffing(tally),
  };
  await untilOvertaken(
    op,
    change.zoneId,
    "mode",
    await tellDispatch(op, { title, template: "staffing-tally", variables }),
  );
}

export function describeStaffing({ answers, awaited }: Staffing): string[] {
  const who = (adding: boolean): string[] =>
    answers
      .filter((answer) => answer.adding === adding)
      .map(({ personName, note }) => (note ? `${personName} (${note})` : personName));
  return Object.entries({ Adding: who(true), "Not adding": who(false), "No answer": awaited })
    .filter(([, names]) => names.length > 0)
    .map(([heading, names]) => `${heading} (${names.length}): ${names.join(", ")}`);
}
