import { phoneOf } from "../../center/phones.ts";
import { dialable } from "../../center/values.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import type { Variables } from "../../kernel/wording/templates.ts";
import type { Message } from "../tables.ts";
import { numberOf, waitsForDispatch } from "../tables.ts";

const MOST_LISTED = 5;
const LISTED_TEXT_LIMIT = 240;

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
  return { name, phone: phoneOfWriter(op, message), text, why, number, canAnswer: personId !== null };
}

export function phoneOfWriter(op: Operation, { via, address, personId }: Message): string {
  if (via === "sms" && address) return dialable(address);
  return personId ? phoneOf(op, personId) : "";
}
