import { expect } from "vitest";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

const people = peopleWith({ lead: { slack: "U0LEAD", email: "lead@example.org" }, desk: { slack: "U0DESK" } });

test("a notice goes by one channel, and by the next only when that one fails or is held up", async ({ open }) => {
  const center = await open({ config: { people } });
  const { wire } = center.standIns;
  await center.dispatcher.files();
  await center.message(/^SMOKE/).reaches("fdo", "lead", "slack:lead", "email:lead", "desk", "slack:desk");
  await center.dispatcher.runs("ack 1001 for fdo");
  await center.dispatcher.runs("sizeup one tree");
  await center.message(/^SIZE-UP/).reaches("fdo", "lead", "slack:#dispatch");

  wire.dead.add(center.person("lead").sms);
  await center.dispatcher.runs("sizeup two trees");
  await center.message(/^SIZE-UP/).reaches("fdo", "slack:lead", "slack:#dispatch");
  await center.clock.advance("1m");
  await center.expectSilence();

  wire.break("twilio", "error");
  await center.dispatcher.runs("unable 1001 for lead");
  await center.message(/^Module Lead is UNABLE/).reaches("slack:desk");
});

test("an alert that no dispatcher's phone takes goes to the room", async ({ center }) => {
  await center.dispatcher.files();
  await center.message(/^SMOKE/).reaches("fdo", "lead", "desk");
  center.standIns.wire.dead.add(center.person("desk").sms);
  await center
    .phone("lead")
    .texts("unable")
    .andIsTold(/UNABLE/);
  await center.message(/^Module Lead is UNABLE/).reaches("slack:#dispatch");
});

test("a dead phone raises one alarm for a page, its second text and its call", async ({ center }) => {
  center.standIns.wire.dead.add(center.person("fdo").sms);
  await center.dispatcher.files({ remarks: "snags" });
  await center.clock.advance("5m");
  const alarms = center.transcript.takeAll(/^PAGING FAILED/).map(({ place }) => place);
  expect(alarms.sort()).toEqual(["email:paging-failed@example.org", "slack:#dispatch"]);
  await center.message(/^SMOKE|^REMARKS/).reaches("lead", "desk", "lead", "desk");

  await center.dispatcher.runs("resend 1001 fdo");
  await center.clock.advance("5s");
  await center.message(/^PAGING FAILED/).reaches("email:paging-failed@example.org", "slack:#dispatch");
});
