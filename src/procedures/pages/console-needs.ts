import { sql } from "kysely";
import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { phoneOf, withPhone } from "../../center/phones.ts";
import { CHASE } from "../../conversation/referrals/chase.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { after, DAY, HOUR } from "../../kernel/clock.ts";
import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { byRecipient } from "../../paging/deliveries.ts";
import { openWithChoices } from "../../paging/questions/open.ts";
import { questionOf } from "../../paging/questions/question.ts";
import { isTaken } from "../../paging/questions/rule.ts";
import { answersByPage } from "../../paging/questions/tally.ts";
import { standingOf } from "../../paging/roll-call.ts";
import type { Answer, Delivery, Page, PageContent } from "../../paging/tables.ts";
import type { Alert, Need, Overview } from "../contract/view.ts";
import { cannotWait, whoIsAwaited } from "./urgency.ts";

const MOST_UNANSWERED = 40;
const FAILURE_STANDS_MS = HOUR;

type Sent = Omit<Page, "content" | "secret"> & { content: Pick<PageContent, "needed"> };

interface Miss {
  readonly page: Sent;
  readonly delivery: Delivery;
}

/** The urgent pages that nobody has taken, and the people whom pages have not reached. */
export async function pagesOverview(op: Operation): Promise<Partial<Overview>> {
  const own = isDispatcher(op.actor) ? [] : await openWithChoices(op);
  const ownAlerts = own.map(({ page }) => ({
    ...naming(page),
    key: `own ${page.code}`,
    isUrgent: page.priority === "urgent",
    label: "Your page",
    view: "home",
  }));
  if (!isOfficer(op.actor)) return { alerts: ownAlerts };

  const pages = await op.db
    .selectFrom("pages")
    .select([
      "id",
      "code",
      "kind",
      "priority",
      "title",
      "senderId",
      "senderName",
      "dutyOfficers",
      "about",
      "createdAt",
      "escalatedAt",
      "closedAt",
    ])
    .select(sql<Sent["content"]>`json_build_object('needed', content -> 'needed')`.as("content"))
    .where("code", "is not", null)
    .where("priority", "!=", "routine")
    .where("closedAt", "is", null)
    .where("createdAt", ">", after(op.now, -DAY))
    .orderBy("code", "desc")
    .execute();
  const answers = await answersByPage(op, pages);
  const failures = await failuresOf(
    op,
    pages.filter(({ createdAt }) => createdAt > after(op.now, -FAILURE_STANDS_MS)),
  );
  const misses = failures.flatMap(({ page, deliveries }): Miss[] => {
    const answer = answers.get(page.id)?.find(({ personId }) => personId === deliveries[0].recipientId);
    const delivery = deliveries.findLast(({ state }) => state === "failed");
    return delivery && standingOf(deliveries, answer) === "notReached" ? [{ page, delivery }] : [];
  });
  const waiting = pages
    .filter(
      (page) =>
        page.priority === "urgent" && !isShownElsewhere(op, page) && !isTaken(page, answers.get(page.id) ?? []),
    )
    .slice(0, MOST_UNANSWERED);

  const needs: Need[] = [];
  for (const page of waiting)
    needs.push(
      await unanswered(
        op,
        page,
        answers.get(page.id) ?? [],
        misses.filter((miss) => miss.page === page),
      ),
    );

  return {
    needs: [
      ...needs,
      ...[...grouped(misses, ({ delivery }) => delivery.recipientId).values()].map((own) => notReached(op, own)),
    ],
    alerts: [
      ...ownAlerts,
      ...failures.flatMap(({ page, deliveries }) =>
        deliveries.filter(({ report }) => report !== null).map((delivery) => failed(page, delivery)),
      ),
      ...waiting
        .filter(({ escalatedAt }) => escalatedAt)
        .map((page) => ({ ...naming(page), key: `raised ${page.code}`, isUrgent: true, label: "Nobody took it" })),
    ],
  };
}

/** A message stands for the page that chases it, and a procedure for a question that commits whoever says yes. */
function isShownElsewhere(op: Operation, page: Sent): boolean {
  return page.kind === CHASE || (questionOf(op, page).commits === true && page.dutyOfficers.length === 0);
}

/** All the deliveries of a page to each recipient for whom one has failed. */
async function failuresOf(
  op: Operation,
  pages: readonly Sent[],
): Promise<{ page: Sent; deliveries: readonly [Delivery, ...Delivery[]] }[]> {
  if (pages.length === 0) return [];
  const { rows } = await sql<Delivery>`
    select * from deliveries
    where revises is null and (page_id, recipient_id) in (
      select page_id, recipient_id from deliveries where page_id = any(${pages.map(({ id }) => id)}) and state = 'failed'
    )
    order by id`.execute(op.db);
  return pages.flatMap((page) =>
    byRecipient(rows.filter(({ pageId }) => pageId === page.id)).map((deliveries) => ({ page, deliveries })),
  );
}

function naming({ code, kind, title }: Sent): Pick<Need, "title" | "view"> {
  return {
    title: `${code} ${oneLine(kind === "smoke-report" ? title.replace(/^[^:]*: /, "") : title)}`,
    view: `pages/${code}`,
  };
}

/** One dead phone fails every page, and is one thing to see to. */
function notReached(op: Operation, own: readonly Miss[]): Need {
  const [{ page, delivery }] = own as [Miss];
  const { recipientId, recipientName, recipientKind, reason, createdAt } = delivery;
  const isPerson = recipientKind === "person";
  return {
    key: `missed ${recipientId}`,
    isUrgent: false,
    label: "Not reached",
    title: `${recipientName} (${own.map((miss) => miss.page.code).join(", ")})`,
    detail: [isPerson && phoneOf(op, recipientId), reason].filter(Boolean).join(": "),
    since: createdAt,
    view: `pages/${page.code}`,
    controls:
      isPerson && isDispatcher(op.actor)
        ? [{ label: "Resend", command: `resend ${page.code} ${recipientId}` }]
        : [],
  };
}

function failed(page: Sent, { id, channel, recipientName }: Delivery): Alert {
  return {
    ...naming(page),
    key: `failed ${id}`,
    isUrgent: true,
    label: `${TRAITS[channel].label} to ${recipientName} failed`,
  };
}

async function unanswered(
  op: Operation,
  page: Sent,
  answers: readonly Answer[],
  misses: readonly Miss[],
): Promise<Need> {
  const missed = misses.map(({ delivery }) => delivery.recipientId);
  const { unable, awaited } = await whoIsAwaited(op, page, answers);
  const isUrgent = cannotWait(op, page, answers, missed);
  const values = { page: String(page.code), ...(awaited.length === 1 && { person: awaited[0]?.id }) };
  return {
    ...naming(page),
    key: `page ${page.code}`,
    isUrgent,
    label: unable.length > 0 ? "UNABLE" : isUrgent ? "No answer" : "Waiting",
    detail:
      awaited
        .map((person) => `${missed.includes(person.id) ? "NOT REACHED: " : ""}${withPhone(op, person)}`)
        .join("; ") || "Nobody has said yes",
    since: page.createdAt,
    controls: isDispatcher(op.actor)
      ? [
          { label: "Resend", command: `resend ${page.code}` },
          { label: "Answer", form: "answer-for", values },
        ]
      : [],
  };
}
