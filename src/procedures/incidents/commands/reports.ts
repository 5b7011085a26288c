import { choiceField, inParts, OPTIONAL, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requirePlain, requireSettled } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { lexiconOf } from "../../../conversation/vocabulary/names.ts";
import { termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, listed, oneLine } from "../../../kernel/wording/plain.ts";
import { resolveAudience } from "../../../paging/recipients.ts";
import { incidentSettingsOf } from "../config.ts";
import { leadersOf } from "../crews.ts";
import { echo, news } from "../echoes.ts";
import { resourcesOnIt } from "../fields.ts";
import { readStaging } from "../reading.ts";
import { recordSizeUp } from "../size-ups.ts";
import { decide } from "../store.ts";
import type { Facts, Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const sizeUpCommand = step({
  name: "sizeup",
  aliases: ["size up"],
  usage: "sizeup [INCIDENT] TEXT",
  summary: "Echo a size-up to everyone on an incident",
  hasFreeText: true,
  form: {
    title: "Size-up",
    fields: [typedField("sizeup", "Size-up", "It goes to everyone on the incident", REQUIRED)],
  },
  openTo: "first to arrive",
  async take(op, incident, words) {
    if (!hasWords(words)) throw new Refusal("invalid", `NOT SENT. Send SIZEUP ${incident.code} and what you see.`);
    return recordSizeUp(op, incident, oneLine(words));
  },
});

export const stagingCommand = step({
  name: "staging",
  usage: "staging [INCIDENT] 1 [PLACE] | 2 MANAGER; PLACE; CONTACT",
  summary: "Announce level 1 or level 2 staging",
  form: {
    title: "Staging",
    fields: [
      choiceField("level", "Level", { "1": "Level 1", "2": "Level 2" }),
      typedField("place", "Place"),
      typedField("manager", "Manager", "", { ...REQUIRED, when: ["level", "2"] }),
      typedField("contact", "Contact", "A frequency or a number", { ...REQUIRED, when: ["level", "2"] }),
    ],
    words: ({ level, place, manager, contact }) => [
      `${level}:`,
      level === "2" ? inParts(`manager ${manager}`, `place ${place}`, `contact ${contact}`) : place,
    ],
  },
  async take(op, incident, words) {
    const levelTwo = `STAGING ${incident.code} 2 MANAGER; PLACE; CONTACT`;
    const staging = readStaging(words);
    if (!staging)
      throw new NotUnderstood(`Nothing was announced. Send STAGING ${incident.code} 1, or ${levelTwo}.`);
    const { level, place, manager, contact } = staging;
    const what = `announce level ${level} staging as OPEN`;
    requirePlain(op, level === 1 ? place : manager, what);
    const lacking = (["manager", "place", "contact"] as const).filter(
      (part) => level === 2 && !hasWords(staging[part]),
    );
    if (lacking.length > 0) {
      const needs = listed(lacking.map((part) => `a ${part}`));
      throw new Refusal(
        "invalid",
        `Nothing was announced: level 2 staging still needs ${needs}. Send: ${levelTwo}`,
      );
    }
    const where = `level ${level}${place && `, ${place}`}`;
    const now = await decide(op, incident, {
      event: "staging",
      text: `Staging: ${where}${manager && `. Manager: ${manager}. Contact: ${contact}`}`,
      facts: { staging, clicrs: { ...incident.facts.clicrs, staging: where } },
    });
    const also = level === 2 ? await resolveAudience(op, incidentSettingsOf(op.center.config).eoc) : [];
    const told = await echo(op, now, {
      title: "Staging",
      template: "incident-staging",
      variables: { ...staging },
      also,
    });
    return `Level ${level} staging for ${describeIncident(now)}. ${told} Air it on ${level === 1 ? "the tactical" : "all"} channels.`;
  },
});

export const unifiedCommand = step({
  name: "unified",
  aliases: ["unified command"],
  usage: "unified [INCIDENT] [AGENCIES]",
  summary: "Record that unified command is established",
  form: { title: "Unified command", fields: [typedField("agencies", "Agencies")] },
  take: (op, incident, words) =>
    record(op, incident, "unified-command", "unified command is established", words, {
      unifiedCommand: oneLine(words),
    }),
});

export const delegationCommand = step({
  name: "delegation",
  usage: "delegation [INCIDENT] [FROM WHOM]",
  summary: "Record the delegation of authority",
  form: { title: "Delegation", fields: [typedField("from", "From whom")] },
  take: (op, incident, words) =>
    record(op, incident, "delegation", "delegation of authority", words, { delegation: oneLine(words) }),
});

async function record(
  op: Operation,
  incident: Incident,
  event: string,
  what: string,
  words: string,
  facts: Facts,
): Promise<string> {
  requirePlain(op, words, `record NOW: ${what}`, "arrival");
  requireSettled(op, words, `record NOW: ${what}`, "later");
  const text = `${what}${words && ` (${oneLine(words)})`}`;
  const now = await decide(op, incident, { event, text, facts });
  return `Recorded for ${describeIncident(now)}: ${what}. ${await echo(op, now, news(text))}`;
}

export const supervisorCommand = step({
  name: "supervisor",
  usage: "supervisor [INCIDENT] POSITION, WHO[, RESOURCES]",
  summary: "Record who fills a supervising position, and the resources that may leave staging under them",
  form: {
    title: "Supervisor",
    fields: [
      typedField("position", "Position", "Division A", REQUIRED),
      typedField("who", "Who", "", REQUIRED),
      choiceField("resources", "Their resources", resourcesOnIt, { ...OPTIONAL, isList: true }),
    ],
    words: (values) => [Object.values(values).filter(Boolean).join(", ")],
  },
  async take(op, incident, words) {
    if (!hasWords(words))
      throw new NotUnderstood(
        `Nothing was recorded. Send SUPERVISOR ${incident.code}, the position, who has it, and their resources.`,
      );
    const resourceIds = termsOf(words, lexiconOf(op.center)).flatMap(({ ids }) => ids?.resource ?? []);
    const supervisors = [...(incident.facts.supervisors ?? []), { words: oneLine(words), resourceIds }];
    return record(op, incident, "supervisor", "a supervisor is assigned", words, { supervisors });
  },
});

export const registryCommand = step({
  name: "registry",
  usage: "registry [INCIDENT] none|POSITIONS",
  summary: "Record the gaps in the Type 3 team that the state's registry is to fill",
  hasFreeText: true,
  form: {
    title: "Registry",
    fields: [typedField("positions", "Positions to fill", "Empty if the team has no gaps")],
    words: ({ positions }) => [positions || "none"],
  },
  openTo: "anyone on it",
  async take(op, incident, words) {
    if (!hasWords(words))
      throw new NotUnderstood(`Nothing was recorded. Send REGISTRY ${incident.code} and the positions, or NONE.`);
    const registry = oneLine(words);
    const text = /^(?:none|no gaps)\W*$/i.test(registry)
      ? "the Type 3 team has no gaps"
      : `the state registry is asked for ${registry}`;
    const now = await decide(op, incident, { event: "registry", text, facts: { registry } });
    return `Recorded for ${describeIncident(now)}: ${text}. ${await echo(op, now, { ...news(text), only: await leadersOf(op, now) })}`;
  },
});
