import { once } from "node:events";
import { type APIApplication, type APIGatewayBotInfo, type REST, Routes } from "discord.js";
import { WebSocket } from "ws";
import { messageOf } from "../../src/kernel/errors.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import type { Check, Findings } from "../../src/shells/gateway/adapter.ts";
import { hasProxy, openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { lookUpEach, peopleOf, roomsOf } from "../chat-check.ts";
import { NOTHING_FOUND, note, problem, together, withCause } from "../findings.ts";
import { resultOf } from "./errors.ts";
import { lookUps } from "./look-ups.ts";
import { closeRest, openPatientRest } from "./rest.ts";
import { WEBHOOK_PATH } from "./webhook.ts";

/** discord.js opens that socket itself, and takes no agent for it. */
export const BYPASSES_PROXY =
  "its gateway socket, which brings commands and replies, cannot go through a proxy and connects directly. " +
  "Where that is blocked, set DISCORD_PUBLIC_KEY and take interactions by HTTP";

export const check: Check = async (settings, center) => {
  const agent = openAgent(settings);
  const rest = openPatientRest(settings, agent);
  try {
    const application = (await rest.get(Routes.currentApplication())) as APIApplication;
    const { room, person } = lookUps(rest);
    const people = peopleOf(center, "discord");
    return together(
      await Promise.all([
        application.id === (settings.DISCORD_APPLICATION_ID ?? application.id)
          ? NOTHING_FOUND
          : problem(`the token is for application ${application.id}, not DISCORD_APPLICATION_ID`),
        settings.DISCORD_PUBLIC_KEY
          ? checkEndpoint(application, settings)
          : checkGateway(rest, application, settings),
        lookUpEach(roomsOf(center, "discord"), room, explain),
        lookUpEach(people, person, explain),
        people.length > 0 ? note("only a drill shows whether each person allows direct messages") : NOTHING_FOUND,
      ]),
    );
  } catch (error) {
    return problem(explain(error));
  } finally {
    closeRest(rest);
    await agent.destroy();
  }
};

function checkEndpoint(application: APIApplication, { DISCORD_PUBLIC_KEY, PUBLIC_URL }: Settings): Findings {
  const { verify_key: key, interactions_endpoint_url: endpoint } = application;
  const wanted = `${PUBLIC_URL ?? "PUBLIC_URL"}${WEBHOOK_PATH}`;
  const problems: string[] = [];
  if (key && key.toLowerCase() !== DISCORD_PUBLIC_KEY?.toLowerCase())
    problems.push("DISCORD_PUBLIC_KEY is not this application's public key, so every command would be refused");
  if (!endpoint || (PUBLIC_URL && endpoint !== wanted))
    problems.push(`the Interactions Endpoint URL is ${endpoint || "not set"}, and must be ${wanted}`);
  return { problems };
}

async function checkGateway(rest: REST, application: APIApplication, settings: Settings): Promise<Findings> {
  const endpoint = application.interactions_endpoint_url;
  if (endpoint) {
    return problem(
      `commands and buttons go to ${endpoint}, not to the gateway socket. Clear the Interactions Endpoint URL, or set DISCORD_PUBLIC_KEY`,
    );
  }
  let url: string;
  try {
    ({ url } = (await rest.get(Routes.gatewayBot())) as APIGatewayBotInfo);
  } catch (error) {
    return note(`the gateway socket could not be checked: ${explain(error)}`);
  }
  // It never identifies itself, so it takes nothing from a gateway that is running.
  const socket = new WebSocket(`${url}?v=10&encoding=json`, { handshakeTimeout: SEND_TIMEOUT_MS });
  try {
    await once(socket, "open");
    socket.terminate();
    return hasProxy(settings) ? note(BYPASSES_PROXY) : NOTHING_FOUND;
  } catch (error) {
    const advice = hasProxy(settings) ? `: ${BYPASSES_PROXY}` : ", so no command or reply would arrive";
    return problem(`${url} cannot be reached (${messageOf(error)})${advice}`);
  }
}

function explain(error: unknown): string {
  return withCause(resultOf(error).reason, error);
}
