import { asPerson, isDispatcher } from "../../center/actors.ts";
import type { Control } from "../../conversation/form.ts";
import { waysToSettle } from "../../conversation/referrals/wording.ts";
import type { Message } from "../../conversation/tables.ts";
import { numberOf, openMessages, waitsForDispatch } from "../../conversation/tables.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Choice } from "../../paging/channel.ts";
import { describePage, pageById } from "../../paging/pages.ts";
import { pressingQuestion } from "../../paging/questions/open.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import type { Page } from "../../paging/tables.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import { mostUrgentFirst } from "./dealing.ts";
import type { MessageView } from "./view.ts";
import { viewMessage } from "./view.ts";

declare module "../contract/view.ts" {
  interface Views {
    inbox: { open: WaitingMessage[]; others: MessageView[] };
  }
}

const MOST_SHOWN = 100;

/** The plain ways to say what an acknowledgement's two answers are. */
const READINGS: Readonly<Record<string, string>> = {
  [ACKNOWLEDGEMENT.yes.label]: "Taking it",
  [ACKNOWLEDGEMENT.no.label]: "Unable",
};

export type WaitingMessage = MessageView & {
  readonly controls: readonly Control[];
  /** The page that its readings would answer. */
  readonly about: string | undefined;
};

export const inboxView: View<Views["inbox"]> = {
  may: isDispatcher,
  isShared: true,
  async read(op) {
    // What was typed at the desk, or sent by a program, was answered there.
    const latest = await op.db
      .selectFrom("messages")
      .selectAll()
      .where((row) => row("via", "not in", ["console", "api"]).or("outcome", "=", "passed-on"))
      .orderBy("id", "desc")
      .limit(MOST_SHOWN)
      .execute();
    return {
      open: await readWaiting(op),
      others: latest.filter((message) => !waitsForDispatch(message)).map((message) => viewMessage(op, message)),
    };
  },
};

export async function inboxOverview(op: Operation): Promise<Partial<Overview>> {
  const needs = (isDispatcher(op.actor) ? await readWaiting(op) : []).map(
    ({ id, at, name, phone, text, urgency, controls }): Need => ({
      key: `message ${id}`,
      isUrgent: urgency !== "routine",
      isAlarm: urgency === "alarm",
      label: urgency === "alarm" ? "URGENT message" : "Message",
      title: name,
      detail: `${oneLine(text)}${phone && urgency === "alarm" ? ` · ${phone}` : ""}`,
      since: new Date(at),
      view: "inbox",
      controls,
    }),
  );
  return {
    needs,
    alerts: needs.map(({ key, isUrgent, label, title, detail, view }) => ({
      key,
      isUrgent,
      label,
      title: `${title}: ${detail}`,
      view,
    })),
  };
}

async function readWaiting(op: Operation): Promise<WaitingMessage[]> {
  const waiting: WaitingMessage[] = [];
  for (const message of mostUrgentFirst(await openMessages(op).execute()).slice(0, MOST_SHOWN)) {
    const view = viewMessage(op, message);
    const number = numberOf(message);
    // On a call for help, "Taking it" would pass for the dispatcher's own word.
    const { page, choices } =
      message.urgency === "alarm" && !message.clarification?.isUrgent ? NO_READINGS : await readingsOf(op, message);
    const controls = [
      ...choices.map(({ label, command }) => ({
        label: page ? `${READINGS[label] ?? label} (${page.code})` : label,
        command,
      })),
      ...(view.canAnswer ? [{ label: "Reply", form: "answer", values: { message: number } }] : []),
      { label: "Done", command: `done ${number}` },
    ];
    waiting.push({ ...view, controls, about: page && describePage(page) });
  }
  return waiting;
}

interface Readings {
  /** Set if they all answer it. */
  readonly page?: Page | undefined;
  readonly choices: readonly Choice[];
}

const NO_READINGS: Readings = { choices: [] };

/** What its writer was asked or, if they were asked nothing or have written since, the answers to a page that still waits for them. */
async function readingsOf(op: Operation, message: Message): Promise<Readings> {
  const choices = waysToSettle(message);
  const [pageId, other] = new Set(message.clarification?.readings.map((reading) => reading.pageId));
  const isOfOnePage = pageId && !other && message.clarification?.readings.every((reading) => reading.pageId);
  if (choices.length > 0) return { choices, page: isOfOnePage ? await pageById(op, pageId) : undefined };

  const person = op.center.person(message.personId);
  const { page } = (person && (await pressingQuestion({ ...op, actor: asPerson(person, op.actor.via) }))) ?? {};
  if (!page || page.createdAt > message.takenAt) return NO_READINGS;
  return {
    page,
    choices: page.content.choices.map(({ label, command }) => ({
      label,
      command: `${command} for ${message.personId}`,
    })),
  };
}
