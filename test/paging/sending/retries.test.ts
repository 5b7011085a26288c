import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const slowChase = { callAfter: "2h", pagingFailedAfter: "3h" };
const callIn = async (center, urgent = true) =>
  (await center.api.post("/pages", { to: "person:lead", text: "Call in", urgent })).body.page;

test("a failure is tried again after 1, 2 and 4 seconds", async ({ center }) => {
  center.standIns.wire.break("twilio", "error", 3);
  const page = await callIn(center);
  await center.clock.advance("6s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center.phone("lead").receives(/Call in/);
  expect((await center.page(page)).deliveries).toMatchObject([{ state: "delivered", attempts: 4, reason: null }]);
});

test("Retry-After is honoured", async ({ center }) => {
  center.standIns.wire.break("twilio", "rate-limit", 1);
  await callIn(center);
  await center.clock.advance("4s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center.phone("lead").receives(/Call in/);
});

test("a provider that hangs and one with a bad token hold up no other", async ({ open }) => {
  const lead = { slack: "U0LEAD", discord: "100000000000000002", email: "lead@example.org" };
  const center = await open({ config: { people: peopleWith({ lead }) } });
  center.standIns.wire.break("slack", "hang");
  center.standIns.wire.break("discord", "bad-token");
  const { id } = await callIn(center, false);
  const states = async () =>
    (await center.api.get(`/pages/${id}`)).body.page.deliveries.map((d) => `${d.channel} ${d.state}`);
  await expect
    .poll(states, { timeout: 8000 })
    .toEqual(["sms delivered", "slack sending", "discord failed", "email sent"]);
  await center.standIns.slack.close();
  await center.message(/Call in/).reaches("lead", "slack:lead", "email:lead");
});

test("a send that a dead process left is taken up, and Twilio is asked before it is repeated", async ({
  center,
}) => {
  center.standIns.twilio.sendsReceipts = false;
  const page = await callIn(center, false);
  await center.phone("lead").receives(/Call in/);
  await center.gateway.operator.db
    .updateTable("deliveries")
    .set({ state: "sending", leaseUntil: new Date(0) })
    .execute();
  await center.clock.advance("1s");
  expect((await center.page(page)).deliveries).toMatchObject([{ state: "sent", attempts: 2, inDoubt: 1 }]);
});

test("a page held up for over five minutes says so, and dispatch hears long before", async ({ open }) => {
  const center = await open({ config: { escalation: slowChase } });
  center.standIns.wire.break("twilio", "error");
  await callIn(center);
  await center.clock.advance("70s");
  await center
    .message(/text not sent yet, still trying: Twilio had an error/)
    .reaches("email:paging-failed@example.org", "slack:#dispatch");
  expect(await center.gateway.audit()).toMatchObject({
    ready: false,
    problems: ["1 sms delivery overdue"],
  });

  await center.clock.advance("5m");
  center.standIns.wire.mend("twilio");
  await center.clock.advance("15s");
  await center.phone("lead").receives(/^DELAYED 6 min.\nURGENT: Call in\nFrom Dispatch\n15:42 Reply ACK 1001$/);
  expect((await center.gateway.audit()).ready).toBe(true);
});

test("the audit fails while neither a page nor the news of its failure can get out", async ({ center }) => {
  const providers = ["twilio", "slack", "email"];
  for (const provider of providers) center.standIns.wire.break(provider, "bad-token");
  await center.dispatcher.files();
  await center.clock.advance("61s");
  expect((await center.gateway.audit()).problems).toEqual([expect.stringMatching(/no message has got out/)]);

  for (const provider of providers) center.standIns.wire.mend(provider);
  await callIn(center, false);
  await center.phone("lead").receives(/Call in/);
  expect((await center.gateway.audit()).ready).toBe(true);
});

test("so it does if the page was stored while the clock was behind", async ({ center }) => {
  const moveBy = (minutes) => center.clock.moveTo(new Date(center.clock.now().getTime() + minutes * 60_000));
  await center.dispatcher.runs("page urgent lead Earlier");
  await center.dispatcher.runs("ack 1001 for lead");
  await center.settle();
  moveBy(-90);
  await center.clock.advance("1s");
  center.transcript.takeAll(/./);
  for (const provider of ["twilio", "slack", "email"]) center.standIns.wire.break(provider, "bad-token");
  await center.dispatcher.files();
  await center.settle();
  moveBy(90);
  await center.clock.advance("61s");
  expect((await center.gateway.audit()).problems).toEqual([expect.stringMatching(/no message has got out/)]);
});

test("news that every provider refused goes once they are mended, and the audit passes by itself", async ({
  center,
}) => {
  const providers = ["twilio", "slack", "email"];
  for (const provider of providers) center.standIns.wire.break(provider, "bad-token");
  await center.dispatcher.files();
  await center.clock.advance("8m");
  expect((await center.gateway.audit()).ready).toBe(false);

  for (const provider of providers) center.standIns.wire.mend(provider);
  await center.clock.advance("1m");
  const told = ["desk", "slack:#dispatch", "email:paging-failed@example.org"];
  await center.message(/NOT TAKEN|has not been taken/).reaches(...told);
  await center.message(/^(?=.*PAGING FAILED).*Module Lead:/s).reaches(...told, "desk", "slack:#dispatch");
  await center.message(/^(?=.*PAGING FAILED).*North FMO:/s).reaches(...told, "desk", "slack:#dispatch");
  expect((await center.gateway.audit()).ready).toBe(true);
  await center.clock.advance("10m");
});

test("a page too old to send goes to the paging-failed list instead", async ({ open }) => {
  const center = await open({ config: { escalation: { ...slowChase, giveUpAfter: "20m" } } });
  center.standIns.wire.break("twilio", "error", 1);
  const page = await callIn(center);
  await center.restart("20m");
  await center.clock.advance("3s");
  await center.message(/too late to send/).reaches("email:paging-failed@example.org", "slack:#dispatch");
  expect((await center.page(page)).deliveries).toMatchObject([{ state: "failed" }]);
});

test("routine texts are paced, and a smoke report does not wait behind them", async ({ open }) => {
  const crowd = Array.from({ length: 20 }, (_, i) => [`p${i}`, { groups: ["all"], sms: `+130355501${10 + i}` }]);
  const center = await open({
    config: { people: peopleWith(Object.fromEntries(crowd)) },
    settings: { TWILIO_SEGMENTS_PER_SECOND: "3" },
  });
  await center.dispatcher.runs("page all Picnic on Friday");
  await center.message(/Picnic/).reaches("p0", "p1", "p2");
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");

  // The carrier needs one second for the three urgent texts, too.
  await center.clock.advance("1s");
  await center.expectSilence();
  await center.clock.advance("2s");
  await center.message(/Picnic/).reaches("p3", "p4", "p5", "p6", "p7", "p8");
  await center.clock.advance("4s");
  expect(center.transcript.takeAll(/Picnic/)).toHaveLength(11);
});

test("a text tells Twilio how long it is worth delivering", async ({ center }) => {
  await callIn(center);
  const { raw } = await center.phone("lead").receives(/Call in/);
  expect(new URLSearchParams(raw).get("ValidityPeriod")).toBe("1800");
});

test("a large page keeps fewer than 100 requests open to Twilio", async ({ open }) => {
  const crowd = Array.from({ length: 150 }, (_, i) => [
    `p${i}`,
    { groups: ["all"], sms: `+1${303 + Math.floor(i / 100)}55501${String(i % 100).padStart(2, "0")}` },
  ]);
  const center = await open({ config: { people: peopleWith(Object.fromEntries(crowd)) } });
  center.standIns.twilio.sendsReceipts = false;
  center.standIns.wire.break("twilio", "hang");
  const { id } = (await center.api.post("/pages", { to: "group:all", text: "Call in", urgent: true })).body.page;
  const arrived = [];
  await expect.poll(() => arrived.push(...center.transcript.takeAll(/Call in/)), { timeout: 8000 }).toBe(85);
  await center.gateway.workers.sweep();
  const { deliveries } = (await center.api.get(`/pages/${id}`)).body.page;
  expect(deliveries.filter(({ state }) => state === "queued")).toHaveLength(65);
  await center.standIns.twilio.close();
});
