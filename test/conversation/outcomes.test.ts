import { expect } from "vitest";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

const STRANGER = "+19705550177";
const inChat = { config: { people: peopleWith({ lead: { slack: "U0LEAD", discord: "100000000000000002" } }) } };

test("every message is listed with one outcome, newest first", async ({ center }) => {
  await center.phone("fdo").texts("board").andIsTold(/E-654/);
  await center
    .phone("fdo")
    .texts("who 1099")
    .andIsTold(/no page 1099/);
  await center
    .phone("lead")
    .texts("the gate is locked")
    .andIsTold(/passed to dispatch/);
  await center.room("dispatch").receives(/the gate is locked/);
  await center.phone("lead").texts("I'm driving with Focus turned on.");
  await center.standIns.twilio.text(STRANGER, "Who is this?");
  await center.dispatcher.runs("board");

  const at = center.clock.now().toISOString();
  expect(await center.messages()).toMatchObject([
    { via: "api", from: "Dispatch", text: "board", outcome: "acted" },
    { via: "sms", from: STRANGER, text: "Who is this?", outcome: "unlisted", open: false },
    { from: "lead", outcome: "automatic", reply: null },
    { from: "lead", text: "the gate is locked", outcome: "passed-on", open: true },
    { from: "fdo", outcome: "asked", reply: "There is no page 1099." },
    { id: "1", at, via: "sms", from: "fdo", text: "board", outcome: "acted" },
  ]);
  const ids = async (query) => (await center.api.get(`/messages?${query}`)).body.messages.map(({ id }) => id);
  expect([await ids("open=true"), await ids("outcome=acted"), await ids("before=4&limit=2")]).toEqual([
    ["3"],
    ["6", "1"],
    ["3", "2"],
  ]);
  expect((await center.api.get("/messages?outcome=lost")).status).toBe(400);
});

test.for([
  "smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654; focus on the east flank, homes threatened",
  "smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654; caller is out of office. Sent from my car",
  "Response Zone: Estes Park\nLocation: Panorama Peak\nRemarks: tac 4 replies are not monitored, automatic message",
  "smoke Estes Park; “SMOKE REPORT: Response Zone was wrong”",
])("a named command runs, whatever a machine might have said: %s", async (text, { center }) => {
  await center
    .phone("desk")
    .texts(text)
    .andIsTold(/Page 1001 is going to/);
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead");
  expect(await center.messages()).toMatchObject([{ outcome: "acted" }]);
  center.transcript.takeAll(/^REMARKS for 1001/);
});

test("words that a person might say too are not lost to a guess", async ({ center }) => {
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("lead")
    .texts("E-654 on scene, focus on the east flank")
    .andIsTold(/E-654 on scene|passed to dispatch/);
  center.transcript.takeAll(/east flank/);
  await center
    .phone("fdo")
    .texts("I am out of the office, call the FMO")
    .andIsTold(/automatic reply.*passed to dispatch/);
  await center.room("dispatch").receives(/call the FMO"\nIt may be an automatic reply/);
  await center
    .phone("fdo")
    .texts("ack sent from my car")
    .andIsTold(/Acknowledged 1001/);
});

test("a command that breaks down is kept, and goes to dispatch", async ({ center }) => {
  await center.sql("alter table resource_states add constraint broken check (false)");
  await center
    .phone("lead")
    .texts("E-654 en route")
    .andIsTold(/^NOT SENT: Toneout met an internal error.*passed to dispatch/);
  await center.room("dispatch").receives(/"E-654 en route"\nToneout met an internal error/);
  expect(await center.messages()).toMatchObject([{ outcome: "passed-on", urgency: "chased" }]);
  center.logs.length = 0;
});

test.for(["thread_broadcast", "me_message", "file_share"])(
  "a Slack %s is a message like any other",
  async (subtype, { open }) => {
    const center = await open(inChat);
    await center.standIns.slack.directMessage("U0LEAD", "board", undefined, { subtype });
    await center.slack("lead").receives(/E-654/);
  },
);

test("an edit in chat runs nothing, and is not lost", async ({ open }) => {
  const center = await open({ ...inChat, chat: "socket" });
  const edit = (before, text) =>
    center.standIns.slack.directMessage("", "", undefined, {
      subtype: "message_changed",
      message: { user: "U0LEAD", text },
      previous_message: { user: "U0LEAD", text: before },
    });
  await edit("see example.org", "see example.org");
  await edit("E-654 on scene", "E-642 on scene");
  await center.slack("lead").receives(/^Editing a message changes nothing/);
  await center.standIns.discord.directMessage("100000000000000002", "E-642 en route", "1");
  await center.discord("lead").receives(/^Editing a message changes nothing/);
  await center.message(/"E-642 .*an edit of an earlier/s).reaches("slack:#dispatch", "slack:#dispatch");
  expect(await center.messages()).toHaveLength(2);
});

test("a text from the number listed for someone's calls runs nothing, and dispatch sees it", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: { voice: "+19705550155" } }) } });
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.standIns.twilio.text("+19705550155", "ack");
  await center.message(/listed for calls only.*passed to dispatch/).reaches("+19705550155");
  await center.room("dispatch").receives(/^North FDO, \(970\) 555-0155, wrote: "ack"/);
  expect((await center.page(page)).acknowledgements).toEqual([]);
  await center.dispatcher.runs("answer M1 Got it");
  await center.message(/answers: Got it/).reaches("+19705550155");
});

test("strangers' words are shown to dispatch together, and on no phone", async ({ open }) => {
  const center = await open({ config: { dispatch: {} } });
  await center.standIns.twilio.text(STRANGER, "New phone. ack 1001");
  await center.standIns.slack.command("U0STRANGER", "/toneout", "who");
  await center.clock.advance("10m");
  expect((await center.sql("select text from log where event = 'notice'"))[0].text).toMatch(
    /not listed, \(970\) 555-0177, wrote: "New phone. ack 1001"\n.*Slack U0STRANGER.*"who"/,
  );
  await center.dispatcher.runs("answer M1 Who is this?").andIsTold(/only to listed people/);
});

test("a stranger's mayday is told at once, but cannot have dispatch called", async ({ center }) => {
  for (let count = 1; count <= 5; count++) expect(await center.standIns.twilio.text(STRANGER, "MAYDAY")).toBe("");
  await center.message(/not listed.*"MAYDAY"/).reaches(...Array(3).fill("slack:#dispatch"));
  await center.clock.advance("10m");
  await center.room("dispatch").receives(/last minute/);
});

test("what is kept of strangers is bounded in rate, length and number", async ({ center }) => {
  const flood = (phones, each) =>
    Promise.all(
      phones.map(async (phone) => {
        for (let count = 0; count < each; count++) await center.standIns.twilio.text(phone, "x".repeat(1600));
      }),
    );
  const kept = async () =>
    (await center.sql("select count(*)::int, max(length(text)) from messages where outcome = 'unlisted'"))[0];
  await flood([STRANGER], 15);
  expect(await kept()).toEqual({ count: 10, max: 500 });
  await center.standIns.twilio.text(STRANGER, "MAYDAY");
  await center.room("dispatch").receives(/"MAYDAY"/);
  await flood(
    Array.from({ length: 30 }, (_, i) => `+197055501${40 + i}`),
    4,
  );
  expect(await kept()).toMatchObject({ count: 100 });
  await center.phone("lead").texts("board").andIsTold(/E-654/);

  await center.sql(`insert into messages (at, taken_at, via, address, sender, sender_name, text, outcome, why, is_gathered)
    select 'epoch', 'epoch', 'sms', '', '', '', '', 'unlisted', '', false from generate_series(1, 1000)`);
  await center.clock.advance("61m");
  await center.room("dispatch").receives(/And 94 more/);
  await flood([STRANGER], 1);
  expect(await kept()).toMatchObject({ count: 1000 });
});
