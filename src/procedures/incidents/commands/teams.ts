import type { Command } from "../../../conversation/command.ts";
import { requireRequest } from "../../../conversation/remarks.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { readNeeded, sendCallOut } from "../../call-outs/sending.ts";
import { callOutsAbout } from "../../call-outs/store.ts";
import { incidentSettingsOf, type TeamKey } from "../config.ts";
import { copyDispatch, requireAudience } from "../paging.ts";
import { decide, reportIdsOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { nameAndPlaceOf, nameOf } from "../wording.ts";
import { step } from "./step.ts";

const TEAMS: readonly { key: TeamKey; name: string; aliases: string[]; whom: string }[] = [
  { key: "wildlandTeam", name: "wildlandteam", aliases: ["wildland team"], whom: "the wildland team" },
  {
    key: "resourceCoordinator",
    name: "lrc",
    aliases: ["resource coordinator"],
    whom: "the local resource coordinator",
  },
  {
    key: "taskForce",
    name: "taskforce",
    aliases: ["task force", "wildland task force"],
    whom: "the wildland task force",
  },
  { key: "type3Team", name: "imt", aliases: ["type 3 team"], whom: "the Type 3 team" },
];

export const teamCommands: readonly Command[] = TEAMS.map(({ key, name, aliases, whom }) => {
  const command = step({
    name,
    aliases,
    usage: `${name} [INCIDENT] [NUMBER] [WHAT]`,
    summary: `Call out ${whom}, and count who can come`,
    take(op, incident, words, text) {
      requireRequest(op, words, text);
      return callTeam(op, incident, key, whom, oneLine(words));
    },
  });
  if (key !== "type3Team") return command;
  // "IMT 3" is the team's name, and no request for three people.
  return { ...command, run: (op, words, text) => command.run(op, words.replace(/^-?3\b[\s,;:]*/, ""), text) };
});

async function callTeam(
  op: Operation,
  incident: Incident,
  key: TeamKey,
  whom: string,
  need: string,
): Promise<string> {
  const team = incidentSettingsOf(op.center.config).teams[key];
  const to = await requireAudience(op, team?.notify, whom);
  const name = team?.name ?? whom;
  const needed = readNeeded(need) ?? team?.needed ?? null;
  await decide(op, incident, {
    event: "call-out",
    text: `${name} requested${need && `: ${need}`}`,
    facts: { teamsCalled: [...new Set([...(incident.facts.teamsCalled ?? []), key])] },
  });

  const callOuts = await callOutsAbout(op, await reportIdsOf(op, incident));
  const staging = incident.facts.clicrs?.staging ?? "";
  const sent = await sendCallOut(op, {
    purpose: key,
    name,
    need,
    needed,
    tellsTheRest: false,
    title: `${name}: ${nameOf(incident)}`,
    to,
    wording: {
      template: "team-call-out",
      variables: { team: name, incident: nameAndPlaceOf(incident), need, staging, sender: op.actor.name },
    },
    about: incident.id,
    earlier: callOuts.filter(({ purpose, endedAt }) => purpose === key && !endedAt),
  });
  await copyDispatch(op, incident, sent, name, need);
  return `${name} called out for ${incident.code}${needed ? `, ${needed} needed` : ""}. ${confirm(sent)}`;
}
