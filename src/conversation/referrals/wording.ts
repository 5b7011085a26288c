import { phoneOf } from "../../center/phones.ts";
import { dialable } from "../../center/values.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed, shorten } from "../../kernel/wording/plain.ts";
import type { Variables } from "../../kernel/wording/templates.ts";
import type { Choice } from "../../paging/channel.ts";
import type { Message } from "../tables.ts";
import { numberOf, waitsForDispatch } from "../tables.ts";

const MOST_LISTED = 5;
const LISTED_TEXT_LIMIT = 240;
/** Slack shows no more of a button. */
const LABEL_LIMIT = 75;

/** For a template that tells of several messages. */
export function listing(op: Operation, messages: readonly Message[]): Variables {
  const limit = messages.length > 1 ? LISTED_TEXT_LIMIT : LISTED_TEXT_LIMIT * 4;
  return {
    messages: messages
      .slice(0, MOST_LISTED)
      .map((message) => ({ ...variablesOf(op, message), text: shorten(message.text, limit) })),
    more: Math.max(0, messages.length - MOST_LISTED),
  };
}

export function variablesOf(op: Operation, message: Message): Variables {
  const { senderName: name, text, why, personId } = message;
  const number = waitsForDispatch(message) ? numberOf(message) : "";
  const settle = describeSettling(message);
  return { name, phone: phoneOfWriter(op, message), text, why, number, settle, canAnswer: personId !== null };
}

export function phoneOfWriter(op: Operation, { via, address, personId }: Message): string {
  if (via === "sms" && address) return dialable(address);
  return personId ? phoneOf(op, personId) : "";
}

/** How a dispatcher can say what a message meant, while its writer has not. */
export function waysToSettle(message: Message): Choice[] {
  const readings = waitsForDispatch(message) ? (message.clarification?.readings ?? []) : [];
  return readings.flatMap(({ label, commands }, index) =>
    commands.length > 0
      ? [{ label: shorten(label, LABEL_LIMIT), command: `settle ${numberOf(message)} ${index + 1}` }]
      : [],
  );
}

export function describeSettling(message: Message): string {
  return listed(
    waysToSettle(message).map(({ label, command }) => `${command.toUpperCase()} = ${label}`),
    "or",
  );
}
