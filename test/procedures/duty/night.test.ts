import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const ROOM = "slack:#dispatch";
const people = peopleWith({
  night: { name: "Night Desk", roles: ["dispatcher"], sms: "+19705550109" },
  county: { name: "County 911", sms: "+19705550140" },
});

async function evening(open, dutyDay = {}) {
  const config = { people, dutyDay: { emergencyContacts: { larimer: "county" }, ...dutyDay } };
  const center = await open({ config, at: "2026-07-15T20:00-06:00" });
  await center.dispatcher.runs("oncall night");
  await center.phone("night").receives(/on-call dispatcher/);
  return center;
}

async function goOut(center, words = "center out") {
  const reply = await center.dispatcher.runs(words).andIsTold(/is OUT of service/);
  await center.message(/is OUT of service/).reaches("fdo", "night");
  return reply;
}

test("an override needs a reason, and is logged with what it overrode", async ({ open }) => {
  const center = await evening(open);
  await center.dispatcher.runs("status E-654 dispatched; O-3 on scene Bald Mountain");
  await center.dispatcher.runs("center out of service").andIsTold(/because:\nE-654 dispatched\n/);
  await center.dispatcher.runs("center out override").andIsTold(/give a reason/);
  expect(await goOut(center, "center out override power cut")).toMatch(
    /No night contact, and both ends are told so: .*Bald Mountain/,
  );
  await center.message(/has NO confirmed emergency contact.*call 911/).reaches("fdo", "lead", "fdo", "lead");
  const { db } = center.gateway.operator;
  expect(await db.selectFrom("log").select("text").where("event", "=", "center.override").execute()).toEqual([
    {
      text: expect.stringMatching(
        /^power cut .despite: E-654 dispatched; No night contact for O-3 on Bald Mountain/,
      ),
    },
  ]);
  await center
    .phone("fdo")
    .texts("track E-654 center")
    .andIsTold(/dispatch is out of service/);

  await center
    .phone("lead")
    .texts("tree across the road")
    .andIsTold(/passed to dispatch/);
  await center.message(/wrote: "tree across/).reaches("night");
});

test("a duty officer wakes the on-call dispatcher, and hears who is coming", async ({ open }) => {
  const center = await evening(open);
  await goOut(center);
  await center.phone("fdo").texts("wake fire is running").andIsTold("Page 1001 is going to Night Desk.");
  await center.message(/^STAFF THE CENTER: fire is running. From North FDO/).reaches("night");
  await center.clock.advance("6m");
  await center.phone("night").isCalled(/STAFF THE CENTER/);
  await center.message(/NOT TAKEN|not been taken/).reaches("night", "fdo", "email:paging-failed@example.org");
  await center.clock.advance("1s");
  await center.phone("desk").receives(/^STAFF THE CENTER/);
  await center
    .phone("desk")
    .texts("ack")
    .andIsTold(/^Acknowledged 1001/);
  await center.message(/^Dispatch Desk acknowledged 1001/).reaches("night", "fdo");
});

test("support asked for at night pages the on-call dispatcher, and then holds the center in", async ({ open }) => {
  const center = await evening(open);
  await goOut(center);
  await center
    .phone("fdo")
    .texts("support Bald Fire; water")
    .andIsTold(/going to Night Desk/);
  await center.phone("night").receives(/^STAFF THE CENTER: Bald Fire needs support \(water\)/);
  await center
    .phone("night")
    .texts("ack")
    .andIsTold(/^Acknowledged/);
  await center.phone("fdo").receives(/^Night Desk acknowledged, and is to staff the center/);
  await center
    .phone("night")
    .texts("center in")
    .andIsTold(/20:00 Bald Fire needs support/);
  await center.message(/is IN service/).reaches(ROOM, "fdo");
  await center.dispatcher.runs("center out").andIsTold(/Bald Fire needs support/);
  await center.dispatcher.runs("support Bold Fire over").andIsTold(/no support to end. Nearest: Bald Fire/);
  await center.dispatcher.runs("support bald fire over").andIsTold(/no longer needs/);
  await goOut(center);
});

test("each end of a night contact is chased until it confirms, and it lapses at 0600", async ({ open }) => {
  const center = await evening(open);
  await center.dispatcher.runs("night 1042; lead").andIsTold(/no smoke report 1042/);
  await center.dispatcher.runs("night Bald Fire; lead").andIsTold(/name the frequency/);
  await center.dispatcher.runs("night Bald Fire; lead; Tac 2").andIsTold(/name the county/);
  await center.dispatcher.runs("night Bald Fire; lead; Tac 2; larimer").andIsTold(/County 911 \(page 1002\)/);
  await center.message(/^NIGHT CONTACT for Bald Fire.*on Tac 2/).reaches("lead", "county");
  await center
    .phone("lead")
    .texts("Confirmed.")
    .andIsTold(/^Acknowledged 1001/);
  await center.clock.advance("3m");
  await center.phone("county").isCalled(/NIGHT CONTACT/);
  await center
    .phone("county")
    .texts("Contact confirmed 1002")
    .andIsTold(/^Acknowledged 1002/);
  await center.room("dispatch").receives(/both confirmed/);
  await center.clock.advance("10h");
  await center.message(/no longer the emergency contact for Bald Fire/).reaches("lead", "county");
});

test("after a quiet night, a center that opens later is not paged until then", async ({ open }) => {
  const center = await evening(open, { opensAt: "08:00" });
  await goOut(center);
  await center.clock.advanceTo("2026-07-16T07:59-06:00");
  await center.expectSilence();
  await center.clock.advance("1m");
  await center.message(/not in service by 08:00\./).reaches("desk", "night");
});

test("at planning level 4 the center is called in, and nothing takes it out", async ({ open }) => {
  const center = await evening(open);
  await goOut(center);
  await center
    .phone("fdo")
    .texts("pl 4")
    .andIsTold(/Only a dispatcher/);
  await center.dispatcher.runs("pl 45").andIsTold(/1, 2, 3, 4 or 5/);
  await center.dispatcher.runs("planning level 4 lightning").andIsTold(/being paged to staff it/);
  await center.message(/^PLANNING LEVEL 4.*lightning. The center stays in service/).reaches("night", "fdo");
  await center.phone("night").receives(/^STAFF THE CENTER: planning level 4/);
  await center.dispatcher.runs("center in");
  await center.message(/is IN service/).reaches(ROOM, "fdo");
  await center.dispatcher.runs("center out override tired").andIsTold(/at planning level 4 the center stays/);
  await center.clock.advance("1h");
});
