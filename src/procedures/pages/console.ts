import { z } from "zod";
import { anyone, isDispatcher, isOfficer } from "../../center/actors.ts";
import { phoneOf } from "../../center/phones.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Choice } from "../../paging/channel.ts";
import { LARGEST_CODE } from "../../paging/codes.ts";
import { byRecipient } from "../../paging/deliveries.ts";
import { isDecisive } from "../../paging/questions/answers.ts";
import { questionOf } from "../../paging/questions/question.ts";
import { isDutyOfficer, isTaken } from "../../paging/questions/rule.ts";
import { answersByPage } from "../../paging/questions/tally.ts";
import { type Standing, standingOf } from "../../paging/roll-call.ts";
import type { Answer, Delivery, DeliveryState, Page } from "../../paging/tables.ts";
import type { View, Views } from "../contract/view.ts";
import { cannotWait, tallyInFigures } from "./urgency.ts";

declare module "../contract/view.ts" {
  interface Views {
    pages: PageRow[];
  }
}

const MOST_NEWEST = 40;
const MOST_UNANSWERED = 100;
const ORDER: readonly Standing[] = [
  "notReached",
  "unable",
  "replied",
  "silent",
  "sending",
  "acknowledged",
  "posted",
];

export interface RecipientRow {
  readonly id: string;
  readonly name: string;
  readonly phone: string;
  readonly isPerson: boolean;
  readonly isDutyOfficer: boolean;
  readonly standing: Standing;
  readonly answer: { at: Date; note: string | null; by: string | null } | undefined;
  /** They have said yes or no. */
  readonly hasDecided: boolean;
  /** The latest try by each channel. */
  readonly deliveries: readonly {
    id: number;
    channel: ChannelName;
    state: DeliveryState;
    reason: string | null;
    at: Date;
  }[];
}

export interface PageRow {
  readonly code: number;
  readonly title: string;
  readonly text: string;
  readonly sender: string;
  readonly sentAt: Date;
  readonly state: "unanswered" | "missed" | "answered" | "sent" | "closed";
  /** "2 of 4", for a page that needs several to say yes. */
  readonly tally: string | undefined;
  /** It is unanswered, and waiting longer will not do. */
  readonly isUrgent: boolean;
  readonly choices: readonly Choice[];
  /** Whether the viewer is one of those whose answer it lacks. */
  readonly waitsForMe: boolean;
  /** Whether that is the viewer's first business here: it is urgent, and they are not a dispatcher watching them all. */
  readonly callsMe: boolean;
  /** Whether the viewer can correct it or stand it down. An offer or a call-out has its own commands for that. */
  readonly mayAmend: boolean;
  readonly recipients: readonly RecipientRow[];
}

/** The last day's pages, those that need someone first, or the one whose code is asked for. Anyone but an officer sees only their own part in their own. */
export const pagesView: View<Views["pages"]> = {
  may: anyone,
  async read(op, query) {
    const { code } = z
      .object({ code: z.coerce.number().int().max(LARGEST_CODE).optional().catch(undefined) })
      .parse(query);
    const everything = isOfficer(op.actor);
    const ids = await pagesToShow(op, everything, code);
    if (ids.length === 0) return [];

    const pages = await op.db
      .selectFrom("pages")
      .selectAll()
      .where("id", "in", ids)
      .orderBy("code", "desc")
      .execute();
    const deliveries = await op.db
      .selectFrom("deliveries")
      .selectAll()
      .where("pageId", "in", ids)
      .where("revises", "is", null)
      .orderBy("id")
      .execute();
    const answers = await answersByPage(op, pages);
    const rows = pages.map((page) => {
      const own = deliveries.filter(
        ({ pageId, recipientId }) => pageId === page.id && (everything || recipientId === op.actor.id),
      );
      return rowOf(op, page, own, answers.get(page.id) ?? []);
    });
    return rows.sort((a, b) => placeOf(a) - placeOf(b));
  },
};

/** The newest, and any older one that is still unanswered: a busy hour must not push that out of sight. */
async function pagesToShow(op: Operation, everything: boolean, code: number | undefined): Promise<string[]> {
  const pages = await op.db
    .selectFrom("pages")
    .select(["id", "priority", "content", "dutyOfficers", "escalatedAt", "closedAt"])
    .where("code", "is not", null)
    .where("createdAt", ">", after(op.now, -DAY))
    .$if(code !== undefined, (query) => query.where("code", "=", code ?? 0))
    .$if(!everything, (query) =>
      query.where(({ exists, selectFrom }) =>
        exists(
          selectFrom("deliveries")
            .select("deliveries.id")
            .whereRef("pageId", "=", "pages.id")
            .where("recipientId", "=", op.actor.id),
        ),
      ),
    )
    .orderBy("code", "desc")
    .execute();
  const older = pages.slice(MOST_NEWEST).filter(({ priority, closedAt }) => priority === "urgent" && !closedAt);
  const answers = await answersByPage(op, older);
  const overlooked = older.filter((page) => !isTaken(page, answers.get(page.id) ?? []));
  return [...pages.slice(0, MOST_NEWEST), ...overlooked.slice(0, MOST_UNANSWERED)].map(({ id }) => id);
}

function placeOf({ state, isUrgent, callsMe }: PageRow): number {
  if (callsMe) return -1;
  if (state === "unanswered") return isUrgent ? 0 : 1;
  return state === "missed" ? 2 : 3;
}

function rowOf(op: Operation, page: Page, deliveries: readonly Delivery[], answers: readonly Answer[]): PageRow {
  const recipients = byRecipient(deliveries)
    .map((own): RecipientRow => {
      const [{ recipientKind, recipientId: id, recipientName: name }] = own;
      const isPerson = recipientKind === "person";
      const answer = answers.find(({ personId }) => isPerson && personId === id);
      return {
        id,
        name,
        isPerson,
        phone: isPerson ? phoneOf(op, id) : "",
        isDutyOfficer: isDutyOfficer(page, id),
        standing: standingOf(own, answer),
        hasDecided: isDecisive(answer?.stance),
        answer: answer && { at: answer.at, note: answer.note, by: answer.byId === id ? null : answer.byName },
        deliveries: latestByChannel(own).map(({ id, channel, state, reason, sentAt, createdAt }) => ({
          id,
          channel,
          state,
          reason,
          at: sentAt ?? createdAt,
        })),
      };
    })
    .sort((a, b) => ORDER.indexOf(a.standing) - ORDER.indexOf(b.standing));

  const { choices } = page.content;
  const me = recipients.find(({ id, isPerson }) => isPerson && id === op.actor.id);
  const waitsForMe = !page.closedAt && me !== undefined && !me.hasDecided;
  const isOnIt = isDispatcher(op.actor) || page.senderId === op.actor.id || me !== undefined;
  const { commits } = questionOf(op, page);
  const state = stateOf(page, recipients, answers);
  return {
    code: page.code ?? 0,
    title: page.title,
    text: page.content.texts.email,
    sender: page.senderName,
    sentAt: page.createdAt,
    state,
    tally: tallyInFigures(op, page, answers),
    isUrgent:
      state === "unanswered" &&
      cannotWait(
        op,
        page,
        answers,
        recipients.filter(({ standing }) => standing === "notReached").map(({ id }) => id),
      ),
    choices,
    waitsForMe,
    callsMe: waitsForMe && page.priority === "urgent" && !isDispatcher(op.actor),
    mayAmend: !page.closedAt && !commits && isOfficer(op.actor) && isOnIt,
    recipients,
  };
}

function latestByChannel(deliveries: readonly Delivery[]): Delivery[] {
  return [...new Map(deliveries.map((delivery) => [delivery.channel, delivery])).values()];
}

function stateOf(page: Page, recipients: readonly RecipientRow[], answers: readonly Answer[]): PageRow["state"] {
  if (page.closedAt) return "closed";
  const answered = isTaken(page, answers);
  if (page.priority === "urgent" && !answered) return "unanswered";
  if (recipients.some(({ standing }) => standing === "notReached")) return "missed";
  return answered ? "answered" : "sent";
}
