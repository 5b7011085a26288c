import type { Person } from "../../center/people.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { cancelPending } from "../deliveries.ts";
import { pageHandedOver } from "../events.ts";
import { renderText } from "../media.ts";
import type { Recipient } from "../recipients.ts";
import { toPerson } from "../recipients.ts";
import type { DutyOfficer, Page } from "../tables.ts";
import { bringIn } from "./bringing-in.ts";
import { chaseAgain } from "./chase.ts";
import type { Asked } from "./open.ts";
import { askedOf } from "./open.ts";
import { ACKNOWLEDGEMENT } from "./question.ts";
import { isTaken } from "./rule.ts";
import { answerOf, tallyOf } from "./tally.ts";

/** Makes a page wait for other duty officers, sends it to `to` under `heading`, and chases it afresh if it is urgent. */
export async function readdress(
  op: Operation,
  { id }: Page,
  dutyOfficers: readonly DutyOfficer[],
  to: readonly Recipient[],
  heading?: string,
  ifDue?: "keep",
): Promise<void> {
  const page = await op.db
    .updateTable("pages")
    .set({ dutyOfficers: JSON.stringify(dutyOfficers), closedAt: null })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
  await bringIn(op, page, to, heading);
  if (page.priority === "urgent") await chaseAgain(op, page, ifDue);
}

/** Carries what a unit's duty officer has left unanswered to the one who relieves them. Gives those pages. */
export async function handOverPages(
  op: Operation,
  unitId: string,
  from: Pick<Person, "id" | "name">,
  to: Person,
): Promise<Page[]> {
  const heading = renderText(op, { template: "handed-over", variables: { name: from.name } }, "sms");
  const carried: Page[] = [];
  // That someone has left the list must not put off the backup.
  const ifDue = op.center.person(from.id) ? undefined : "keep";
  // Oldest first, so that a correction which went along with its page is not sent twice.
  for (const asked of await askedOf(op, from)) {
    const { page } = asked;
    if (!(await waitsForOfficer(op, asked, unitId))) continue;
    const dutyOfficers = page.dutyOfficers.map((one) =>
      one.unitId === unitId ? { unitId, personId: to.id } : one,
    );
    const hasAnswered = answerOf(await tallyOf(op, page), to)?.stance === "yes";
    const recipient = { ...toPerson(to), dutyOfficerOf: unitId };
    const wentAlong = carried.some(({ id }) => id === page.about) && page.kind === "correction";
    await cancelPending(op, page.id, "they had handed over the duty", from.id);
    await readdress(op, page, dutyOfficers, hasAnswered || wentAlong ? [] : [recipient], heading, ifDue);
    await log(op, "page.handed-over", `${page.code} passes from ${from.name} to ${to.name}`, page.id);
    await pageHandedOver.run(op, { page, from, to });
    if (!hasAnswered) carried.push(page);
  }
  return carried;
}

/** A page that anyone may answer is the officer's too, unless it went to them alone or asks for them in person. */
async function waitsForOfficer(op: Operation, { page, person, question }: Asked, unitId: string): Promise<boolean> {
  if (page.closedAt || page.content.choices.length === 0 || page.kind === "stand-down") return false;
  const tally = await tallyOf(op, page);
  if (page.dutyOfficers.length === 0) {
    const isShared = question.yes === ACKNOWLEDGEMENT.yes && tally.paged.length > 1;
    return isShared && page.priority === "urgent" && !isTaken(page, tally.answers);
  }
  if (!page.dutyOfficers.some((one) => one.unitId === unitId && one.personId === person.id)) return false;
  if (question.awaits) return (await question.awaits(op, page)).some(({ id }) => id === person.id);
  return answerOf(tally, person)?.verdict !== "ack" && !isTaken(page, tally.answers);
}
