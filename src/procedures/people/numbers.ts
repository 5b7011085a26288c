import type { Change } from "../../center/directory/changes.ts";
import { isActive } from "../../center/directory/listing.ts";
import { dialable } from "../../center/values.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { pageAnswered } from "../../paging/events.ts";
import { tell } from "../../paging/notices.ts";
import { ask } from "../../paging/questions/chase.ts";
import type { Recipient } from "../../paging/recipients.ts";
import { toPerson } from "../../paging/recipients.ts";
import { subjectOf } from "./subject.ts";

const NEW_NUMBER = "new-number";

/** An answer to one of these is given on purpose, where a stranger at a mistyped number may say "ok" to anything. */
const VERIFYING = [NEW_NUMBER, "drill"];

/** Tells the old number that it gets no more pages, in case that is a mistake, and asks the new one to confirm. */
export async function followNumber(op: Operation, { before, after }: Change): Promise<void> {
  const [old, person] = [before?.listing.sms, op.center.person(after.id)];
  if (!before || !person || old === person.sms || !op.channels.has("sms")) return;
  const variables = { name: person.name, ending: person.sms?.slice(-4) ?? "", sender: op.actor.name };
  const title = `The number of ${person.name} has changed`;
  if (old && isActive(before)) {
    const to: Recipient = { kind: "address", id: old, name: `${person.name}'s old number`, contacts: { sms: old } };
    await tell(op, [to], { title, priority: "announcement", template: "number-old", variables }, "sms");
  }
  if (person.sms)
    await ask(op, {
      kind: NEW_NUMBER,
      title: `New number for ${person.name}`,
      priority: "announcement",
      to: [toPerson(person)],
      wording: { template: "number-new", variables },
      reach: "sms",
      choices: (code) => [{ label: "Confirm", command: `ack ${code}` }],
    });
}

export const verifyNumber = pageAnswered.on(async (op, { page, answer }) => {
  const { personId, byId, verdict, via } = answer;
  const person = op.center.person(personId);
  if (
    !person?.isUnverified ||
    !VERIFYING.includes(page.kind) ||
    verdict !== "ack" ||
    byId !== personId ||
    via !== "sms"
  )
    return;
  await op.db.updateTable("people").set({ isUnverified: false }).where("id", "=", personId).execute();
  await log(op, "person.verified", `${person.name}: confirmed ${dialable(person.sms ?? "")}`, subjectOf(personId));
  await op.revise();
});
