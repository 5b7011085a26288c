import { randomBytes, randomUUID } from "node:crypto";
import type { Insertable } from "kysely";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import type { Tables } from "../kernel/store/tables.ts";
import { oneLine, shorten } from "../kernel/wording/plain.ts";
import type { Wording } from "../kernel/wording/templates.ts";
import type { Choice, Link } from "./channel.ts";
import { LARGEST_CODE, takeReplyCode } from "./codes.ts";
import { cancelPending, queueDeliveries } from "./deliveries.ts";
import { pageSent } from "./events.ts";
import { renderTexts } from "./media.ts";
import { longWaitFor } from "./pacing.ts";
import { isByOneChannel, type PlannedDelivery, planDeliveries, type Reach } from "./plan.ts";
import { distinct, dutyOfficersAmong, present, type Recipient, toPerson } from "./recipients.ts";
import type { Delivery, Page, PageContent, Priority } from "./tables.ts";

const TITLE_LIMIT = 90;
const SEQUEL = "sequel";

export interface PageDraft
  extends Pick<PageContent, "sequel" | "needed" | "concernsDispatch" | "payload" | "thread" | "isPrivate"> {
  /** What sort of page it is, for those who listen for its answers. */
  readonly kind: string;
  /** Names the page in a subject line and in "Acknowledged 1042: ...". */
  readonly title: string;
  readonly priority: Priority;
  readonly to: readonly Recipient[];
  readonly wording: Wording;
  /** Gives the page a reply code, and these ways to answer. Without it, the page is a notice. */
  readonly choices?: (code: number) => readonly Choice[];
  /** For a notice: commands to offer as buttons, though it waits for no answer. */
  readonly buttons?: readonly Choice[];
  readonly reach?: Reach;
  /** The provider to try first, if not the one in use. */
  readonly provider?: string | undefined;
  readonly link?: Link;
  readonly table?: boolean;
  readonly about?: string;
}

export interface SentPage {
  readonly page: Page;
  readonly deliveries: readonly PlannedDelivery[];
  /** How long the carrier will take over its texts, where that is over a minute. */
  readonly takesMs?: number | undefined;
}

const insertPage = prepare((db, $: Slots<Insertable<Tables["pages"]>>) => db.insertInto("pages").values($));

/** The one way to page. Nothing leaves until the operation is committed, and then nothing is lost. */
export async function sendPage(op: Operation, draft: PageDraft): Promise<SentPage> {
  const to = present(distinct(draft.to));
  const { reach = "every", provider, link, table, isPrivate } = draft;
  const { sequel, needed, concernsDispatch, payload, thread } = draft;
  const code = draft.choices ? await takeReplyCode(op) : null;
  const page: Page = {
    id: randomUUID(),
    code,
    kind: draft.kind,
    priority: draft.priority,
    title: shorten(oneLine(draft.title), TITLE_LIMIT),
    content: {
      texts: renderTexts(op, draft.wording, code),
      choices: code === null ? (draft.buttons ?? []) : (draft.choices?.(code) ?? []),
      isByOneChannel: isByOneChannel(reach),
      link,
      table,
      sequel,
      needed,
      concernsDispatch,
      payload,
      thread,
      isPrivate,
    },
    senderId: op.actor.person?.id ?? null,
    senderName: op.actor.name,
    dutyOfficers: dutyOfficersAmong(to),
    about: draft.about ?? null,
    secret: randomBytes(16).toString("base64"),
    createdAt: op.now,
    escalatedAt: null,
    closedAt: null,
  };
  op.transaction.write(
    insertPage({ ...page, content: JSON.stringify(page.content), dutyOfficers: JSON.stringify(page.dutyOfficers) }),
  );
  if (code !== null) await log(op, "page.sent", page.content.texts.email, page.id);

  const deliveries = (await planDeliveries(op, to, page.priority, reach)).map((one) =>
    provider && !one.provider ? { ...one, provider } : one,
  );
  await queueDeliveries(op, page, deliveries, { follows: draft.kind === SEQUEL ? draft.about : undefined });
  const takesMs = code === null ? undefined : await longWaitFor(op, page, deliveries);
  await sendSequel(op, page, deliveries);
  if (code !== null) await pageSent.run(op, page);
  return { page, deliveries, takesMs };
}

/** Sends an existing page to more recipients, or again. */
export async function extendPage(
  op: Operation,
  page: Page,
  to: readonly Recipient[],
  reach: Reach,
  note?: string,
): Promise<PlannedDelivery[]> {
  const deliveries = await planDeliveries(op, present(to), page.priority, reach);
  if (deliveries.length > 0) await queueDeliveries(op, page, deliveries, { note });
  const hadIt = page.content.sequel ? await thoseWithSequel(op, page) : [];
  await sendSequel(
    op,
    page,
    deliveries.filter(({ recipient }) => !hadIt.includes(recipient.id)),
  );
  return deliveries;
}

async function thoseWithSequel(op: Operation, { id }: Page): Promise<string[]> {
  const rows = await op.db
    .selectFrom("pages")
    .innerJoin("deliveries", "pageId", "pages.id")
    .select("recipientId")
    .where((row) => row.and({ about: id, kind: SEQUEL }))
    .where("state", "not in", ["failed", "cancelled"])
    .execute();
  return rows.map(({ recipientId }) => recipientId);
}

async function sendSequel(op: Operation, page: Page, deliveries: readonly PlannedDelivery[]): Promise<void> {
  const { sequel } = page.content;
  const to = deliveries.flatMap(({ channel, failure, recipient }) =>
    channel === "sms" && !failure ? [recipient] : [],
  );
  if (!sequel || to.length === 0) return;
  await sendPage(op, {
    kind: SEQUEL,
    title: `Second text of ${describePage(page)}`,
    priority: "announcement",
    to,
    wording: { ...sequel, variables: { ...sequel.variables, pageCode: page.code } },
    reach: "sms",
    about: page.id,
  });
}

/** Changes what a page says to whoever is sent it, or called with it, from now on. The log keeps both. */
export async function rewordPage(op: Operation, page: Page, wording: Wording): Promise<Page> {
  const content = { ...page.content, texts: renderTexts(op, wording, page.code) };
  await op.db
    .updateTable("pages")
    .set({ content: JSON.stringify(content) })
    .where("id", "=", page.id)
    .execute();
  await log(op, "page.reworded", content.texts.email, page.id);
  return { ...page, content };
}

export async function retitlePage(op: Operation, page: Page, words: string): Promise<Page> {
  const title = shorten(oneLine(words), TITLE_LIMIT);
  await op.db.updateTable("pages").set({ title }).where("id", "=", page.id).execute();
  return { ...page, title };
}

/** A closed page sends nothing more, is not chased, and no longer waits for anyone's answer. */
export async function closePage(op: Operation, pageId: string, reason: string): Promise<void> {
  await op.db.updateTable("pages").set({ closedAt: op.now }).where("id", "=", pageId).execute();
  await cancelPending(op, pageId, reason);
}

/** Everyone that a page went to and who is still listed, to page the same people again. */
export async function recipientsOf(op: Operation, page: Page): Promise<Recipient[]> {
  const rows = await op.db
    .selectFrom("deliveries")
    .select(["recipientKind as kind", "recipientId as id", "recipientName as name", "channel", "address"])
    .where("pageId", "=", page.id)
    .orderBy("deliveries.id")
    .execute();
  return distinct(
    rows.flatMap(({ kind, id, name, channel, address }): Recipient[] => {
      if (kind !== "person") return [{ kind, id, name, contacts: { [channel]: address } }];
      const person = op.center.person(id);
      const dutyOfficerOf = page.dutyOfficers.find(({ personId }) => personId === id)?.unitId;
      return person ? [{ ...toPerson(person), dutyOfficerOf }] : [];
    }),
  );
}

/** Those of `recipients` that a page has not gone to. */
export async function notYetPaged(
  op: Operation,
  page: Page,
  recipients: readonly Recipient[],
): Promise<Recipient[]> {
  const paged = await recipientsOf(op, page);
  return recipients.filter(({ id }) => !paged.some((other) => other.id === id));
}

export async function pageById(op: Operation, id: string): Promise<Page> {
  const page = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(id)
    ? await op.db.selectFrom("pages").selectAll().where("id", "=", id).executeTakeFirst()
    : undefined;
  if (!page) throw new Refusal("not-found", "No page has this id.");
  return page;
}

export async function byPage(op: Operation, deliveries: readonly Delivery[]): Promise<[Page, Delivery[]][]> {
  const groups: [Page, Delivery[]][] = [];
  for (const id of new Set(deliveries.map(({ pageId }) => pageId)))
    groups.push([await pageById(op, id), deliveries.filter(({ pageId }) => pageId === id)]);
  return groups;
}

export async function pageByCode(op: Operation, code: number): Promise<Page | undefined> {
  if (code > LARGEST_CODE) return undefined;
  return op.db.selectFrom("pages").selectAll().where("code", "=", code).executeTakeFirst();
}

export async function requirePage(op: Operation, code: number): Promise<Page> {
  const page = await pageByCode(op, code);
  if (!page) throw new Refusal("not-found", `There is no page ${code}.`);
  return page;
}

/** 1042 (Smoke report: Estes Park, Panorama Peak) */
export function describePage({ code, title }: Pick<Page, "code" | "title">): string {
  return code === null ? `"${title}"` : `${code} (${title})`;
}
