import { sql } from "kysely";
import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { phoneOf, withPhone } from "../../center/phones.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { after, DAY, HOUR } from "../../kernel/clock.ts";
import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed, oneLine } from "../../kernel/wording/plain.ts";
import { byRecipient } from "../../paging/deliveries.ts";
import { questionOf } from "../../paging/questions/question.ts";
import { isTaken } from "../../paging/questions/rule.ts";
import { answersByPage } from "../../paging/questions/tally.ts";
import { standingOf } from "../../paging/roll-call.ts";
import type { Answer, Delivery, Page, PageContent } from "../../paging/tables.ts";
import type { Alert, Need, Overview } from "../contract/view.ts";
import { cannotWait, tallyInFigures } from "./urgency.ts";

const MOST_UNANSWERED = 40;
const FAILURE_STANDS_MS = HOUR;

type Sent = Omit<Page, "content" | "secret"> & { content: Pick<PageContent, "needed"> };

interface Miss {
  readonly page: Sent;
  readonly delivery: Delivery;
}

/** The urgent pages that nobody has taken, and the people whom pages have not reached. */
export async function pagesOverview(op: Operation): Promise<Partial<Overview>> {
  if (!isOfficer(op.actor)) return {};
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
  // An offer has its own clock, and its order shows it.
  const waiting = pages
    .filter(
      (page) =>
        page.priority === "urgent" && !questionOf(op, page).forfeits && !isTaken(page, answers.get(page.id) ?? []),
    )
    .slice(0, MOST_UNANSWERED);

  return {
    needs: [
      ...waiting.map((page) =>
        unanswered(
          op,
          page,
          answers.get(page.id) ?? [],
          misses.filter((miss) => miss.page === page),
        ),
      ),
      ...[...grouped(misses, ({ delivery }) => delivery.recipientId).values()].map((own) => notReached(op, own)),
    ],
    alerts: [
      ...failures.flatMap(({ page, deliveries }) =>
        deliveries.filter(({ report }) => report !== null).map((delivery) => failed(page, delivery)),
      ),
      ...waiting
        .filter(({ escalatedAt }) => escalatedAt)
        .map((page) => ({ ...naming(page), key: `raised ${page.code}`, isUrgent: true, label: "Nobody took it" })),
    ],
  };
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

function unanswered(op: Operation, page: Sent, answers: readonly Answer[], misses: readonly Miss[]): Need {
  const missed = misses.map(({ delivery }) => delivery.recipientId);
  const awaited = page.dutyOfficers.flatMap(({ personId }) => {
    const person = op.center.person(personId);
    const verdict = answers.find((answer) => answer.personId === personId)?.verdict;
    const state = verdict === "unable" ? "is UNABLE" : missed.includes(personId) ? "was NOT REACHED" : "";
    return person && verdict !== "ack" ? [`${withPhone(op, person)} ${state}`.trim()] : [];
  });
  const coming = answers.filter(({ stance }) => stance === "yes").map(({ personName }) => personName);
  const isUrgent = cannotWait(op, page, answers, missed);
  return {
    ...naming(page),
    key: `page ${page.code}`,
    isUrgent,
    label: tallyInFigures(op, page, answers) ?? (isUrgent ? "No answer" : "Waiting"),
    detail: awaited.join("; ") || (coming.length > 0 ? `So far: ${listed(coming)}` : "Nobody has said yes"),
    since: page.createdAt,
    controls: isDispatcher(op.actor) ? [{ label: "Resend", command: `resend ${page.code}` }] : [],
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
