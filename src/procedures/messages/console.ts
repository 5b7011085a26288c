import { isDispatcher } from "../../center/actors.ts";
import type { Message } from "../../conversation/tables.ts";
import { numberOf, openMessages, waitsForDispatch } from "../../conversation/tables.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Overview, View, Views } from "../contract/view.ts";
import { mostUrgentFirst } from "./dealing.ts";
import type { MessageView } from "./view.ts";
import { viewMessage } from "./view.ts";

declare module "../contract/view.ts" {
  interface Views {
    inbox: { open: MessageView[]; others: MessageView[] };
  }
  interface Overview {
    /** How many messages wait for dispatch, and the ids of the urgent ones. A new one of those sounds the alarm. */
    readonly inbox: { readonly open: number; readonly urgent: readonly string[] };
  }
}

const MOST_SHOWN = 100;

export const inboxView: View<Views["inbox"]> = {
  may: isDispatcher,
  async read(op) {
    const open = mostUrgentFirst(await openMessages(op).execute()).slice(0, MOST_SHOWN);
    // What was typed at the desk, or sent by a program, was answered there.
    const latest = await op.db
      .selectFrom("messages")
      .selectAll()
      .where((row) => row("via", "not in", ["console", "api"]).or("outcome", "=", "passed-on"))
      .orderBy("id", "desc")
      .limit(MOST_SHOWN)
      .execute();
    const view = (message: Message): MessageView => viewMessage(op, message);
    return { open: open.map(view), others: latest.filter((message) => !waitsForDispatch(message)).map(view) };
  },
};

export async function inboxOverview(op: Operation): Promise<Partial<Overview>> {
  const open = isDispatcher(op.actor)
    ? await openMessages(op).clearSelect().select(["id", "urgency"]).execute()
    : [];
  return {
    inbox: { open: open.length, urgent: open.filter(({ urgency }) => urgency !== "routine").map(numberOf) },
  };
}
