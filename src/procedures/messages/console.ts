import { asPerson, isDispatcher } from "../../center/actors.ts";
import type { Control } from "../../conversation/form.ts";
import type { Message } from "../../conversation/tables.ts";
import { numberOf, openMessages, waitsForDispatch } from "../../conversation/tables.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Choice } from "../../paging/channel.ts";
import { pressingQuestion } from "../../paging/questions/open.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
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

export type WaitingMessage = MessageView & { readonly controls: readonly Control[] };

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
    ({ id, at, name, text, urgency, controls }): Need => ({
      key: `message ${id}`,
      isUrgent: urgency !== "routine",
      label: urgency === "alarm" ? "URGENT message" : "Message",
      title: name,
      detail: oneLine(text),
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
    const readings = view.waysToSettle.length > 0 ? view.waysToSettle : await waysToAnswer(op, message);
    const controls = [
      ...readings.map(({ label, command }) => ({ label: READINGS[label] ?? label, command })),
      ...(view.canAnswer ? [{ label: "Reply", form: "answer", values: { message: number } }] : []),
      { label: "Done", command: `done ${number}` },
    ];
    waiting.push({ ...view, controls });
  }
  return waiting;
}

/** Its writer was asked nothing about it, or has written since, and a page still waits for them. */
async function waysToAnswer(op: Operation, { personId, takenAt }: Message): Promise<Choice[]> {
  const person = op.center.person(personId);
  const asked = person && (await pressingQuestion({ ...op, actor: asPerson(person, op.actor.via) }));
  if (!asked || asked.page.createdAt > takenAt) return [];
  return asked.page.content.choices.map(({ label, command }) => ({
    label,
    command: `${command} for ${asked.person.id}`,
  }));
}
