import { TONEOUT } from "../../center/actors.ts";
import { centerRevised } from "../../center/directory/changes.ts";
import type { Person } from "../../center/people.ts";
import { addressOf } from "../../center/people.ts";
import { phoneOf } from "../../center/phones.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf } from "../../center/rota/duties.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { clearDeadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { readDesk } from "../../paging/desk.ts";
import { dutyOfficerOf, hasLapsed, readNamings } from "../../paging/duty-officers.ts";
import { pageAnswered } from "../../paging/events.ts";
import type { Notice } from "../../paging/notices.ts";
import { alertDispatch, tellDesk, tellPerson } from "../../paging/notices.ts";
import { closePage, sendPage } from "../../paging/pages.ts";
import { ask } from "../../paging/questions/chase.ts";
import { handOverPages } from "../../paging/questions/handing-over.ts";
import type { Question } from "../../paging/questions/question.ts";
import { answerOf, describeReply, tallyOf } from "../../paging/questions/tally.ts";
import { toPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    /** Who had each duty when it was last looked at, and the page that asked them to confirm. */
    dutyHolders: { duty: string; personId: string | null; isRostered: boolean; pageId: string | null };
  }
}

/** Proves that whoever takes a duty can be reached, before a fire has to. */
export const TAKING_OVER: Question = {
  kind: "duty-taken",
  yes: { label: "Confirm", command: "ack", means: ["ack", "yes", "confirmed", "accept", "available", "on-duty"] },
  no: { label: "Cannot take it", command: "unable", means: ["no", "unable", "reason", "off-duty"] },
  awaits: async (op, page) => [...(await tallyOf(op, page)).undecided],
  async overdue(op, page) {
    const tally = await tallyOf(op, page);
    await op.db.updateTable("pages").set({ escalatedAt: op.now }).where("id", "=", page.id).execute();
    for (const person of tally.undecided) {
      const variables = {
        duty: page.title,
        phone: phoneOf(op, person.id),
        replied: describeReply(answerOf(tally, person)),
      };
      await log(op, "duty.unconfirmed", `Not confirmed: ${page.title}`, page.id);
      await alertDispatch(op, { title: `NOT CONFIRMED: ${page.title}`, template: "duty-unconfirmed", variables });
    }
  },
};

const confirmHolder = prepare((db, $: Slots<{ personId: string }>) =>
  db
    .updateTable("dutyHolders")
    .from("pages")
    .set({ pageId: null })
    .whereRef("pageId", "=", "pages.id")
    .where("personId", "=", $.personId)
    .returning("pages.id"),
);

/** Someone who acknowledges any other page has shown that they can be reached. */
export const confirmByAnswering = pageAnswered.on(async (op, { page, answer }) => {
  if (page.kind === TAKING_OVER.kind || answer.verdict !== "ack" || answer.byId !== answer.personId) return;
  const asked = await op.transaction.run(confirmHolder({ personId: answer.personId }));
  for (const { id } of asked) await closePage(op, id, "they had answered another page");
});

/** Makes each hand-over that the rota, leave or a change to the people has brought about. */
export const handOverDue: Deadline = {
  kind: "rota.hand-over",
  keepsItsDate: true,
  fire: (op) => followDuties(op, []),
};

export const followRevisions = centerRevised.on((op, { uncovered }) => followDuties(op, uncovered));

/** Adds a line to `notes` for each unit whose duty officer has left the list. */
export async function followDuties(acting: Operation, notes: string[]): Promise<void> {
  const op = { ...acting, actor: TONEOUT };
  for (const naming of await readNamings(op))
    if (hasLapsed(op, naming)) await op.db.deleteFrom("dutyOfficers").where("unitId", "=", naming.unitId).execute();

  const known = await op.db.selectFrom("dutyHolders").selectAll().execute();
  for (const duty of dutiesOf(op.center).filter(({ id }) => id !== DISPATCH)) {
    const holder = duty.unit ? await dutyOfficerOf(op, duty.id) : (await readDesk(op)).onCall;
    const last = known.find((row) => row.duty === duty.id);
    if (!last) await noteHolder(op, duty, holder);
    if (!last) continue;
    if (last.personId === (holder?.id ?? null)) {
      // The default officer, going on shift after a gap, must be reachable no less than anyone.
      if (holder && isRostered(op, duty, holder) && !last.isRostered)
        await passDuty(op, duty, undefined, holder, op.center.name);
      else
        await op.db
          .updateTable("dutyHolders")
          .set({ isRostered: isRostered(op, duty, holder) })
          .where("duty", "=", duty.id)
          .execute();
      continue;
    }

    const notice = namingNotice(duty, holder, op.center.name);
    await log(op, "duty.handed-over", notice.title, duty.id);
    await passDuty(op, duty, await nameOf(op, last.personId), holder, op.center.name);
    if (last.personId && !op.center.person(last.personId)) notes.push(`${notice.title} from now on.`);
    else if (holder) await tellDesk(op, notice);
  }
  const next = op.rota.nextChange(op.now);
  await (next ? setDeadline(op, handOverDue, "", next) : clearDeadline(op, handOverDue, ""));
}

/** Asks `to` to confirm, tells `from`, and carries over what is unanswered. Gives those pages. */
export async function passDuty(
  op: Operation,
  duty: Duty,
  from: Pick<Person, "id" | "name"> | undefined,
  to: Person | undefined,
  sender: string,
): Promise<Page[]> {
  await noteHolder(op, duty, to);
  if (to && to.id !== op.actor.id) await askToConfirm(op, duty, to, sender);
  if (from?.id !== op.actor.id && (to || !duty.unit))
    await tellPerson(op, op.center.person(from?.id), namingNotice(duty, to, sender));
  return duty.unit && from && to ? handOverPages(op, duty.id, from, to) : [];
}

export async function noteHolder(
  op: Operation,
  { id: duty }: Pick<Duty, "id">,
  person: Person | undefined,
): Promise<void> {
  const earlier = await op.db
    .deleteFrom("dutyHolders")
    .where("duty", "=", duty)
    .returning("pageId")
    .executeTakeFirst();
  if (earlier?.pageId) await closePage(op, earlier.pageId, "the duty had passed on");
  await op.db
    .insertInto("dutyHolders")
    .values({ duty, personId: person?.id ?? null, isRostered: isRostered(op, { id: duty }, person) })
    .execute();
}

function isRostered({ rota, now }: Operation, { id }: Pick<Duty, "id">, person: Person | undefined): boolean {
  return person !== undefined && rota.holdersOf(id, now)[0]?.id === person.id;
}

async function askToConfirm(op: Operation, duty: Duty, person: Person, sender: string): Promise<void> {
  const canAnswer = [...op.channels].some(([name, { takesAnswers }]) => takesAnswers && addressOf(person, name));
  if (!canAnswer) return announceDuty(op, duty, person, sender);
  const { title, variables } = namingNotice(duty, person, sender, true);
  const { confirmWithin } = op.center.config.rota;
  const { page } = await ask(
    op,
    {
      kind: TAKING_OVER.kind,
      title,
      priority: "announcement",
      to: [toPerson(person)],
      wording: { template: "duty-confirm", variables },
      reach: "one",
    },
    { callAfter: confirmWithin / 2, dueAfter: confirmWithin },
  );
  await op.db.updateTable("dutyHolders").set({ pageId: page.id }).where("duty", "=", duty.id).execute();
}

/** An announcement rather than a notice, so that a dead phone is reported now and not at the next fire. */
export async function announceDuty(op: Operation, duty: Duty, person: Person, sender: string): Promise<void> {
  const { title, ...wording } = namingNotice(duty, person, sender, true);
  await sendPage(op, {
    kind: "duty-officer-named",
    title,
    priority: "announcement",
    to: [toPerson(person)],
    wording,
    reach: "one",
  });
}

export function namingNotice(
  { unit }: Pick<Duty, "unit">,
  person: Person | undefined,
  sender: string,
  you = false,
): Notice {
  return {
    title: `${unit ? `Duty officer for ${unit.name}` : "On call"}: ${person?.name ?? "nobody"}`,
    template: unit ? "duty-officer-named" : "on-call-named",
    variables: { you, name: person?.name ?? "", unit: unit?.name ?? "", sender },
  };
}

/** Of someone who may have left the list. */
async function nameOf(op: Operation, id: string | null): Promise<Pick<Person, "id" | "name"> | undefined> {
  const row = await op.db.selectFrom("people").select(["id", "listing"]).where("id", "=", id).executeTakeFirst();
  return row && { id: row.id, name: row.listing.name };
}
