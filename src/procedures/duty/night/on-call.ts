import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { Person } from "../../../center/people.ts";
import { withPhone } from "../../../center/phones.ts";
import { ON_CALL } from "../../../center/rota/duties.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, named, typedField } from "../../../conversation/fields.ts";
import { MayBeRemark } from "../../../conversation/remarks.ts";
import { NotUnderstood, whether } from "../../../conversation/unsure.ts";
import { IDLE } from "../../../conversation/vocabulary/meanings.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { tellPerson } from "../../../paging/notices.ts";
import { requirePerson } from "../../people/finding.ts";
import { namingNotice, noteHolder } from "../hand-over.ts";
import { callInDispatchers, openCallIns } from "./call-in.ts";

export const onCallCommand: Command = {
  name: "oncall",
  aliases: ["on call"],
  usage: "oncall [PERSON]",
  summary: "Show the on-call dispatcher. A dispatcher can name one, or NONE",
  forms: [
    {
      title: "On-call dispatcher",
      may: isDispatcher,
      fields: [
        choiceField("person", "On call", ({ center }) => [
          ...named(center.config.people.filter(({ roles }) => roles.includes("dispatcher"))),
          { value: "none", label: "Nobody, or the rota's" },
        ]),
      ],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (hasWords(words)) {
      if (!isDispatcher(op.actor)) throw new Refusal("forbidden", "Only a dispatcher can name who is on call.");
      await nameOnCall(op, /^(?:none|nobody)\W*$/i.test(words) ? undefined : requirePerson(op, words));
    }
    return describeOnCall(op, (await readDesk(op)).onCall);
  },
};

export const wakeCommand: Command = {
  name: "wake",
  aliases: ["wake dispatch", "staff center", "staff the center"],
  usage: "wake [why]",
  summary: "Page the on-call dispatcher to staff the center",
  hasFreeText: true,
  forms: [{ title: "Wake dispatch", fields: [typedField("why", "Why")] }],
  may: isOfficer,
  async run(op, words) {
    const terms = termsOf(words).filter((term) => !means(term, ...IDLE));
    if (terms.length > 0 && terms.every((term) => means(term, "over", "negation", "retraction")))
      throw await offerToStandDown(op);
    if (means(terms[0], "pronoun") && !op.actor.hasConfirmed) throw new MayBeRemark("WAKE the on-call dispatcher");
    return confirm(await callInDispatchers(op, oneLine(words).replace(/^up\b\W*/i, "")));
  },
};

async function offerToStandDown(op: Operation): Promise<Refusal> {
  const code = (await openCallIns(op)).at(-1)?.code;
  return code
    ? whether(`call off page ${code}, to staff the center`, `disregard ${code}`)
    : new NotUnderstood("Nobody was paged, and there is no WAKE to call off.");
}

export function describeOnCall(op: Operation, onCall: Person | undefined): string {
  return onCall
    ? `On call: ${withPhone(op, onCall)}.`
    : "Nobody is on call, so every dispatcher gets the night's urgent notices.";
}

async function nameOnCall(op: Operation, person: Person | undefined): Promise<void> {
  if (person && !person.roles.includes("dispatcher"))
    throw new Refusal(
      "invalid",
      `Nothing changed: ${person.name} is not a dispatcher, so could not staff the center.`,
    );
  const relieved = (await readDesk(op)).onCall;
  await op.db
    .updateTable("desk")
    .set({ onCallId: person?.id ?? null, onCallSince: op.now })
    .execute();
  // With nobody named, the rota's turn comes back.
  const { onCall } = await readDesk(op);
  await noteHolder(op, { id: ON_CALL }, onCall);
  await log(op, "on-call.named", `On call: ${onCall?.name ?? "nobody"}`);
  for (const told of new Set([onCall, relieved])) {
    if (told?.id !== op.actor.id)
      await tellPerson(op, told, {
        ...namingNotice({}, onCall, op.actor.name, told === onCall),
        priority: "announcement",
      });
  }
}
