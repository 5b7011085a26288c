import { NotUnderstood } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { pageAnswered } from "../../paging/events.ts";
import { tell, tellSender } from "../../paging/notices.ts";
import type { SentPage } from "../../paging/pages.ts";
import { closePage, describePage } from "../../paging/pages.ts";
import type { Recipient } from "../../paging/recipients.ts";
import { sendCallOut } from "../call-outs/sending.ts";
import { callOutsAbout, endCallOut } from "../call-outs/store.ts";
import { mayBeComing } from "../call-outs/tally.ts";
import type { TeamKey } from "./config.ts";
import { echo, mention, news } from "./echoes.ts";
import { pagesOf } from "./everyone.ts";
import { pageAbout } from "./paging.ts";
import { decide, reportIdsOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { nameAndPlaceOf, nameOf } from "./wording.ts";

const TEAM_REQUEST = "team-request";

export interface Team {
  readonly key: TeamKey;
  readonly name: string;
  readonly to: readonly Recipient[];
}

export async function putOnStandby(op: Operation, incident: Incident, { name, to }: Team): Promise<string> {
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

export function requestTeam(
  op: Operation,
  incident: Incident,
  { name, to }: Team,
  need: string,
): Promise<SentPage> {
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

export async function callOut(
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

export async function standTeamDown(op: Operation, incident: Incident, { key, name, to }: Team): Promise<string> {
  const { teamsCalled = [] } = incident.facts;
  if (!teamsCalled.includes(key))
    throw new NotUnderstood(`Nothing was done: ${name} has not been called for ${incident.code}.`);
  const callOuts = (await callOutsAbout(op, await reportIdsOf(op, incident))).filter(
    ({ purpose, endedAt }) => purpose === key && !endedAt,
  );
  for (const each of callOuts) await endCallOut(op, each, "the team was stood down");
  for (const { id, kind } of key === "type3Team" ? await pagesOf(op, incident) : [])
    if (kind === TEAM_REQUEST) await closePage(op, id, "the team was stood down");
  const text = `${name} is STOOD DOWN, and is not to respond`;
  const now = await decide(op, incident, {
    event: "stood-down",
    text,
    facts: { teamsCalled: teamsCalled.filter((each) => each !== key) },
  });
  const also = callOuts.length > 0 ? callOuts.flatMap(mayBeComing) : to;
  return `${name} is stood down from ${now.code}. ${await echo(op, now, { ...news(text), also })}`;
}
