import { sql } from "kysely";
import { expect } from "vitest";
import { openModes } from "../procedures/modes/setup.ts";
import { test } from "../support/center.ts";
import { startProxy } from "../support/proxy.ts";
import { peopleWith } from "../support/small-center.ts";

const people = peopleWith({ fdo: { slack: "U0FDO", discord: "100000000000000001" } });

/** Restarts the gateway with these services at names that only the proxy can find. */
async function behindProxy(center, hosts) {
  const proxy = await startProxy();
  for (const [name, host] of Object.entries(hosts))
    center.environment[name] = proxy.hide(center.environment[name], host);
  Object.assign(center.environment, { HTTP_PROXY: proxy.url, NO_PROXY: "127.0.0.1" });
  await center.restart();
  return proxy;
}

test("Slack's API, socket and response_url, and Discord's API, go through the proxy", async ({ open }) => {
  const center = await open({ config: { people }, chat: "socket" });
  const proxy = await behindProxy(center, { SLACK_API_URL: "slack.invalid", DISCORD_API_URL: "discord.invalid" });
  await center.dispatcher.runs("page fdo Call in");
  await center.message(/Call in/).reaches("fdo", "slack:fdo", "discord:fdo");

  // A command that is kept waiting is answered at its response_url.
  await center.gateway.operator.db.transaction().execute(async (trx) => {
    await sql`select pg_advisory_xact_lock(hashtext('toneout.operate'))`.execute(trx);
    await center
      .slack("fdo")
      .types("/toneout board")
      .andIsTold(/Working on it/);
  });
  expect((await center.slack("fdo").receives(/E-654/)).raw).toContain('"response_type":"ephemeral"');
  await center.discord("fdo").uses("board").andIsTold(/E-654/);
  expect(new Set(proxy.seen)).toEqual(new Set(["slack.invalid", "discord.invalid"]));
  expect(center.logs.join()).toMatch(/cannot go through a proxy.*DISCORD_PUBLIC_KEY/);
});

test("the weather services are asked through the proxy, but for those in NO_PROXY", async ({ open }) => {
  const { center, blow, evaluate, raisedTo } = await openModes(open);
  const proxy = await behindProxy(center, {
    NWS_API_URL: "nws.invalid",
    FIRE_POTENTIAL_API_URL: "outlook.invalid",
  });
  blow();
  expect(await evaluate()).toBe("high");
  expect((await raisedTo("HIGH")).text).toContain("VLCC1 via NWS");
  expect(new Set(proxy.seen)).toEqual(new Set(["nws.invalid", "outlook.invalid"]));
});
