import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { cancelPending } from "../deliveries.ts";
import { pageAnswered } from "../events.ts";
import { describePage } from "../pages.ts";
import type { Answer, Page, Stance, Verdict } from "../tables.ts";
import { ANSWER_COLUMNS } from "../tables.ts";
import type { Given, Question } from "./question.ts";
import { questionOf } from "./question.ts";

declare module "../../kernel/operations/actor.ts" {
  interface Actor {
    /** The dispatcher who has settled what this person's words meant. */
    readonly enteredBy?: Pick<Actor, "id" | "name">;
  }
}

const NOTE_LIMIT = 300;

/** Records an answer, and words the reply, as its page's kind has it. */
export function giveAnswer(op: Operation, given: Given): Promise<string> {
  return (questionOf(op, given.page).take ?? acknowledge)(op, given);
}

export async function acknowledge(op: Operation, given: Given): Promise<string> {
  const { page, person, stance } = given;
  await recordAnswer(op, given);
  const forWhom = onBehalfOf(op, person);
  const reply =
    stance === "no"
      ? `Recorded as UNABLE${forWhom}: ${describePage(page)}. Dispatch is told to find someone else.`
      : `Acknowledged ${describePage(page)}${forWhom}.`;
  return page.closedAt ? `${reply}\nThat page is no longer active.` : reply;
}

/** " for North FDO", or nothing when the answer is the actor's own. */
export function onBehalfOf({ actor }: Operation, person: Given["person"]): string {
  return person.id === actor.id ? "" : ` for ${person.name}`;
}

type Whose = Pick<Answer, "pageId" | "personId">;

const selectAnswer = prepare((db, $: Slots<Whose>) =>
  db
    .selectFrom("answers")
    .select(ANSWER_COLUMNS)
    .where((row) => row.and($)),
);

const storeAnswer = prepare((db, $: Slots<Answer>) =>
  db
    .insertInto("answers")
    .values($)
    .onConflict((conflict) => conflict.columns(["pageId", "personId"]).doUpdateSet($)),
);

const addToAnswer = prepare(
  (db, { pageId, personId, ...news }: Slots<Whose & Pick<Answer, "note" | "arrivesAt">>) =>
    db
      .updateTable("answers")
      .set(news)
      .where((row) => row.and({ pageId, personId })),
);

/** A later answer replaces an earlier one, but only a yes or a no replaces a yes or a no. Gives the earlier one. */
export async function recordAnswer(op: Operation, given: Given): Promise<Answer | undefined> {
  const { page, person, stance } = given;
  const note = shorten(oneLine(given.note), NOTE_LIMIT);
  const mine = { pageId: page.id, personId: person.id };
  const [earlier] = await op.transaction.read(selectAnswer(mine));
  const again = earlier?.stance === stance;
  const isNothingNew = again && !given.arrivesAt && (!note || note === earlier.note);
  if (isNothingNew || (earlier?.verdict && !again && !isDecisive(stance))) return earlier;

  const { id: byId, name: byName } = op.actor.enteredBy ?? op.actor;
  const verdict = verdictOf(questionOf(op, page), stance);
  const news = { note: note || null, arrivesAt: given.arrivesAt ?? (again ? earlier.arrivesAt : null) };
  const answer = {
    ...mine,
    ...news,
    personName: person.name,
    stance,
    verdict,
    byId,
    byName,
    via: op.actor.via,
    at: op.now,
  };
  op.transaction.write(again ? addToAnswer({ ...mine, ...news }) : storeAnswer(answer));

  const said = {
    ack: "acknowledged",
    unable: "is unable to respond to",
    replied: "has replied, but not answered,",
  };
  const onBehalf = byId === person.id ? "" : ` (entered on their behalf by ${byName})`;
  const event = verdict ?? "replied";
  await log(
    op,
    `page.${event}`,
    `${person.name} ${said[event]} ${page.code}${onBehalf}${note && `: ${note}`}`,
    page.id,
  );
  if (verdict) {
    await cancelPending(op, page.id, "they had already answered", person.id);
    await pageAnswered.run(op, { page, answer, again });
  }
  return earlier;
}

export function isDecisive(stance: Stance | null | undefined): stance is "yes" | "no" {
  return stance === "yes" || stance === "no";
}

function verdictOf({ isNews }: Question, stance: Stance): Verdict | null {
  if (stance === "yes" || (isNews && stance !== "unread")) return "ack";
  return stance === "no" ? "unable" : null;
}

/** All that has been said to a page, with the replies that settle nothing. */
export function answersTo(op: Operation, pageId: string): Promise<Answer[]> {
  return op.db
    .selectFrom("answers")
    .selectAll()
    .where("pageId", "=", pageId)
    .orderBy("at")
    .orderBy("personId")
    .execute();
}

export async function wasPaged(op: Operation, page: Page, personId: string): Promise<boolean> {
  const delivery = await op.db
    .selectFrom("deliveries")
    .select("id")
    .where((row) => row.and({ pageId: page.id, recipientKind: "person", recipientId: personId }))
    .limit(1)
    .executeTakeFirst();
  return delivery !== undefined;
}
