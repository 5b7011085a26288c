import type { Command } from "../../../conversation/command.ts";
import { choiceField, typedField } from "../../../conversation/fields.ts";
import { requireRequest, soundsCalledOff } from "../../../conversation/remarks.ts";
import { isAsWritten, whether, which } from "../../../conversation/unsure.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { readNeeded } from "../../call-outs/sending.ts";
import { incidentSettingsOf, type TeamKey } from "../config.ts";
import { echoRequest } from "../echoes.ts";
import { requireAudience } from "../paging.ts";
import { decide } from "../store.ts";
import { callOut, putOnStandby, requestTeam, standTeamDown } from "../teams.ts";
import { step } from "./step.ts";

const STANDBY = /^(?:(?:is |to |on |put on )*stand(?:ing)?[ -]?by|heads[ -]?up)\W*$/i;

const STAND_DOWN = /^(?:is |can )?(?:cancel(?:l?ed)?|stand(?:ing)? down|(?:not|no longer) needed|disregard)\W*$/i;

const TEAMS: readonly { key: TeamKey; name: string; aliases: string[]; whom: string; title: string }[] = [
  {
    key: "wildlandTeam",
    name: "wildlandteam",
    aliases: ["wildland team"],
    whom: "the wildland team",
    title: "Wildland team",
  },
  {
    key: "resourceCoordinator",
    name: "lrc",
    aliases: ["resource coordinator"],
    whom: "the local resource coordinator",
    title: "Resource coordinator",
  },
  {
    key: "taskForce",
    name: "taskforce",
    aliases: ["task force", "wildland task force"],
    whom: "the wildland task force",
    title: "Task force",
  },
  { key: "type3Team", name: "imt", aliases: ["type 3 team"], whom: "the Type 3 team", title: "Type 3 team" },
];

export const teamCommands: readonly Command[] = TEAMS.map(({ key, name, aliases, whom, title }) => {
  return step({
    name,
    aliases,
    usage: `${name} [INCIDENT] [NUMBER] [WHAT] | standby | cancel`,
    summary: `Call out ${whom}, put it on standby, or stand it down`,
    form: {
      title,
      fields: [
        choiceField("request", "Request", { call: "Call out", standby: "Standby", cancel: "Stand down" }),
        typedField("need", "What is needed", "How many, and for what", { when: ["request", "call"] }),
      ],
      words: ({ request, need }) => [request === "call" ? need : request],
    },
    // "IMT 3" is the team's name, and no request for three people.
    arrange: (_op, words) => (key === "type3Team" ? words.replace(/^-?3\b[\s,;:]*/, "") : words),
    async take(op, incident, words, text) {
      const team = incidentSettingsOf(op.center.config).teams[key];
      const request = { key, name: team?.name ?? whom, to: await requireAudience(op, team?.notify, whom) };
      if (STAND_DOWN.test(words)) return standTeamDown(op, incident, request);
      if (STANDBY.test(words)) {
        if (!isAsWritten(op))
          throw whether(`put ${request.name} on STANDBY for ${incident.code}`, `${name} ${incident.code} standby`);
        return putOnStandby(op, incident, request);
      }
      if (soundsCalledOff(op, words))
        throw which([
          { label: `STAND DOWN ${request.name}`, commands: [`${name} ${incident.code} cancel`] },
          { label: "CALL it OUT", commands: [text] },
        ]);
      requireRequest(op, words, text, `CALL OUT ${request.name} for ${incident.code}`);
      const need = oneLine(words).replace(/^(?:please|pls)\b\W*/i, "");
      const now = await decide(op, incident, {
        event: "call-out",
        text: `${request.name} requested${need && `: ${need}`}`,
        facts: { teamsCalled: [...new Set([...(incident.facts.teamsCalled ?? []), key])] },
      });
      // Emergency management calls that team's members itself, unless the center pages several of them here.
      const needed =
        key === "type3Team" || (key === "resourceCoordinator" && /\D/.test(need))
          ? team?.needed
          : (readNeeded(need) ?? team?.needed);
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
