import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { takeCode } from "../../../conversation/command.ts";
import { choiceField, inParts, typedField } from "../../../conversation/fields.ts";
import { requirePlain } from "../../../conversation/remarks.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { hasWords } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { openCalls } from "../../resources/fields.ts";
import { callInDispatchers } from "./call-in.ts";
import { type Incident, notAmong, readIncident } from "./incident.ts";

const USAGE = "support INCIDENT; NEED|over";

export interface Support {
  readonly name: string;
  readonly need: string;
}

export const supportCommand: Command = {
  name: "support",
  usage: USAGE,
  summary: "Say that an incident needs the center in service tonight, or that this is OVER",
  forms: [
    {
      title: "Support tonight",
      fields: [choiceField("incident", "Incident", openCalls), typedField("need", "What it needs")],
      words: ({ incident, need }) => [inParts(incident, need)],
    },
    {
      name: "support-over",
      title: "End support",
      fields: [choiceField("incident", "Incident", openCalls)],
      words: ({ incident }) => [inParts(incident, "over")],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (!hasWords(words))
      return (
        (await readSupport(op)).map((support) => `${describeSupport(support)}.`).join("\n") ||
        "No incident needs support."
      );
    const named = words.replace(/^(?:(?:is )?needed\b\s*)?(?:(?:at|on|for)\s+(?!the way|scene))?/i, "");
    const { incident, parts, over } = await readIncident(op, named, USAGE);
    // The need that follows a semicolon is free text.
    if (!over) requirePlain(op, takeCode(named.split(/[;\n]/, 1)[0] ?? "").rest, "record that it NEEDS support");
    if (!over) return startSupport(op, incident, parts.filter(Boolean).join("; "));
    if (!(await endSupport(op, incident.key))) throw notAmong(incident, await readSupport(op), "support to end");
    await passOn(op, { name: incident.name, need: "" }, true);
    return `${incident.name} no longer needs support.`;
  },
};

async function startSupport(op: Operation, { key, name }: Incident, need: string): Promise<string> {
  await op.db
    .insertInto("supportedIncidents")
    .values({ incident: key, name, need })
    .onConflict((conflict) => conflict.column("incident").doUpdateSet({ need }))
    .execute();
  const said = describeSupport({ name, need });
  await log(op, "support.needed", said, key);
  if ((await readDesk(op)).outSince)
    return `${said}, and the center is out of service. ${confirm(await callInDispatchers(op, said))}`;
  await passOn(op, { name, need }, false);
  return `${said}. The center stays in service until that is over.`;
}

/** Says whether there was any to end. `key` is the id of a smoke report's page, for an incident that has one. */
export async function endSupport(op: Operation, key: string): Promise<boolean> {
  const ended = await op.db
    .deleteFrom("supportedIncidents")
    .where("incident", "=", key)
    .returning("name")
    .execute();
  for (const { name } of ended) await log(op, "support.ended", `${name} no longer needs support`, key);
  return ended.length > 0;
}

export function readSupport(op: Operation): Promise<Support[]> {
  return op.db.selectFrom("supportedIncidents").select(["name", "need"]).orderBy("name").execute();
}

export function describeSupport({ name, need }: Support): string {
  return `${name} needs support${need && ` (${need})`}`;
}

async function passOn(op: Operation, { name, need }: Support, over: boolean): Promise<void> {
  if (isDispatcher(op.actor)) return;
  const variables = { incident: name, need, over, sender: op.actor.name };
  await tellDispatch(op, { title: `Support: ${name}`, template: "incident-support", variables });
}
