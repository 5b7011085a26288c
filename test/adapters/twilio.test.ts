import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { stringify } from "yaml";
import { SERVICE_SID } from "../../adapters/sandbox/stand-ins/twilio-account.ts";
import { test } from "../support/center.ts";
import { startProxy } from "../support/proxy.ts";
import { peopleWith, smallCenter } from "../support/small-center.ts";

const LEAD = "+19705550102";

async function pageLead(center, more = { urgent: true }) {
  const { page } = (await center.api.post("/pages", { to: "lead", text: "Call in", ...more })).body;
  await center.settle();
  return async () => (await center.page(page)).deliveries[0];
}

test("Twilio's own words are kept, in the delivery and in the log", async ({ center }) => {
  center.standIns.twilio.refuses = { code: 29999, message: "Something that is new this year" };
  const delivery = await pageLead(center, {});
  expect((await delivery()).reason).toBe(
    "Twilio could not deliver it (Twilio error 29999: Something that is new this year)",
  );
  expect(center.logs.join()).toContain("Something that is new this year");
});

test("a PUBLIC_URL that Twilio refuses costs the receipt, and not the text", async ({ open }) => {
  const center = await open({ settings: { PUBLIC_URL: "http://localhost:3000" } });
  await pageLead(center);
  await center.message(/Call in/).reaches("lead");
  expect(center.logs.join()).toContain("The StatusCallback URL is not a valid URL");
});

test("quiet hours do not hold a page, and one that is held all the same has not reached anyone", async ({
  center,
}) => {
  const { twilio } = center.standIns;
  twilio.hasQuietHours = true;
  await pageLead(center, {});
  await center.message(/Call in/).reaches("lead");
  twilio.outcome = { status: "scheduled" };
  await pageLead(center, {});
  await center.dispatcher.runs("who").andIsTold(/NOT reached: Module Lead .text failed: Twilio is keeping it/i);
});

test("a text that stays in Twilio's queue is reported, and counts once it has left", async ({ center }) => {
  const { twilio } = center.standIns;
  twilio.outcome = { status: "queued" };
  const delivery = await pageLead(center);
  await center.clock.advance("64s");
  await center
    .message(/Module Lead.*still in Twilio's queue/)
    .reaches("email:paging-failed@example.org", "slack:#dispatch");
  await twilio.receipt(twilio.latest(LEAD), "sent");
  expect(await delivery()).toMatchObject({ state: "sent", reason: null, attempts: 1 });
});

test.for([30001, 30022])("throttling that comes by callback (%i) is retried", async (code, { center }) => {
  const { twilio } = center.standIns;
  twilio.outcome = { status: "failed", code };
  const delivery = await pageLead(center);
  const first = twilio.latest(LEAD);
  await twilio.receipt(first, "sent");
  expect(await delivery()).toMatchObject({ state: "queued", attempts: 1 });
  twilio.outcome = undefined;
  await center.clock.advance("5s");
  await center.message(/Call in/).reaches("lead");
  expect(await delivery()).toMatchObject({ state: "delivered", attempts: 2 });
});

test("a retry goes to the number as it has since been corrected", async ({ center }) => {
  center.standIns.wire.break("twilio", "rate-limit", 1);
  await pageLead(center);
  const people = peopleWith({ lead: { sms: "+19705550177" } });
  writeFileSync(join(center.folder, "center.yaml"), stringify({ ...smallCenter(), people }));
  await center.restart("5s");
  await center.message(/pages for Module Lead no/).reaches("+19705550102", "lead");
  expect(await center.message(/Call in/).reaches("lead")).toMatchObject([{ address: "+19705550177" }]);
});

test("YES does not opt anyone back in to a toll-free number", async ({ center }) => {
  center.standIns.twilio.ownNumber = "+18005550190";
  await center.phone("lead").texts("STOP");
  await center.message(/has opted out/).reaches("desk");
  await center.phone("lead").texts("Yes");
  await center.message(/opted back in/).reaches();
  await center.message(/Yes/).reaches("slack:#dispatch");
  expect(await (await pageLead(center, {}))()).toMatchObject({ state: "failed", attempts: 0 });
});

test("a center's own keywords count, by the provider's word", async ({ center }) => {
  Object.assign(center.standIns.twilio, { saysOptOutType: true }).optOuts.keywords = {
    STOP: ["alto"],
    START: ["resume", "yes"],
  };
  await center.phone("lead").texts("ALTO");
  await center.message(/has opted out/).reaches("desk");
  await center.phone("lead").texts("RESUME");
  await center.message(/opted back in/).reaches("slack:#dispatch");
  await pageLead(center);
  await center.message(/Call in/).reaches("lead");
  await center
    .phone("lead")
    .texts("yes")
    .andIsTold(/^Acknowledged/);
});

test("an everyday word that the center has taken off the list loses no page", async ({ center }) => {
  center.standIns.twilio.optOuts.keywords.STOP = ["stop"];
  await center.phone("lead").texts("Cancel");
  await center.message(/has opted out/).reaches("desk");
  await pageLead(center);
  await center.message(/Call in/).reaches("lead");
  await center.message(/gets texts again/).reaches("slack:#dispatch");
});

test("a STOP from a number that is listed only later still holds", async ({ center }) => {
  await center.standIns.twilio.text("+19705550177", "STOP");
  const people = peopleWith({ lead: { sms: "+19705550177" } });
  writeFileSync(join(center.folder, "center.yaml"), stringify({ ...smallCenter(), people }));
  await center.restart();
  await center.message(/pages for Module Lead no/).reaches("+19705550102");
  expect(await (await pageLead(center, {}))()).toMatchObject({ state: "failed", attempts: 0 });
});

test("a busy line is called again, star repeats the page, and no markup or link is read out", async ({
  center,
}) => {
  const { twilio } = center.standIns;
  const fdo = center.phone("fdo");
  const { voice } = center.person("fdo");
  await center.dispatcher.files({
    location: "<p>Mile 12</p> https://maps.example.org/?q=40.37,-105.52, see www.example.org/x <5 ac",
  });
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  twilio.busy.add(voice);
  await center.clock.advance("3m");
  twilio.busy.clear();
  await center.clock.advance("20s");
  await fdo.isCalled(
    /Location: Mile 12 a map link to 40 point 3 7, minus 105 point 5 2, see a link, which is in the written page <5 acres/,
  );
  expect(twilio.latest(voice, "CA").fields).toMatchObject({
    MachineDetection: "DetectMessageEnd",
    Twiml: expect.stringMatching(/keypress[^"]*#rc=3/),
  });
  await fdo.presses("*").andIsTold(/^SMOKE REPORT.*Mile 12.*press 1/);
  await fdo.presses("7").andIsTold(/^That key does nothing. SMOKE REPORT/);
  await fdo.presses("1").andIsTold(/^Acknowledged 1001/);
});

test("a line that stays busy is dialled three times", async ({ center }) => {
  center.standIns.twilio.busy.add(center.person("fdo").voice);
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.clock.advance("5m");
  expect((await center.page(page)).deliveries.at(-1)).toMatchObject({
    channel: "voice",
    state: "failed",
    attempts: 3,
  });
});

test("whoever calls the number back hears their page and can answer it, and a stranger hears none", async ({
  center,
}) => {
  const { twilio } = center.standIns;
  expect(await twilio.call(LEAD)).toMatch(/No page is waiting/);
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  expect(await twilio.call("+19705550177")).toMatch(/No page is waiting/);
  expect(await twilio.call(center.person("fdo").voice)).toMatch(/^SMOKE REPORT.*Panorama Peak.*press 1/);
  await center
    .phone("fdo")
    .presses("1")
    .andIsTold(/^Acknowledged 1001/);
  expect((await center.page(page)).acknowledgements).toMatchObject([{ person: "fdo" }]);
  expect(await center.messages()).toMatchObject([{ via: "voice" }]);
  await center.dispatcher.runs("close 1001 out");
  await center.message(/CLOSED/i).reaches("fdo", "lead", "slack:#dispatch");
  expect(await twilio.call(LEAD)).toMatch(/no longer active. It was: .*Panorama Peak/);
});

test("the contact card has every number of a Messaging Service", async ({ open }) => {
  const center = await open({ settings: { TWILIO_MESSAGING_SERVICE_SID: SERVICE_SID } });
  Object.assign(center.standIns.twilio.account, { service: {}, pool: ["+19705550192"] });
  expect((await center.request("GET", "/contact.vcf")).body.match(/\+1\d+/g)).toEqual([
    "+19705550190",
    "+19705550192",
  ]);
});

test("texts, Pushover, webhooks and the heartbeat go through the proxy", async ({ open }) => {
  const proxy = await startProxy();
  const center = await open({
    extras: ["telnyx", "pushover", "webhook"],
    config: ({ webhook }) => ({
      people: peopleWith({ lead: { pushover: "u".repeat(30) } }),
      webhooks: [{ url: proxy.hide(webhook.url, "siren.invalid"), events: "pages" }],
    }),
  });
  const { environment } = center;
  for (const name of ["TWILIO", "TELNYX", "PUSHOVER"])
    environment[`${name}_API_URL`] = proxy.hide(environment[`${name}_API_URL`], `${name.toLowerCase()}.invalid`);
  Object.assign(environment, {
    HTTP_PROXY: proxy.url,
    NO_PROXY: "127.0.0.1",
    HEARTBEAT_URL: "http://monitor.invalid/ping",
  });
  await center.restart();
  await center.dispatcher.runs("drill lead");
  await center.message(/TEST page/).reaches("lead", "lead", "pushover:lead", "webhook:siren");
  await expect
    .poll(() => [...new Set(proxy.seen)].sort().join())
    .toBe("monitor.invalid,pushover.invalid,siren.invalid,telnyx.invalid,twilio.invalid");
});
