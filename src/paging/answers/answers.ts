import { isDispatcher } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { cancelPending } from "../deliveries.ts";
import { pageAnswered } from "../events.ts";
import type { Answer, Page, Verdict } from "../tables.ts";

declare module "../../kernel/operations/actor.ts" {
  interface Actor {
    /** The page whose email this is a reply to. An answer without a code can then mean no other. */
    readonly replyingTo?: string;
  }
}

/** How long a page can be answered without its code. */
const OPEN_FOR_MS = 2 * HOUR;

/** Records a person's answer, given by them or by the dispatcher who is acting. A later one replaces it. */
export async function recordAnswer(
  op: Operation,
  page: Page,
  person: Person,
  verdict: Verdict,
  note: string,
  { isTallied = false } = {},
): Promise<void> {
  const answer: Answer = {
    pageId: page.id,
    personId: person.id,
    personName: person.name,
    verdict,
    note: note || null,
    byId: op.actor.id,
    byName: op.actor.name,
    via: op.actor.via,
    at: op.now,
  };
  const earlier = (await answersTo(op, page.id)).find(({ personId }) => personId === person.id);
  const again = earlier?.verdict === verdict;
  if (again && (!note || note === earlier.note)) return;

  await op.db
    .insertInto("answers")
    .values(answer)
    .onConflict((conflict) => conflict.columns(["pageId", "personId"]).doUpdateSet(again ? { note } : answer))
    .execute();
  await cancelPending(op, page.id, "they had already answered", person.id);

  const said = verdict === "ack" ? "acknowledged" : "is unable to respond to";
  const onBehalf = op.actor.id === person.id ? "" : ` (entered on their behalf by ${op.actor.name})`;
  await log(op, `page.${verdict}`, `${person.name} ${said} ${page.code}${onBehalf}${note && `: ${note}`}`, page.id);
  await pageAnswered.run(op, { page, answer, again, isTallied });
}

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

/** The pages of the last two hours that still wait for this person's answer, oldest first. */
export function openPagesOf(op: Operation, personId: string): Promise<Page[]> {
  return recentPagesOf(op, personId, undefined);
}

/** For someone who has sent "on my way" or the like, and may think that they have answered their page. */
export async function remindOfOpenPage(op: Operation): Promise<string | undefined> {
  if (isDispatcher(op.actor)) return undefined;
  const page = (await openPagesOf(op, op.actor.id)).findLast(({ content }) => content.choices.length > 0);
  if (!page) return undefined;
  const answers = page.content.choices.map(({ command }) => command.toUpperCase());
  return `Page ${page.code} is NOT answered yet: send ${listed(answers, "or")}.`;
}

/** Those that the person has answered so or, with no verdict, has not answered. */
export function recentPagesOf(op: Operation, personId: string, verdict: Verdict | undefined): Promise<Page[]> {
  return op.db
    .selectFrom("pages")
    .leftJoin("answers", (join) =>
      join.onRef("answers.pageId", "=", "pages.id").on("answers.personId", "=", personId),
    )
    .selectAll("pages")
    .where("code", "is not", null)
    .where("createdAt", ">", after(op.now, -OPEN_FOR_MS))
    .where("closedAt", "is", null)
    .where("answers.verdict", verdict ? "=" : "is", verdict ?? null)
    .$if(op.actor.replyingTo !== undefined, (query) => query.where("pages.id", "=", op.actor.replyingTo ?? ""))
    .where(({ exists, selectFrom }) =>
      exists(
        selectFrom("deliveries")
          .select("deliveries.id")
          .whereRef("deliveries.pageId", "=", "pages.id")
          .where("recipientKind", "=", "person")
          .where("recipientId", "=", personId),
      ),
    )
    .orderBy("code")
    .execute();
}
