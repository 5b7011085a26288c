import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect } from "vitest";
import { readTyped } from "../../adapters/slack/typed.ts";
import { backup, restore } from "../../src/shells/cli/data.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

const DESK = { slack: "U0DESK", discord: "100000000000000000" };
const config = {
  people: peopleWith({
    desk: DESK,
    fdo: { slack: "U0FDO", discord: "100000000000000001" },
    lead: { slack: "U0LEAD" },
  }),
  groups: { leaders: { slackChannel: "C0FIRE", discordChannel: "200000000000000001" } },
};
const ROOMS = ["slack:#leaders", "discord:#leaders"];
const PAGED = ["fdo", "slack:fdo", "discord:fdo", "lead", "slack:lead", ...ROOMS];
const FIELDS = { zone: "estes park", location: "Panorama Peak", legal: "T5N R71W Sec 36", resources: "E-654 O-3" };
const SCRIPT =
  /^SMOKE REPORT: Response Zone: Estes Park\nLocation: Panorama Peak\nLegal: T5N R71W Sec 36\nIA Resources: E-654 O-3\n/;

describe.for(["http", "socket"])("by %s", (chat) => {
  test("Slack files by command, and buttons acknowledge and update the rooms", async ({ open }) => {
    const center = await open({ config, chat });
    await center
      .slack("desk")
      .types("/smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 O-3")
      .andIsTold(/Page 1001.*RADIO/s);
    const arrivals = await center.message(SCRIPT).reaches(...PAGED);
    const inRoom = (place) => arrivals.find((arrival) => arrival.place === place);

    await center
      .slack("lead")
      .clicks(inRoom("slack:#leaders"), "Acknowledge")
      .andIsTold(/^Acknowledged 1001/);
    const updates = await center.message(/1001\nAcknowledged: Module Lead at 15:42$/).reaches(...ROOMS);
    expect(updates).toMatchObject([{ edited: true }, { edited: true }]);

    await center
      .discord("fdo")
      .clicks(inRoom("discord:#leaders"), "Acknowledge")
      .andIsTold(/^Acknowledged 1001/);
    await center.message(/Acknowledged: North FDO.*\nAcknowledged: Module Lead/).reaches(...ROOMS);
    await center
      .slack("desk")
      .types("/toneout who")
      .andIsTold(/Acknowledged: North FDO \(15:42\), Module Lead/);
  });

  test("/smoke alone opens a form in Slack", async ({ open }) => {
    const center = await open({ config, chat });
    await center.slack("desk").types("/smoke");
    await center.standIns.slack.submit(DESK.slack, FIELDS);
    await center.slack("desk").receives(/Page 1001/);
    await center.message(SCRIPT).reaches(...PAGED);
  });

  test("Discord has native commands, with options that complete", async ({ open }) => {
    const center = await open({ config, chat });
    const { discord } = center.standIns;
    await expect
      .poll(() => discord.commands.map(({ name }) => name))
      .toEqual(expect.arrayContaining(["smoke", "ack", "unable", "who", "page", "commands"]));
    expect(await discord.autocomplete(DESK.discord, "smoke", "zone", "est")).toEqual(["Estes Park"]);
    expect(await discord.autocomplete(DESK.discord, "smoke", "resources", "E-654 e6")).toEqual(["E-654 E-642"]);

    await center
      .discord("desk")
      .uses("smoke", FIELDS)
      .andIsTold(/Page 1001/);
    await center.message(SCRIPT).reaches(...PAGED);
    await center
      .discord("fdo")
      .uses("ack", { text: "1001" })
      .andIsTold(/^Acknowledged 1001/);
    await center.message(/Acknowledged: North FDO/).reaches(...ROOMS);
  });

  test("a replayed command, message or interaction acts once", async ({ open }) => {
    const center = await open({ config, chat });
    const { slack, discord } = center.standIns;
    for (const _ of ["first", "replay"]) {
      await slack.command(DESK.slack, "/toneout", "page fmo By command", "trigger-1");
      await slack.directMessage(DESK.slack, "page fmo By <message> & more", "1700000000.1");
      await discord.command(DESK.discord, "page", { text: "fmo By interaction" }, "300000000000000001");
    }
    await center.slack("desk").receives(/Page 100\d is going/);
    for (const text of [/By command/, /By <message> & more/, /By interaction/])
      await center.message(text).reaches("fmo");
  });
});

test("Discord takes a direct message over its gateway", async ({ open }) => {
  const center = await open({ config, chat: "socket" });
  await center.discord("fdo").writes("who").andIsTold("No page has been sent yet.");
});

test("Slack's socket is opened again after it drops", async ({ open }) => {
  const center = await open({ config, chat: "socket" });
  await center
    .slack("fdo")
    .types("/ack")
    .andIsTold(/no page is waiting/);
  center.standIns.slack.dropSocket();
  await center
    .slack("fdo")
    .types("/ack")
    .andIsTold(/no page is waiting/);
});

test("tokens that Slack and Discord refuse stop nothing else", async ({ open }) => {
  const settings = {
    SLACK_BOT_TOKEN: "xoxb-wrong",
    SLACK_APP_TOKEN: "xapp-wrong",
    DISCORD_BOT_TOKEN: "wrong-token",
  };
  const center = await open({ config, chat: "socket", settings });
  await center.dispatcher.runs("page fdo Call in");
  await center.phone("fdo").receives(/Call in/);
  await expect.poll(() => center.logs.join(), { timeout: 5000 }).toMatch(/Check SLACK_APP_TOKEN/);
  await expect.poll(() => center.logs.join(), { timeout: 5000 }).toMatch(/Discord's gateway is not connected/);
  expect(center.logs.join()).not.toMatch(/xoxb-wrong|xapp-wrong|wrong-token/);
});

test("chat is answered even while the database keeps it waiting, and the reply follows", async ({ open }) => {
  const center = await open({ config });
  await center.gateway.operator.db.transaction().execute(async (trx) => {
    await sql`select pg_advisory_xact_lock(hashtext('toneout.operate'))`.execute(trx);
    await Promise.all([
      center
        .slack("fdo")
        .types("/toneout who")
        .andIsTold(/Working on it/),
      center.discord("fdo").uses("who").andIsTold(""),
    ]);
  });
  await center.slack("fdo").receives("No page has been sent yet.");
  await center.discord("fdo").receives("No page has been sent yet.");
});

test("Slack's socket is replaced before the old one closes", async ({ open }) => {
  const center = await open({ config, chat: "socket" });
  for (const reason of ["warning", "refresh_requested"]) {
    await center
      .slack("fdo")
      .types("/ack")
      .andIsTold(/no page is waiting/);
    expect(await center.standIns.slack.refreshSocket(reason)).toBe(true);
  }
  await center
    .slack("fdo")
    .types("/ack")
    .andIsTold(/no page is waiting/);
  expect(center.logs.join()).not.toContain("not connected");
});

test("a Slack thread reply that is also sent as a direct message acknowledges, once", async ({ open }) => {
  const center = await open({ config: { people: config.people } });
  await center.dispatcher.files();
  await center
    .message(/SMOKE REPORT/)
    .reaches("fdo", "slack:fdo", "discord:fdo", "lead", "slack:lead", "desk", "slack:desk", "discord:desk");
  await center.standIns.slack.broadcastReply("U0LEAD", "ack 1001");
  await center.slack("lead").receives(/^Acknowledged 1001/);
});

test("a reply that Slack refuses at its response_url comes as a direct message", async ({ open }) => {
  const center = await open({ config });
  center.standIns.slack.responseError = "expired_url";
  // A command that is kept waiting is answered at its response_url.
  await center.gateway.operator.db.transaction().execute(async (trx) => {
    await sql`select pg_advisory_xact_lock(hashtext('toneout.operate'))`.execute(trx);
    await center
      .slack("fdo")
      .types("/toneout who")
      .andIsTold(/Working on it/);
  });
  await center.slack("fdo").receives("No page has been sent yet.");
  expect(center.logs.join()).toContain("expired_url");
});

test.for([
  ["<https://example.org/m?a=1&amp;b=2|the map>", "the map (https://example.org/m?a=1&b=2)"],
  ["<https://example.org/m>", "https://example.org/m"],
  ["<http://example.org|example.org>", "example.org"],
  ["<https://example.org/maps/north|example.org/maps/n…>", "https://example.org/maps/north"],
  ["<mailto:desk@example.org|desk@example.org>", "desk@example.org"],
  ["<tel:+19705550100|970-555-0100>", "970-555-0100"],
  ["<tel:+19705550100|Station 5>", "Station 5 (+19705550100)"],
])("Slack's %s is read as %s", ([sent, read]) => {
  expect(readTyped(sent)).toBe(read);
});

test("a page arrives unfolded, and with its links as they were typed", async ({ open }) => {
  const center = await open({ config });
  const text = "See https://example.org/a_b_c?q=~1*2, _then_\ntwo\nthree\nfour\nfive\nsix\nseven";
  await center.dispatcher.runs(`page fdo ${text}`);
  const arrivals = await center.message(/See https/).reaches("fdo", "slack:fdo", "discord:fdo");
  for (const arrival of arrivals) expect(arrival.text).toContain(text);
  expect(arrivals.find(({ channel }) => channel === "discord").raw).toContain("\\\\_then\\\\_");
});

describe("a long Discord reply", () => {
  const ids = Array.from({ length: 500 }, (_, index) => `E-${1000 + index}`);
  const resources = ids.map((id) => ({ id, kind: "engine", type: 6, unit: "north" }));
  const large = { ...config, resources, responseZones: [{ name: "Estes Park", jurisdiction: "larimer" }] };

  test("comes whole and in order, past the rate limit and a follow-up that is early", async ({ open }) => {
    const center = await open({ config: large });
    const parts = [];
    center.standIns.wire.on("arrival", ({ text }) => parts.push(text));
    center.standIns.discord.earlyFollowUps = 1;
    const first = await center.discord("desk").uses("board");
    await expect.poll(() => [first, ...parts].join().match(/E-1\d{3}/g), { timeout: 15_000 }).toEqual(ids);
    expect(parts.length).toBeGreaterThan(5);
    center.transcript.takeAll(/./);
  });

  test("says so if it is cut short, and the log says why", async ({ open }) => {
    const center = await open({ config: large });
    center.standIns.discord.earlyFollowUps = 5;
    await center.discord("desk").uses("board");
    await expect.poll(() => center.logs.join(), { timeout: 15_000 }).toContain("Unknown Webhook");
    await center.discord("desk").receives(/The rest of this reply could not be sent/);
  });
});

test("a Discord direct-message channel is opened once, through a restart and a restore", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: { discord: "100000000000000001" } }) } });
  const { discord } = center.standIns;
  const page = async (text) => {
    await center.dispatcher.runs(`page fdo ${text}`);
    await center.message(new RegExp(text)).reaches("fdo", "discord:fdo");
  };
  await page("First");
  await center.restart();
  await page("Second");
  expect(discord.directChannelsOpened).toBe(1);

  const [file, fresh] = [join(center.folder, "backup.gz"), await open()];
  await backup(readSettings(center.environment), file);
  await fresh.gateway.stop();
  await restore(readSettings(fresh.environment), file).finally(() => fresh.start());
  expect(await fresh.sql("select value from adapter_memory")).toEqual([{ value: "9100000000000000001" }]);

  // One that an earlier bot opened is of no use to this one.
  await center.sql("update adapter_memory set value = '700000000000000001'");
  discord.server.channels.set("700000000000000001", "hidden");
  await center.restart();
  await page("Third");
  expect(discord.directChannelsOpened).toBe(2);
});

test("a delivery that fails keeps the provider's own words", async ({ open }) => {
  const center = await open({ config });
  const { slack, wire } = center.standIns;
  slack.workspace.scopes = ["commands"];
  wire.dead.add("100000000000000001");
  const { page } = await center.dispatcher.files();
  const reasons = (await center.page(page)).deliveries.map(({ reason }) => reason).join();
  expect(reasons).toContain("missing_scope: needs chat:write");
  expect(reasons).toContain("Discord error 50007: Cannot send messages to this user");
  center.transcript.takeAll(/./);
});
