import type { Command } from "../../../conversation/command.ts";
import { requireRequest } from "../../../conversation/remarks.ts";
import { isAsWritten, whether } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { pageAnswered } from "../../../paging/events.ts";
import { tell, tellSender } from "../../../paging/notices.ts";
import type { SentPage } from "../../../paging/pages.ts";
import { describePage } from "../../../paging/pages.ts";
import type { Recipient } from "../../../paging/recipients.ts";
import { readNeeded, sendCallOut } from "../../call-outs/sending.ts";
import { callOutsAbout } from "../../call-outs/store.ts";
import { incidentSettingsOf, type TeamKey } from "../config.ts";
import { echoRequest, mention } from "../echoes.ts";
import { pageAbout, requireAudience } from "../paging.ts";
import { decide, reportIdsOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { nameAndPlaceOf, nameOf } from "../wording.ts";
import { step } from "./step.ts";

const TEAM_REQUEST = "team-request";
const STANDBY = /^(?:(?:is |to |on |put on )*stand(?:ing)?[ -]?by|heads[ -]?up)\W*$/i;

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
  return step({
    name,
    aliases,
    usage: `${name} [INCIDENT] [NUMBER] [WHAT] | standby`,
    summary: `Call out ${whom}, or put it on standby`,
    // "IMT 3" is the team's name, and no request for three people.
    arrange: (_op, words) => (key === "type3Team" ? words.replace(/^-?3\b[\s,;:]*/, "") : words),
    async take(op, incident, words, text) {
      const team = incidentSettingsOf(op.center.config).teams[key];
      const request = { key, name: team?.name ?? whom, to: await requireAudience(op, team?.notify, whom) };
      if (STANDBY.test(words)) {
        if (!isAsWritten(op))
          throw whether(`put ${request.name} on STANDBY for ${incident.code}`, `${name} ${incident.code} standby`);
        return putOnStandby(op, incident, request);
      }
      requireRequest(op, words, text);
      const need = oneLine(words).replace(/^(?:please|pls)\b\W*/i, "");
      const now = await decide(op, incident, {
        event: "call-out",
        text: `${request.name} requested${need && `: ${need}`}`,
        facts: { teamsCalled: [...new Set([...(incident.facts.teamsCalled ?? []), key])] },
      });
      // Emergency management calls that team's members itself, unless the center pages several of them here.
      const needed = key === "type3Team" ? team?.needed : (readNeeded(need) ?? team?.needed);
      const isPassedOn = key === "type3Team" && (needed ?? 1) === 1;
      const sent = await (isPassedOn
        ? requestTeam(op, now, request, need)
        : callOut(op, now, request, need, needed));
      const how = isPassedOn
        ? `requested for ${now.code}`
        : `called out for ${now.code}${needed ? `, ${needed} needed` : ""}`;
      return `${request.name} ${how}. ${confirm(sent)} ${await echoRequest(op, now, sent, request.name, need)}`;
    },
  });
});

interface Team {
  readonly key: TeamKey;
  readonly name: string;
  readonly to: readonly Recipient[];
}

async function putOnStandby(op: Operation, incident: Incident, { name, to }: Team): Promise<string> {
  const text = `${name} is put on standby`;
  await decide(op, incident, { event: "standby", text });
  const variables = { team: name, incident: nameAndPlaceOf(incident), sender: op.actor.name };
  await tell(op, to, {
    title: text,
    priority: "announcement",
    template: "team-standby",
    variables,
    about: incident.id,
  });
  await mention(op, incident, text);
  return `${text} for ${incident.code}, and is NOT ordered.`;
}

function requestTeam(op: Operation, incident: Incident, { name, to }: Team, need: string): Promise<SentPage> {
  const variables = { team: name, need, staging: incident.facts.clicrs?.staging ?? "", number: incident.code };
  return pageAbout(op, incident, to, name, { template: TEAM_REQUEST, variables });
}

/** With a note, it is passed on as any answer is. */
export const confirmTeamRequest = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== TEAM_REQUEST || answer.verdict !== "ack" || answer.note || again || page.escalatedAt) return;
  const variables = { name: answer.personName, page: describePage(page), note: "" };
  await tellSender(op, page, {
    title: `${answer.personName} acknowledged ${page.code}`,
    priority: "announcement",
    template: "acknowledged",
    variables,
  });
});

async function callOut(
  op: Operation,
  incident: Incident,
  { key, name, to }: Team,
  need: string,
  needed: number | undefined,
): Promise<SentPage> {
  const callOuts = await callOutsAbout(op, await reportIdsOf(op, incident));
  const staging = incident.facts.clicrs?.staging ?? "";
  return sendCallOut(op, {
    purpose: key,
    name,
    need,
    needed: needed ?? null,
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
}
