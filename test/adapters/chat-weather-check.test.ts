import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse, stringify } from "yaml";
import { check as discordCheck } from "../../adapters/discord/index.ts";
import { BOT_ROLE, SERVER_ID } from "../../adapters/sandbox/stand-ins/discord-server.ts";
import { startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { check as slackCheck } from "../../adapters/slack/index.ts";
import { check as weatherCheck } from "../../adapters/weather/index.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { INLAND } from "../procedures/modes/setup.ts";
import { PUBLIC_URL } from "../support/center.ts";
import { loadCenter, writeFolder } from "../support/files.ts";
import { startProxy } from "../support/proxy.ts";
import { peopleWith, smallCenter } from "../support/small-center.ts";

const [FDO, LEAD] = ["100000000000000001", "100000000000000002"];
const [DISPATCH, FIRE] = ["200000000000000001", "200000000000000002"];
const SEND_MESSAGES = String(1 << 11);
const CONFIG = {
  people: peopleWith({ fdo: { slack: "U0FDO", discord: FDO }, lead: { slack: "U0LEAD", discord: LEAD } }),
  dispatch: { slackChannel: "C0DISPATCH", discordChannel: DISPATCH },
  groups: { leaders: { slackChannel: "C0FIRE", discordChannel: FIRE } },
  weatherZones: [INLAND],
};

/** No check may send anybody a message. */
async function setUp(chat = "socket", config = CONFIG) {
  const standIns = await startStandIns(chat);
  const arrivals = [];
  standIns.wire.on("arrival", (arrival) => arrivals.push(arrival)).publicUrl = PUBLIC_URL;
  onTestFinished(() => standIns.close());
  const folder = writeFolder({ "center.yaml": stringify({ ...smallCenter(), ...config }) });
  const environment = { ...standIns.environment, PUBLIC_URL, TONEOUT_CONFIG: join(folder, "center.yaml") };
  const center = await loadCenter(environment.TONEOUT_CONFIG);
  const run = async (check, changes = {}) => {
    const findings = await check(readSettings({ ...environment, ...changes }), center);
    expect(arrivals).toEqual([]);
    return findings;
  };
  return { ...standIns, run };
}

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("Slack: an app made from the manifest passes, and one without the look-up scopes gets notes", async () => {
  const { slack, run } = await setUp();
  slack.workspace.scopes = parse(readFileSync("adapters/slack/manifest.yaml", "utf8")).oauth_config.scopes.bot;
  expect(await run(slackCheck)).toEqual({ problems: [], notes: [] });

  slack.workspace.scopes = ["commands", "chat:write", "im:write", "im:history"];
  expect(await run(slackCheck)).toEqual({
    problems: [],
    notes: like(/dispatch room .* and 1 other could not be checked.*channels:read/, /North FDO .*users:read/),
  });
});

test("Slack: refused tokens and missing scopes", async () => {
  const { slack, run } = await setUp();
  expect(
    (await run(slackCheck, { SLACK_BOT_TOKEN: "xoxb-wrong", SLACK_APP_TOKEN: "xapp-wrong" })).problems,
  ).toEqual(["Slack refused the bot token (invalid_auth)", "Slack refused SLACK_APP_TOKEN (invalid_auth)"]);
  slack.workspace.scopes = ["commands", "channels:read", "users:read"];
  expect((await run(slackCheck)).problems).toEqual(like(/lacks the scope chat:write and im:history/));
});

test.for([
  ["C0DISPATCH", null, /^the dispatch room \(C0DISPATCH\) does not exist/],
  ["C0FIRE", { is_archived: true }, /^the leaders room \(C0FIRE\) is archived/],
  ["C0FIRE", { is_member: false }, /not in the leaders room .*\/invite/],
  ["C0FIRE", { is_read_only: true }, /takes no new messages/],
  ["U0LEAD", null, /^Module Lead \(U0LEAD\) is not a member/],
  ["U0FDO", { deleted: true }, /^North FDO \(U0FDO\) has been deactivated/],
])("Slack: %s as %j", async ([id, fields, problem]) => {
  const { slack, run } = await setUp();
  slack.workspace.ids.set(id, fields);
  expect((await run(slackCheck)).problems).toEqual(like(problem));
});

const overwrite = (id, verb) => ({ id, type: 0, allow: "0", deny: "0", [verb]: SEND_MESSAGES });

test.for([
  ["unknown", [/leaders room .* does not exist \(Discord error 10003: Unknown Channel\)/]],
  ["hidden", [/cannot see the leaders room .*Missing Access/]],
  [{ type: 4 }, [/is a category/]],
  [{ permission_overwrites: [overwrite(SERVER_ID, "deny")] }, [/cannot post .* lacks Send Messages$/]],
  [{ permission_overwrites: [overwrite(BOT_ROLE, "allow"), overwrite(SERVER_ID, "deny")] }, []],
  [{ type: 11, parent_id: DISPATCH, thread_metadata: { archived: true, locked: true } }, [/locked/]],
  [{ type: 11, parent_id: DISPATCH, thread_metadata: {} }, [/lacks Send Messages In Threads/]],
])("Discord: a room that is %j", async ([channel, problems]) => {
  const { discord, run } = await setUp();
  discord.server.channels.set(FIRE, channel);
  expect(await run(discordCheck)).toEqual({ problems: like(...problems), notes: like(/only a drill/) });
});

test("Discord: a refused token, and people whom the bot cannot reach", async () => {
  const { discord, run } = await setUp();
  expect((await run(discordCheck, { DISCORD_BOT_TOKEN: "wrong" })).problems).toEqual([
    "Discord refused the bot token (401: Unauthorized)",
  ]);
  discord.server.users.set(FDO, "unknown").set(LEAD, "not a member");
  expect((await run(discordCheck)).problems).toEqual(
    like(/^North FDO .* not a Discord user .*Unknown User/, /^Module Lead .* shares no server/),
  );
});

test("Discord: interactions that would go elsewhere, or be refused", async () => {
  const { discord, run } = await setUp("http");
  expect((await run(discordCheck)).problems).toEqual([]);
  expect((await run(discordCheck, { DISCORD_PUBLIC_KEY: "" })).problems).toEqual(like(/not to the gateway socket/));
  discord.application = { verify_key: "ab".repeat(32), interactions_endpoint_url: null };
  expect((await run(discordCheck)).problems).toEqual(like(/not this application's public key/, /is not set/));
});

test("each check goes through the proxy, and Discord's says that its socket cannot", async () => {
  const { environment, run } = await setUp();
  const proxy = await startProxy();
  const hidden = (name) => ({ HTTP_PROXY: proxy.url, [name]: proxy.hide(environment[name], "provider.invalid") });
  expect(await run(slackCheck, hidden("SLACK_API_URL"))).toEqual({ problems: [], notes: [] });
  expect(await run(weatherCheck, hidden("NWS_API_URL"))).toMatchObject({ problems: [], notes: [] });
  expect(await run(discordCheck, hidden("DISCORD_API_URL"))).toEqual({
    problems: [],
    notes: like(/cannot go through a proxy.*DISCORD_PUBLIC_KEY/, /only a drill/),
  });
});

test("weather: with no zones, nothing is asked", async () => {
  const { weather, run } = await setUp("http", {});
  expect([await run(weatherCheck), weather.asked]).toEqual([undefined, 0]);
});

test("weather: the zone is named, and one service that has a station is enough", async () => {
  const { weather, run } = await setUp();
  weather.ids.set("VLCC1", "Synoptic station");
  const verdict = 'CAZ250 is the fire weather zone "Inland Valleys"';
  expect(await run(weatherCheck)).toEqual({ problems: [], notes: [], verdict });
  expect((await run(weatherCheck, { SYNOPTIC_TOKEN: "" })).problems).toEqual(like(/VLCC1 does not exist/));
});

test.for([
  ["CAZ250", "nothing", /^CAZ250 is not a fire weather zone \(NWS answered with error 404: Not Found\)/],
  ["CAZ250", "forecast zone", /^CAZ250 is the forecast zone "Inland Valleys", not a fire weather zone/],
  ["ESOC1", "nothing", /^the station ESOC1 does not exist .*No stations found/],
])("weather: %s is %s", async ([id, what, problem]) => {
  const { weather, run } = await setUp();
  weather.ids.set(id, what);
  expect((await run(weatherCheck)).problems).toEqual(like(problem));
});

test("weather: a refused token is one problem, and a service that is down is only a note", async () => {
  const { weather, run } = await setUp();
  expect((await run(weatherCheck, { SYNOPTIC_TOKEN: "a-wrong-token" })).problems).toEqual([
    "Synoptic refused the token: Invalid token [secret]",
  ]);
  weather.break("down");
  expect(await run(weatherCheck)).toMatchObject({
    problems: [],
    notes: like(/CAZ250 .*Unexpected Problem/, /VLCC1/, /ESOC1/, /SC08/),
  });
});
