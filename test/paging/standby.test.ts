import { expect } from "vitest";
import { STANDBY_NUMBER } from "../../adapters/sandbox/stand-ins/telnyx.ts";
import { channelHealth } from "../../src/shells/console/views/channels.ts";
import { test } from "../support/center.ts";

const WITH_STANDBY = { extras: ["telnyx"] };
const ROOM = "slack:#dispatch";
const LIST = "email:paging-failed@example.org";
const MOVED = /^Texts are not going by Twilio: .*\nThey are being sent by Telnyx/;
const BOTH = /texts were failing by BOTH providers: Twilio .*, and Telnyx /;
const senders = (arrivals) => [...new Set(arrivals.map(({ from }) => (from ? "Telnyx" : "Twilio")))].sort();

test.for([
  ["errs", ({ wire }) => wire.break("twilio", "error"), /HTTP 500/],
  ["drops connections", ({ wire }) => wire.break("twilio", "reset"), /did not answer/],
  ["is gone", ({ twilio }) => twilio.close(), /cannot be reached|did not answer/],
  [
    "refuses the account",
    ({ wire }) => wire.break("twilio", "bad-token"),
    /credentials .Twilio error 20003: Authenticate/,
  ],
  [
    "is filtered",
    ({ twilio }) => Object.assign(twilio, { outcome: { status: "undelivered", code: 30007 } }),
    /filtered it as spam/,
  ],
  [
    "keeps it for the morning",
    ({ twilio }) => Object.assign(twilio, { outcome: { status: "scheduled" } }),
    /quiet hours/,
  ],
])(
  "when Twilio %s, texts move to the standby at once, and dispatch is told once",
  async ([, fail, why], { open }) => {
    const center = await open(WITH_STANDBY);
    await fail(center.standIns);
    const { page } = await center.dispatcher.files();
    expect(senders(await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk"))).toEqual(["Telnyx"]);
    expect((await center.message(MOVED).reaches("desk"))[0].text).toMatch(why);
    expect((await center.page(page)).deliveries).toMatchObject(Array(3).fill({ state: "delivered", attempts: 2 }));

    const next = await center.dispatcher.files({ location: "Storm Mountain" });
    await center.message(/Storm Mountain/).reaches("fdo", "lead", "desk");
    expect((await center.page(next.page)).deliveries).toMatchObject(
      Array(3).fill({ state: "delivered", attempts: 1 }),
    );
  },
);

test("a provider that hangs is left for the standby, and the repeat is on record", async ({ open }) => {
  const center = await open(WITH_STANDBY);
  center.standIns.twilio.sendsReceipts = false;
  center.standIns.wire.break("twilio", "hang");
  const { page } = (await center.api.post("/pages", { to: "lead", text: "Call in", urgent: true })).body;
  expect(senders(await center.message(/Call in/).reaches("lead", "lead"))).toEqual(["Telnyx", "Twilio"]);
  await center.message(MOVED).reaches("desk");

  // The first provider's late word on its own attempt does not undo the second's.
  const { twilio } = center.standIns;
  await twilio.receipt(twilio.latest(center.person("lead").sms), "failed", 30008);
  expect((await center.page(page)).deliveries).toMatchObject([{ state: "delivered", inDoubt: 1 }]);
});

test("a text that the first provider takes and sits on is shown so, brings a call, and then goes by the standby", async ({
  open,
}) => {
  const center = await open(WITH_STANDBY);
  center.standIns.twilio.outcome = { status: "queued" };
  await center.dispatcher.files();
  await center.clock.advance("30s");
  await center.phone("fdo").isCalled(/SMOKE REPORT/);
  const who = await center.dispatcher.runs("who");
  expect(who).toMatch(/Module Lead .text not sent yet, still trying: it is still in Twilio's queue/);
  expect(who).not.toMatch(/Reached/);
  await center.clock.advance("30s");
  expect(senders(await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk"))).toEqual(["Telnyx"]);
  await center.message(MOVED).reaches("desk");
});

test("the first provider is tried again after a rest, and is back once it has gone on working", async ({
  open,
}) => {
  const center = await open(WITH_STANDBY);
  const page = async (text) => {
    await center.dispatcher.runs(`page lead ${text}`);
    return senders(await center.message(new RegExp(text)).reaches("lead"));
  };
  center.standIns.wire.break("twilio", "error");
  expect(await page("First")).toEqual(["Telnyx"]);
  await center.message(MOVED).reaches("desk");
  await center.restart("6m");
  expect(await page("Second")).toEqual(["Telnyx"]);
  expect(await center.gateway.operator.inspect(center.gateway.operator.self, channelHealth)).toMatchObject({
    0: { label: "Text by Twilio", state: "trouble", reason: expect.stringMatching(/HTTP 500/) },
    1: { label: "Text by Telnyx", state: "ok" },
  });

  center.standIns.wire.mend("twilio");
  await center.clock.advance("20m");
  expect(await page("Third")).toEqual(["Twilio"]);
  await center.clock.advance("10m");
  await center.message("Texts are going by Twilio again.").reaches(ROOM);
});

test("a dead phone moves nothing, and a text that both refuse is reported", async ({ open }) => {
  const center = await open(WITH_STANDBY);
  const { wire } = center.standIns;
  wire.dead.add(center.person("lead").sms);
  const send = async () =>
    (await center.page((await center.api.post("/pages", { to: "lead", text: "Call in", urgent: true })).body.page))
      .deliveries;
  expect(await send()).toMatchObject([{ state: "failed", attempts: 1 }]);
  wire.break("twilio", "bad-token");
  wire.break("telnyx", "bad-token");
  expect(await send()).toMatchObject([
    { state: "failed", attempts: 2, reason: expect.stringMatching(/Telnyx error 10009: Authentication failed/) },
  ]);
  await center.clock.advance("4s");
  await center.pagingFailed.receives(/number is unknown.*Twilio refused.*, and Telnyx refused/s);
  await center.message(/^PAGING FAILED/).reaches(ROOM, ROOM);
  await center.message(BOTH).reaches(ROOM);
});

test("with both down, a text goes by whichever is back first", async ({ open }) => {
  const center = await open(WITH_STANDBY);
  const { wire } = center.standIns;
  for (const provider of ["twilio", "telnyx"]) wire.break(provider, "error");
  await center.dispatcher.runs("page urgent lead Call in");
  await center.clock.advance("10s");
  await center.dispatcher.runs("who").andIsTold(/still trying: (Twilio .*, and Telnyx|Telnyx .*, and Twilio)/);
  wire.mend("twilio");
  await center.clock.advance("30s");
  expect(senders(await center.message(/Call in/).reaches("lead"))).toEqual(["Twilio"]);
  await center.message(BOTH).reaches(ROOM);
});

test("a reply to the standby's number counts once, and is answered from it", async ({ open }) => {
  const center = await open(WITH_STANDBY);
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  for (const _ of [1, 2]) await center.standIns.telnyx.text(center.person("fdo").sms, "copy", "the-same-id");
  expect(await center.phone("fdo").receives(/^Acknowledged 1001/)).toMatchObject({ from: STANDBY_NUMBER });
  expect(await center.messages()).toHaveLength(1);
});

test("a Telnyx webhook that is altered, stale or unsigned is refused", async ({ open }) => {
  const center = await open(WITH_STANDBY);
  const { telnyx } = center.standIns;
  const payload = { id: "1", text: "who", from: { phone_number: center.person("fdo").sms }, to: [] };
  const body = JSON.stringify({ data: { event_type: "message.received", payload } });
  for (const headers of [telnyx.sign(`${body} `), telnyx.sign(body, new Date(Date.now() - 301_000)), {}])
    expect((await center.request("POST", "/webhooks/telnyx", body, headers)).status).toBe(403);
  expect(await center.messages()).toEqual([]);
});

test.for(["twilio", "telnyx"])(
  "a STOP to %s stops both, even a text that was waiting",
  async (provider, { open }) => {
    const center = await open(WITH_STANDBY);
    const { wire } = center.standIns;
    for (const each of ["twilio", "telnyx"]) wire.break(each, "error");
    const { page } = (await center.api.post("/pages", { to: "lead", text: "Call in" })).body;
    await center.settle();
    await center.standIns[provider].text(center.person("lead").sms, "STOP");
    await center.settle();
    for (const each of ["twilio", "telnyx"]) wire.mend(each);
    await center.clock.advance("10s");
    await center.message(/Module Lead has opted out/).reaches("desk", ROOM);
    await center.message(BOTH).reaches(ROOM);
    expect((await center.page(page)).deliveries).toMatchObject([
      { state: "failed", reason: expect.stringMatching(/^they have opted out[^(]*\(texting START undoes it\)$/) },
    ]);
  },
);

test("START to the other number lets texts go by that one, and dispatch hears which is still blocked", async ({
  open,
}) => {
  const center = await open(WITH_STANDBY);
  const page = async () => {
    await center.dispatcher.runs("page lead Call in");
    return senders(await center.message(/Call in/).reaches("lead"));
  };
  await center.phone("lead").texts("STOP");
  await center.message(/ask them to text START to .970. 555-0190/).reaches("desk");
  await center.standIns.telnyx.text(center.person("lead").sms, "START");
  await center.message(/gets texts again. But .970. 555-0190 is still blocked/).reaches(ROOM);
  expect(await page()).toEqual(["Telnyx"]);
  await center.phone("lead").texts("START");
  await center.message(/gets texts again.$/).reaches(ROOM);
  expect(await page()).toEqual(["Twilio"]);
});

test("a wrong public key is found out by the first receipt, and dispatch is warned", async ({ open }) => {
  const center = await open({
    ...WITH_STANDBY,
    settings: { TELNYX_PUBLIC_KEY: Buffer.alloc(32, 9).toString("base64") },
  });
  const drill = async () => {
    await center.dispatcher.runs("drill lead");
    await center.message(/^TEST page/).reaches("lead", "lead");
    return (await center.request("GET", "/readyz")).body.warnings;
  };
  expect(await drill()).toHaveLength(1);
  await center.message(/replies to its number are LOST/).reaches(ROOM, LIST);
  center.environment.TELNYX_PUBLIC_KEY = center.standIns.environment.TELNYX_PUBLIC_KEY;
  await center.restart();
  expect(await drill()).toEqual([]);
});

test("a drill goes by each provider, carries the contact card, and shows a standby that is dead", async ({
  open,
}) => {
  const center = await open(WITH_STANDBY);
  await center.dispatcher.runs("drill lead");
  const arrivals = await center
    .message(/^TEST page.*https:..paging.example.org.toneout.contact.vcf/s)
    .reaches("lead", "lead");
  expect(senders(arrivals)).toEqual(["Telnyx", "Twilio"]);
  const card = (await center.request("GET", "/toneout/contact.vcf", undefined, { authorization: "" })).body;
  expect(card.match(/(?<=^TEL;TYPE=CELL:).*/gm)).toEqual(["+19705550190", STANDBY_NUMBER]);
  expect(card.replaceAll("\r\n ", "")).toMatch(
    /^BEGIN:VCARD\r\n.*iPhone: .*Emergency Bypass.*Android: .*END:VCARD\r\n$/s,
  );
  await center.clock.advance("15m");
  await center.message(/No answer.*Module Lead/is).reaches(LIST, ROOM);

  center.standIns.wire.break("telnyx", "bad-token");
  await center.dispatcher.runs("drill lead");
  await center.message(/^TEST page/).reaches("lead");
  await center.clock.advance("15m");
  await center
    .message(/Module Lead.*text by Telnyx failed: Telnyx refused the account's credentials/)
    .reaches(LIST, ROOM);
});

test("a PUBLIC_URL that Telnyx refuses does not stop the text", async ({ open }) => {
  const center = await open({
    ...WITH_STANDBY,
    settings: { TWILIO_ACCOUNT_SID: "", TWILIO_AUTH_TOKEN: "", PUBLIC_URL: "http://localhost:3000" },
  });
  await center.dispatcher.runs("page lead Call in");
  await center.message(/Call in/).reaches("lead");
});

test("Telnyx alone sends, and is asked for a receipt that was lost", async ({ open }) => {
  const center = await open({ ...WITH_STANDBY, settings: { TWILIO_ACCOUNT_SID: "", TWILIO_AUTH_TOKEN: "" } });
  const { telnyx, wire } = center.standIns;
  telnyx.sendsReceipts = false;
  wire.dead.add(center.person("lead").sms);
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT.*Reply ACK/s).reaches("fdo", "desk");
  await center.clock.advance("34s");
  await center.message(/Module Lead.*Telnyx error 40001/).reaches(LIST, ROOM);
});
