import { sql } from "kysely";
import { describe, expect } from "vitest";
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
