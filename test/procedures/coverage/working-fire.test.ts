import { expect } from "vitest";
import { test } from "../../support/center.ts";

const OFFICERS = ["battalion-1", "chief"];
const OFF_DUTY = ["ff-1", "ff-2", "ff-3", "ff-4"];

async function city(open) {
  const center = await open({ example: "foothills" });
  const advises = (pattern) => center.message(pattern).reaches(...OFFICERS);
  return { center, advises, runs: center.dispatcher.runs, battalion: center.phone("battalion-1") };
}

test("a working fire drains the stations, through recall and release", async ({ open }) => {
  const { center, advises, runs, battalion } = await city(open);
  await runs("status E-1 dispatched 400 Elm St");
  await center.expectSilence();
  await runs("status T-1 E-3 E-5 dispatched 400 Elm St");
  await advises(
    "COVERAGE 15:42: 3 of 7 companies available.\nCover Station 1 (E-6), Station 2 (E-2), Station 6 (T-6).\n" +
      "Move E-6 to Station 1.\nConsider BACKFILL. If it will pass 30 min: WORKING LONG",
  );
  for (const update of ["E-1 T-1 E-3 E-5 on scene", "E-6 en route Sta 1", "E-6 available Station 1"]) {
    await runs(`status ${update}`);
    await center.expectSilence();
  }

  await battalion.texts("working 1 hour").andIsTold(/^400 Elm St, with 4 companies/);
  await advises(/Consider RECALL: 4 companies on 400 Elm St, beyond 30 min.\nConsider BACKFILL until the recall/);
  await battalion.texts("recall 2 firefighters").andIsTold(/They call Battalion 2. 2 needed/);
  await center.message(/^SHIFT RECALL: need 2 firefighters.* call Battalion 2\./).reaches(...OFF_DUTY);
  await battalion.texts("backfill").andIsTold(/^North Fire asked to Station 5 \(page 1002\)/);
  for (const [neighbour, place] of Object.entries({
    north: "Station 5",
    east: "Station 6",
    south: "CR 16 and Taft",
    plains: "CR 9 and Hwy 402",
    canyon: "Big Thompson School",
  })) {
    await center.message(new RegExp(`^MUTUAL AID.* move up to ${place}\\.`)).reaches(neighbour);
  }
  for (const neighbour of ["north", "east"]) {
    await center
      .phone(neighbour)
      .texts("available 15 min")
      .andIsTold(/^Recorded as AVAILABLE/);
    await battalion.receives(/Fire 100\d is FILLED.*\(15:57\)/);
  }
  for (const neighbour of ["south", "plains", "canyon"]) {
    await center
      .phone(neighbour)
      .texts("unavailable")
      .andIsTold(/^Recorded as UNAVAILABLE/);
    await center.message(/is NOT FILLED/).reaches("battalion-1", "slack:#dispatch");
  }

  await runs("status E-2 dispatched 400 Elm St");
  await advises(/2 of 7.*\nCover Taft and Eisenhower \(E-6\), Denver and Eisenhower \(T-6\)/);
  await runs("status E-6 dispatched 12 Oak St");
  await advises(/1 of 7.*\n.*\nMove T-6 to SE corner of Lake Loveland.$/);
  await runs("status T-6 dispatched 12 Oak St");
  await center.message(/^NO COMPANY AVAILABLE[\s\S]*Reply ACK 1007$/).reaches(...OFFICERS, "desk");
  await battalion.texts("ack").andIsTold(/^Acknowledged 1007/);

  await center
    .phone("ff-1")
    .texts("available 20 min")
    .andIsTold(/arriving 16:02/);
  await battalion.receives("Recall 1001: 1 of 2 available: Firefighter 1 (16:02). 3 yet to say.");
  await center
    .phone("ff-2")
    .texts("not available")
    .andIsTold(/^Recorded as UNAVAILABLE/);
  await center
    .phone("ff-3")
    .texts("ok on my way, 30 min")
    .andIsTold(/^Recorded as AVAILABLE, arriving 16:12/);
  await battalion.receives(/^Recall 1001 is FILLED: 2 of 2/);
  await center.message(/^Recall 1001 is FILLED. No need to come in/).reaches("ff-4");
  await center
    .phone("ff-4")
    .texts("available")
    .andIsTold(/already filled/);

  await center.clock.advance("35m");
  await battalion.texts("recall in place").andIsTold("Recall 1001 is in place.");
  await runs("status E-6 T-6 E-2 E-3 E-5 in quarters");
  await advises(/5 of 7.*\nCoverage is back. To release North Fire and East Fire: RELEASE\nTo end the recall/);
  await battalion.texts("release").andIsTold("Released North Fire and East Fire.");
  await center.message(/is RELEASED from Station [56]/).reaches("north", "east");
  await runs("status E-1 T-1 in quarters");
  await battalion.texts("recall over").andIsTold(/^Recall 1001 is over/);
  await center.message(/^Recall 1001 is OVER/).reaches("ff-1", "ff-3");
  await center.clock.advance("3h");
});

test("companies that go where they were advised stay available, and one address is one incident", async ({
  open,
}) => {
  const { center, advises, runs } = await city(open);
  await runs("smoke City; 400 Elm St; 40.40, -105.07; E-1 T-1 E-2");
  await runs("status E-3 E-5 on scene 400 Elm");
  await center.settle();
  expect(center.transcript.takeAll(/./).at(-1).text).toMatch(/2 of 7.*Move E-6 to Taft and Eisenhower/s);
  await runs("status E-6 en route Taft Ave and Eisenhower Blvd; T-6 on scene Denver and Eisenhower");
  await center.expectSilence();
  await runs("working 1 hour").andIsTold(/with 5 companies/);
  await advises(/Consider RECALL: 5 companies/);
});

test("someone who takes back an answer to a filled recall is no longer counted", async ({ open }) => {
  const { center, battalion } = await city(open);
  await battalion.texts("recall 1 firefighter").andIsTold(/1 needed/);
  await center.message(/^SHIFT RECALL/).reaches(...OFF_DUTY);
  await center
    .phone("ff-1")
    .texts("available 1630")
    .andIsTold(/^Recorded as AVAILABLE, arriving 16:30/);
  await center.message(/is FILLED/).reaches("battalion-1", "ff-2", "ff-3", "ff-4");
  await center
    .phone("ff-1")
    .texts("can't make it after all")
    .andIsTold(/^Recorded as UNAVAILABLE/);
  await battalion.receives(/NO LONGER available.*0 of 1.*They were told NOT to come/s);
});

test("an incident that runs long suggests a recall though nobody said that it would", async ({ open }) => {
  const { center, advises, runs } = await city(open);
  await runs("status T-1 T-6 on scene the landfill");
  await center.clock.advance("119m");
  await center.room("dispatch").receives(/^STATUS CHECK/);
  await center.expectSilence();
  await center.clock.advance("1m");
  await advises(/\nConsider RECALL: 2 companies on the landfill, extended.$/);
  await runs("status E-1 E-6 on scene the landfill");
  await advises(/3 of 7[\s\S]*Consider BACKFILL until/);

  await runs("recall").andIsTold(/^Nothing was sent/);
  await runs("recall 1042").andIsTold(/^NOT SENT.*DISREGARD 1042/);
  await runs("recall a crew for the reserve engine; call Battalion 1").andIsTold(
    /RECALL FILLED when you have enough/,
  );
  await center.message(/need a crew for the reserve engine\..* call Battalion 1\./).reaches(...OFF_DUTY);
  await runs("recall filled");
  await center.message(/is FILLED. No need/).reaches(...OFF_DUTY);

  await runs("backfill north, wets").andIsTold(/^Nothing was sent: no neighbour is called "wets"/);
  await runs("backfill north to sta 2").andIsTold("North Fire asked to Station 2 (page 1002).");
  await center.message(/move up to Station 2/).reaches("north");
  await center
    .phone("north")
    .texts("coverage")
    .andIsTold(/^Your role may not/);
  await center.room("dispatch").receives(/wrote: "coverage"/);
});

test("training is covered from a double-company station, and too many in one place are flagged", async ({
  open,
}) => {
  const { center, advises, runs, battalion } = await city(open);
  await runs("status E-3 oos training");
  await advises(/6 of 7.*\nMove T-1 to Station 3.$/);
  await runs("status T-1 available Station 3");
  await runs("coverage").andIsTold(
    /Station 1: E-1; Station 2: E-2; Station 3: T-1;.*\nE-3 out of service \(training\)$/,
  );
  await center.expectSilence();
  await runs("status E-3 in quarters");
  await advises(/7 of 7.*\nMove T-1 to Station 1.$/);

  await runs("status T-1 E-1 T-6 E-6 available the fairgrounds");
  await advises(/E-1 T-1 E-6 T-6 are together at the fairgrounds/);
  await battalion.texts("exception").andIsTold(/only a chief/);
  await center
    .phone("chief")
    .texts("exception for 2h")
    .andIsTold(/fairgrounds is granted until 17:42/);
  await battalion.receives(/^Operations Chief allows extra companies/);
  expect(await runs("coverage")).not.toMatch(/together/);
  await center.clock.advance("2h");
  await advises(/are together at the fairgrounds/);
});
