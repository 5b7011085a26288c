import type { Person, Rules } from "../../center/people.ts";
import { addressOf } from "../../center/people.ts";
import type { Command } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { readHours } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../kernel/wording/plain.ts";
import { IN_TURN } from "../../paging/plan.ts";
import { editPerson } from "./editing.ts";
import { requirePerson } from "./finding.ts";
import { describeRules, rulesSchema } from "./rules.ts";

const USAGE = "rules [routine CHANNELS|any] [call 2200-0600|always|off]";

export const rulesCommand: Command = {
  name: "rules",
  aliases: ["my rules"],
  usage: USAGE,
  summary: "Show or set your channels for routine messages, and when an urgent page calls you at once",
  may: ({ person }) => person !== undefined,
  async run(op, words) {
    const person = requirePerson(op, "me");
    const clauses = oneLine(words)
      .toLowerCase()
      .split(/[\s,;]*\b(?=routine\b|call\b)/)
      .filter(hasWords);
    const rules: Rules = Object.assign({}, person.rules, ...clauses.map((clause) => readRule(op, person, clause)));
    if (clauses.length > 0) await editPerson(op, person.id, { rules: rulesSchema.parse(rules) });
    return `Your ${describeRules(rules)}.${clauses.length > 0 ? "" : ` To change that: ${USAGE}`}`;
  },
};

function readRule(op: Operation, person: Person, clause: string): Rules {
  const [, rule, value = ""] =
    /^(routine|call)(?: me)?(?: at once)?(?: by| from| between)? (.*?)\W*$/.exec(clause) ?? [];
  if (rule && /^(?:any|off|none|never)$/.test(value))
    return rule === "call" ? { callAtOnce: undefined } : { routine: undefined };
  const callAtOnce =
    value === "always" ? { from: "00:00", until: "00:00" } : readHours(value.replace(" and ", "-"));
  if (rule === "call" && callAtOnce) return { callAtOnce };

  const routine = value
    .split(/\W+(?:(?:and|or) )?/)
    .map((word) => IN_TURN.find((name) => [name, TRAITS[name].word.toLowerCase()].includes(word)));
  if (rule !== "routine" || !routine.every((channel) => channel !== undefined))
    throw new NotUnderstood(`Nothing changed. Send: ${USAGE}`);
  const lacking = routine.find((channel) => !addressOf(person, channel) || !op.channels.has(channel));
  if (lacking) throw new Refusal("invalid", `Nothing changed: you cannot be reached by ${TRAITS[lacking].word}.`);
  return { routine };
}
