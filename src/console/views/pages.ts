import type { ChannelName } from "../../center/sections/people.ts";
import { anyone, isOfficer } from "../../operations/actor.ts";
import type { Operation } from "../../operations/operation.ts";
import type { Choice } from "../../paging/channel.ts";
import { byRecipient } from "../../paging/deliveries.ts";
import { isAnswered, isDutyOfficer } from "../../paging/escalation/rule.ts";
import { phoneOf } from "../../paging/failures/misses.ts";
import { type Standing, standingOf } from "../../paging/roll-call.ts";
import type { Answer, Delivery, DeliveryState, Page } from "../../paging/tables.ts";
import { after, DAY } from "../../text/time.ts";
import type { View } from "./view.ts";

const MOST_PAGES = 40;
const ORDER: readonly Standing[] = ["notReached", "unable", "silent", "sending", "acknowledged", "posted"];

export interface RecipientRow {
  readonly id: string;
  readonly name: string;
  readonly phone: string;
  readonly isPerson: boolean;
  readonly isDutyOfficer: boolean;
  readonly standing: Standing;
  readonly answer: { at: Date; note: string | null; by: string | null } | undefined;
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
  /** Whether `ack` is how it is answered, as it is not for an offer. */
  readonly takesAck: boolean;
  /** The ways in which the viewer can answer it, if it waits for them. */
  readonly myChoices: readonly Choice[];
  readonly recipients: readonly RecipientRow[];
}

/** The last day's pages, those that need someone first. Anyone but an officer sees only their own part in their own. */
export const pagesView: View<PageRow[]> = {
  may: anyone,
  async read(op) {
    const everything = isOfficer(op.actor);
    const pages = await op.db
      .selectFrom("pages")
      .selectAll()
      .where("code", "is not", null)
      .where("createdAt", ">", after(op.now, -DAY))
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
      .limit(MOST_PAGES)
      .execute();
    if (pages.length === 0) return [];

    const ids = pages.map(({ id }) => id);
    const deliveries = await op.db
      .selectFrom("deliveries")
      .selectAll()
      .where("pageId", "in", ids)
      .where("revises", "is", null)
      .orderBy("id")
      .execute();
    const answers = await op.db.selectFrom("answers").selectAll().where("pageId", "in", ids).execute();
    const rows = pages.map((page) => {
      const own = deliveries.filter(
        ({ pageId, recipientId }) => pageId === page.id && (everything || recipientId === op.actor.id),
      );
      return rowOf(
        op,
        page,
        own,
        answers.filter(({ pageId }) => pageId === page.id),
      );
    });
    const urgency = ({ state }: PageRow): number => (state === "unanswered" ? 0 : state === "missed" ? 1 : 2);
    return rows.sort((a, b) => urgency(a) - urgency(b));
  },
};

function rowOf(op: Operation, page: Page, deliveries: readonly Delivery[], answers: readonly Answer[]): PageRow {
  const recipients = byRecipient(deliveries)
    .map((own): RecipientRow => {
      const [{ recipientKind, recipientId: id, recipientName: name }] = own;
      const isPerson = recipientKind === "person";
      const answer = answers.find(({ personId }) => isPerson && personId === id);
      return {
        ...{ id, name, isPerson, phone: isPerson ? phoneOf(op, id) : "", isDutyOfficer: isDutyOfficer(page, id) },
        standing: standingOf(own, answer),
        answer: answer && { at: answer.at, note: answer.note, by: answer.byId === id ? null : answer.byName },
        deliveries: own.map(({ id, channel, state, reason, sentAt, createdAt }) => ({
          id,
          channel,
          state,
          reason,
          at: sentAt ?? createdAt,
        })),
      };
    })
    .sort((a, b) => ORDER.indexOf(a.standing) - ORDER.indexOf(b.standing));

  const waitsForMe =
    !page.closedAt && recipients.some(({ id, isPerson, answer }) => isPerson && id === op.actor.id && !answer);
  return {
    code: page.code ?? 0,
    title: page.title,
    text: page.content.texts.email,
    sender: page.senderName,
    sentAt: page.createdAt,
    state: stateOf(page, recipients, answers),
    takesAck: page.content.choices.some(({ command }) => command.startsWith("ack ")),
    myChoices: waitsForMe ? page.content.choices : [],
    recipients,
  };
}

function stateOf(page: Page, recipients: readonly RecipientRow[], answers: readonly Answer[]): PageRow["state"] {
  if (page.closedAt) return "closed";
  // Once a page has gone to the backup, whoever takes it from there has answered it.
  const takenOver = answers.some(
    ({ verdict, at }) => verdict === "ack" && page.escalatedAt && at >= page.escalatedAt,
  );
  const answered = takenOver || isAnswered(page, answers);
  if (page.priority === "urgent" && !answered) return "unanswered";
  if (recipients.some(({ standing }) => standing === "notReached")) return "missed";
  return answered ? "answered" : "sent";
}
