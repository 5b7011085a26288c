import { sql } from "kysely";
import { isDispatcher } from "../../center/actors.ts";
import { after, DAY, HOUR } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { LARGEST_CODE } from "../codes.ts";
import type { Page, Stance } from "../tables.ts";
import { PAGE_COLUMNS } from "../tables.ts";
import { isDecisive, recordAnswer } from "./answers.ts";
import type { Given, Question } from "./question.ts";
import { ACKNOWLEDGEMENT, questionOf } from "./question.ts";
import { isDutyOfficer } from "./rule.ts";

declare module "../../kernel/operations/actor.ts" {
  interface Actor {
    /** The page whose email this is a reply to. An answer without a code can then mean no other. */
    readonly replyingTo?: string;
  }
}

const OPEN_FOR_MS = 2 * HOUR;

/** A question as it stands for one person. */
export interface Asked extends Pick<Given, "page" | "person"> {
  readonly question: Question;
  /** What they have said to it. */
  readonly stance: Stance | null;
  readonly answeredAt: Date | null;
  /** When it last went to them in writing. Null if every try has failed. */
  readonly reachedAt: Date | null;
  /** An answer without a code may be for it. */
  readonly isRecent: boolean;
  /** It is recent, and waits for their yes or no. */
  readonly isOpen: boolean;
  /** A dispatcher has named the person, to answer for them. */
  readonly forAnother?: boolean;
}

const selectAsked = prepare(
  (db, $: Slots<{ personId: string; since: Date; replyingTo: string | null; codes: number[] }>) => {
    const own = sql<{ pagedAt: Date; reachedAt: Date | null }>`(
    select min(created_at) as paged_at, max(coalesce(sent_at, created_at)) filter (
      where channel <> 'voice' and (reason is null or state in ('sent', 'delivered'))
    ) as reached_at
    from "deliveries"
    where page_id = pages.id and recipient_kind = 'person' and recipient_id = ${$.personId}
  )`;
    return db
      .selectFrom("pages")
      .leftJoin("answers", (join) => join.onRef("pageId", "=", "pages.id").on("personId", "=", $.personId))
      .innerJoinLateral(own.as("own"), (join) => join.on("pagedAt", "is not", null))
      .select([...PAGE_COLUMNS, "stance", "at as answeredAt", "pagedAt", "reachedAt"])
      .where("code", "is not", null)
      .where(sql<boolean>`(created_at > ${$.since} or pages.id = ${$.replyingTo} or code = any(${$.codes}))`)
      .orderBy("code");
  },
);

/** What a person has been asked in the last day, or under one of `codes`, oldest first. */
export async function askedOf(
  op: Operation,
  person: Asked["person"],
  codes: readonly number[] = [],
): Promise<Asked[]> {
  const { replyingTo = null } = op.actor;
  const rows = await op.transaction.read(
    selectAsked({
      personId: person.id,
      since: after(op.now, -DAY),
      replyingTo,
      codes: codes.filter((code) => code <= LARGEST_CODE),
    }),
  );
  return rows.map(({ stance, answeredAt, pagedAt, reachedAt, ...page }) => ({
    ...asAsked(op, { page, person }, stance, pagedAt),
    answeredAt,
    reachedAt,
  }));
}

export function asAsked(
  op: Operation,
  { page, person }: Pick<Asked, "page" | "person">,
  stance: Stance | null = null,
  pagedAt = page.createdAt,
): Asked {
  const question = questionOf(op, page);
  const { replyingTo } = op.actor;
  const isRecent = replyingTo
    ? page.id === replyingTo
    : pagedAt > after(op.now, -(question.openForMs ?? OPEN_FOR_MS));
  return {
    page,
    person,
    question,
    stance,
    answeredAt: null,
    reachedAt: pagedAt,
    isRecent,
    isOpen: isRecent && !page.closedAt && !isDecisive(stance),
  };
}

/** Those that wait for the actor's answer, oldest first. */
export async function openQuestions(op: Operation): Promise<Asked[]> {
  return op.actor.person ? (await askedOf(op, op.actor.person)).filter(({ isOpen }) => isOpen) : [];
}

/**
 * Those that words with no code are taken to be about. An urgent page comes before news, and a fire before the
 * correction of an earlier one. A dispatcher gets every page, and means one that is waiting for them, or else
 * one that has come since. Anyone means the one that is waiting, among the pages of one fire.
 */
export function mostPressing<T extends Asked>(op: Operation, asked: readonly T[]): T[] {
  const isFollowUp = ({ kind }: Page): boolean => kind === "correction" || kind === "stand-down";
  const preferences: ((one: Asked, all: readonly Asked[]) => boolean)[] = [
    ({ page }) => page.priority === "urgent",
    ({ page }, all) =>
      !isFollowUp(page) ||
      !all.some(
        ({ page: other }) =>
          other.id === page.about || (!isFollowUp(other) && Number(other.code) > Number(page.code)),
      ),
    (one, all) =>
      !isDispatcher(op.actor) ||
      isWaitedFor(one) ||
      all.filter(isWaitedFor).every(({ page }) => (page.escalatedAt ?? page.createdAt) < one.page.createdAt),
    (one, all) => isWaitedFor(one) || !all.some((other) => other.page.about === one.page.id && isWaitedFor(other)),
  ];
  return preferences.reduce((some, prefers) => preferring(some, (one) => prefers(one, some)), [...asked]);
}

/** Those that pass a test or, if none does, all. */
export function preferring<T>(all: readonly T[], test: (one: T) => boolean): T[] {
  return all.some(test) ? all.filter(test) : [...all];
}

/** Whether anything hangs on this person's answer. A backup is paged only once the page has been escalated. */
export function isWaitedFor({ page, person, question }: Asked): boolean {
  const isChased = page.dutyOfficers.length === 0 || page.escalatedAt !== null || isDutyOfficer(page, person.id);
  return (
    question.yes !== ACKNOWLEDGEMENT.yes || (page.priority === "urgent" && page.kind !== "stand-down" && isChased)
  );
}

/** The actor has written, and so must never be reported as not having answered. */
export async function noteReply(op: Operation, words: string): Promise<void> {
  const open = (await openQuestions(op)).filter((one) => !isDispatcher(op.actor) || isWaitedFor(one));
  for (const { page, person } of mostPressing(op, open))
    await recordAnswer(op, { page, person, stance: "unread", note: words });
}

/** The open ones that offer a yes and a no, and so can be asked again. */
export async function openWithChoices(op: Operation): Promise<Asked[]> {
  return (await openQuestions(op)).filter(({ page }) => page.content.choices.length > 0);
}

/** The one to remind the actor of. */
export async function pressingQuestion(op: Operation): Promise<Asked | undefined> {
  return mostPressing(op, await openWithChoices(op)).at(-1);
}
