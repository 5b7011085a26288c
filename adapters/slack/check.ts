import { setTimeout as sleep } from "node:timers/promises";
import { webApi } from "@slack/bolt";
import { pino } from "pino";
import { MINUTE, SECOND } from "../../src/kernel/clock.ts";
import { listed } from "../../src/kernel/wording/plain.ts";
import type { Check, Findings } from "../../src/shells/gateway/adapter.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { type Listed, lookUpEach, peopleOf, roomsOf } from "../chat-check.ts";
import { NOTHING_FOUND, note, problem, together, withCause } from "../findings.ts";
import { adaptLogger, oneAttempt } from "./client.ts";
import { resultOf } from "./errors.ts";

const REINSTALL = "Add that under OAuth & Permissions, and reinstall the app";

/** What the SDK's types leave out of a channel. */
interface PostingRules {
  readonly is_read_only?: boolean;
  readonly is_thread_only?: boolean;
  readonly properties?: { readonly posting_restricted_to?: { readonly user?: readonly string[] } };
}

/** It opens no socket: Slack would hand it replies that are meant for the running gateway. */
export const check: Check = async (settings, center) => {
  const agent = openAgent(settings);
  const clientFor = (token: string | undefined): webApi.WebClient =>
    new webApi.WebClient(token, oneAttempt(settings, agent, adaptLogger(pino({ enabled: false }))));
  const client = clientFor(settings.SLACK_BOT_TOKEN);

  async function checkBot(): Promise<Findings> {
    const bot = await client.auth.test();
    const found = await Promise.all([
      lookUpEach(
        roomsOf(center, "slack"),
        patiently((room) => checkRoom(client, bot, room)),
        whyUnchecked,
      ),
      lookUpEach(
        peopleOf(center, "slack"),
        patiently((person) => checkPerson(client, person)),
        whyUnchecked,
      ),
    ]);
    return together([checkScopes(bot.response_metadata?.scopes, settings), ...found]);
  }

  const found = await Promise.all([
    checkBot().catch((error: unknown) => problem(explain(error))),
    settings.SLACK_APP_TOKEN ? checkAppToken(clientFor(settings.SLACK_APP_TOKEN)) : NOTHING_FOUND,
    settings.SLACK_SIGNING_SECRET && !settings.SLACK_APP_TOKEN
      ? note(
          "SLACK_SIGNING_SECRET and the app's request URLs cannot be checked from here. Type /toneout to try them",
        )
      : NOTHING_FOUND,
  ]).finally(() => agent.destroy());
  return together(found);
};

function checkScopes(granted: readonly string[] | undefined, settings: Settings): Findings {
  if (!granted) return note("Slack did not say which scopes the app has");
  const takesAnswers = settings.SLACK_APP_TOKEN ?? settings.SLACK_SIGNING_SECRET;
  const needed = ["chat:write", ...(takesAnswers ? ["commands", "im:history"] : [])];
  const missing = needed.filter((scope) => !granted.includes(scope));
  return missing.length > 0 ? problem(`the app lacks the scope ${listed(missing)}. ${REINSTALL}`) : NOTHING_FOUND;
}

async function checkAppToken(client: webApi.WebClient): Promise<Findings> {
  try {
    await client.apps.connections.open();
    return NOTHING_FOUND;
  } catch (error) {
    if (resultOf(error).kind !== "rejected") return note(`SLACK_APP_TOKEN could not be checked: ${explain(error)}`);
    const needs = codeOf(error) === "missing_scope" ? ". It needs connections:write" : "";
    return problem(`Slack refused SLACK_APP_TOKEN (${codeOf(error)})${needs}`);
  }
}

async function checkRoom(client: webApi.WebClient, bot: webApi.AuthTestResponse, room: Listed): Promise<Findings> {
  const { id, name } = room;
  if (/^[UW]/.test(id)) return checkPerson(client, room);
  const answer = await unlessUnknown("channel_not_found", client.conversations.info({ channel: id }));
  if (!answer) return problem(`${name} does not exist, or is private and the app is not in it (channel_not_found)`);
  const { is_archived, is_member, is_private } = answer.channel ?? {};
  if (is_archived) return problem(`${name} is archived`);
  const postsAnywhere = !is_private && bot.response_metadata?.scopes?.includes("chat:write.public");
  if (is_member === false && !postsAnywhere)
    return problem(`the app is not in ${name}. Type /invite @Toneout there`);

  const { is_read_only, is_thread_only, properties } = (answer.channel ?? {}) as PostingRules;
  if (is_read_only || is_thread_only) return problem(`${name} takes no new messages from the app`);
  const limit = properties?.posting_restricted_to;
  return limit && !limit.user?.includes(bot.user_id ?? "")
    ? note(`${name} limits who may post, and Slack does not say whether the app may`)
    : NOTHING_FOUND;
}

async function checkPerson(client: webApi.WebClient, { id, name }: Listed): Promise<Findings> {
  const answer = await unlessUnknown("user_not_found", client.users.info({ user: id }));
  if (!answer) return problem(`${name} is not a member of the workspace (user_not_found)`);
  if (answer.user?.deleted) return problem(`${name} has been deactivated`);
  return answer.user?.is_bot ? problem(`${name} is a bot, not a person`) : NOTHING_FOUND;
}

/** Slack answers about a hundred look-ups a minute, and a large center has more people than that. */
function patiently(lookUp: (entry: Listed) => Promise<Findings>): typeof lookUp {
  return (entry) =>
    lookUp(entry).catch(async (error: unknown) => {
      if (!(error instanceof webApi.WebAPIRateLimitedError) || error.retryAfter * SECOND > MINUTE) throw error;
      await sleep(error.retryAfter * SECOND);
      return lookUp(entry);
    });
}

function unlessUnknown<T>(code: string, request: Promise<T>): Promise<T | undefined> {
  return request.catch((error: unknown) => (codeOf(error) === code ? undefined : Promise.reject(error)));
}

function codeOf(error: unknown): string | undefined {
  return error instanceof webApi.WebAPIPlatformError ? error.data.error : undefined;
}

function explain(error: unknown): string {
  return withCause(resultOf(error).reason, error);
}

function whyUnchecked(error: unknown): string {
  return codeOf(error) === "missing_scope"
    ? `${explain(error)}. Pages do not need it. ${REINSTALL}`
    : explain(error);
}
