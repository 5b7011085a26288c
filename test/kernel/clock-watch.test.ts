import { expect } from "vitest";
import { readDuration } from "../../src/kernel/clock.ts";
import { test } from "../support/center.ts";

const setBack = (center, step) => center.clock.moveTo(new Date(center.clock.now().getTime() - readDuration(step)));

async function withWorkWaiting(open) {
  const center = await open({ settings: { TWILIO_SEGMENTS_PER_SECOND: "3" } });
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.clock.advance("1m");
  center.standIns.wire.break("twilio", "rate-limit", 1);
  await center.dispatcher.runs("page leaders Put off");
  await center.settle();
  return center;
}

async function carriesOn(center, said) {
  await center.room("dispatch").receives(new RegExp(`SET BACK by ${said},`));
  await center.dispatcher.runs("page fmo Routine");
  await center.phone("fmo").receives(/Routine/);
  await center.clock.advance("5s");
  await center.phone("lead").receives(/Put off/);
  await center.clock.advance("114s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center.phone("fdo").isCalled(/SMOKE REPORT/);
  await center.clock.advance("3m");
  await center.phone("desk").receives(/^NOT TAKEN after 6 min/);
  center.transcript.takeAll(/1001/);
}

test.for([
  ["7h", "7 h"],
  ["56m", "56 min"],
])("when the clock is set back %s, calls, retries and routine texts carry on", async ([step, said], { open }) => {
  const center = await withWorkWaiting(open);
  setBack(center, step);
  await carriesOn(center, said);
});

test("so they do when it was set back while the gateway was stopped", async ({ open }) => {
  const center = await withWorkWaiting(open);
  await center.gateway.audit();
  await center.whileDown("0s", () => setBack(center, "7h"));
  await carriesOn(center, "7 h");
});

test("two gateways that see the same step move things once", async ({ open }) => {
  const center = await withWorkWaiting(open);
  const first = center.gateway;
  await center.start();
  setBack(center, "7h");
  await first.workers.sweep();
  await center.gateway.workers.sweep();
  await first.stop();
  await carriesOn(center, "7 h");
});

test("an offer still has its half hour, and no more", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await center.dispatcher.runs("avail E-161 E-261 national");
  await center.dispatcher.runs("order E-12; Example Creek; engine type 6; Rawlins WY; gacc; backfill authorized");
  setBack(center, "56m");
  await center.clock.advance("16m");
  expect(center.transcript.takeAll(/15 min/).length).toBeGreaterThan(0);
  await center.clock.advance("13m");
  expect(center.transcript.takeAll(/did not answer/)).toEqual([]);
  await center.clock.advance("1m");
  expect(center.transcript.takeAll(/did not answer/).length).toBeGreaterThan(0);
  center.transcript.takeAll(/./);
});
