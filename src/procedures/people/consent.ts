import type { Generated, Selectable } from "kysely";
import { anyone } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { dialable } from "../../center/values.ts";
import { startTexted } from "../../conversation/carrier-words.ts";
import type { Command } from "../../conversation/command.ts";
import { NOT_UNDERSTOOD, NotUnderstood } from "../../conversation/unsure.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
import { subjectOf } from "./subject.ts";

export const MEANS = ["sign-up", "text", "paper"] as const;

interface ConsentsTable {
  id: Generated<number>;
  /** Null for a sign-up that waits for a manager. */
  personId: string | null;
  /** Of whoever agreed, as it was given. */
  name: string;
  number: string;
  means: (typeof MEANS)[number];
  /** What they were shown or, by text, what they wrote and were told. */
  wording: string;
  at: Date;
  /** The manager who entered or approved it. */
  recordedBy: string | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    consents: ConsentsTable;
  }
}

export type Consent = Selectable<ConsentsTable>;

export function consentText(
  op: Operation,
  template: "consent" | "consent-terms" | "consent-privacy" | "consent-recorded",
): string {
  return renderText(op, { template, variables: {} }, "email");
}

/** Consent is to texts at one number, so it does not follow a person to another. */
export async function recordConsent(
  op: Operation,
  person: Person,
  given: Pick<Consent, "means" | "wording" | "at">,
): Promise<void> {
  const { id: personId, name, sms: number } = person;
  if (!number) throw new Refusal("invalid", `Nothing was recorded: ${name} has no number to text.`);
  const recordedBy = op.actor.id === personId ? null : op.actor.name;
  await op.db
    .insertInto("consents")
    .values({ ...given, personId, name, number, recordedBy })
    .execute();
  await logConsent(op, person, given.means);
}

export function logConsent(op: Operation, { id, name, sms = "" }: Person, means: Consent["means"]): Promise<void> {
  return log(op, "person.consented", `${name}: agreed to texts at ${dialable(sms)}, by ${means}`, subjectOf(id));
}

export const joinCommand: Command = {
  name: "join",
  usage: "join",
  summary: "Agree, by text from your own phone, to be paged by text",
  isAskedFor: true,
  may: anyone,
  listedFor: ({ via }) => via === "sms",
  async run(op, words, text) {
    const { person, via } = op.actor;
    // "Join us at the trailhead" agrees to nothing.
    if (hasWords(words) && !isSameName(words, person?.name ?? "")) throw new NotUnderstood(NOT_UNDERSTOOD);
    if (!person || via !== "sms")
      throw new Refusal("invalid", "Nothing was recorded: JOIN counts only as a text from your own phone.");
    const reply = consentText(op, "consent-recorded");
    await recordConsent(op, person, {
      means: "text",
      at: op.now,
      wording: `Texted "${text}", and was told: ${reply}`,
    });
    return reply;
  },
};

export const consentByStart = startTexted.on((op, { person, text }) =>
  recordConsent(op, person, { means: "text", at: op.actor.writtenAt ?? op.now, wording: `Texted "${text}"` }),
);
