import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const LEAD = "+19705550102";

test("the list gets the whole page, who was missed, why, and the number; the sender is told too", async ({
  center,
}) => {
  center.standIns.wire.dead.add(LEAD);
  await center
    .phone("desk")
    .texts("smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654")
    .andIsTold(/Page 1001/);
  await center.phone("fdo").receives(/SMOKE REPORT/);
  await center.clock.advance("3s");
  const mail = await center.pagingFailed.receives(
    /Module Lead: text failed: the number is unknown or out of service.*Call \(970\) 555-0102/,
  );
  expect(mail.subject).toBe("PAGING FAILED: Smoke report: Estes Park, Panorama Peak");
  expect(mail.text).toContain(
    "SMOKE REPORT: Response Zone: Estes Park\nLocation: Panorama Peak\nLegal: T5N R71W Sec 36\nIA Resources: E-654",
  );
  await center.phone("desk").receives(/^PAGING FAILED for 1001.*\nModule Lead: .*Call \(970\) 555-0102/);
});

test("failures close together share one email", async ({ center }) => {
  center.standIns.wire.dead.add(LEAD).add("+19705550103");
  await center.dispatcher.runs("page urgent lead First");
  await center.clock.advance("2s");
  await center.dispatcher.runs("page urgent fmo Second");
  await center.clock.advance("1s");
  await center.pagingFailed.receives(/Module Lead.*First.*North FMO.*Second/s);
  await center.message(/^PAGING FAILED for/).reaches("slack:#dispatch", "slack:#dispatch");
});

test("a failed text is reported though chat went; a failed chat waits for the digest", async ({ open }) => {
  const people = peopleWith({ lead: { slack: "U0LEAD" }, fdo: { slack: "U0FDO" } });
  const center = await open({ config: { people } });
  center.standIns.wire.dead.add(LEAD).add("U0FDO");
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "slack:lead", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("3s");
  expect((await center.pagingFailed.receives(/Module Lead: text failed.*It was sent by Slack/)).text).not.toContain(
    "North FDO",
  );
  await center.room("dispatch").receives(/PAGING FAILED/);
  await center.clock.advanceTo("2026-07-16T07:00-06:00");
  await center.pagingFailed.receives(/North FDO, \(970\) 555-0101: Slack failed/);
});

test("someone whom nothing reached is reported, even with no channel at all", async ({ open }) => {
  const people = peopleWith({
    lead: { sms: undefined },
    fmo: { sms: undefined, email: "fmo@example.org", groups: ["leaders"] },
  });
  const center = await open({ config: { people } });
  center.standIns.wire.dead.add("fmo@example.org");
  await center.dispatcher.runs("page urgent leaders Call in");
  await center.clock.advance("3s");
  await center
    .message(
      /Module Lead: they have no phone, chat account or email.*North FMO: email failed: the mail server refused it/s,
    )
    .reaches("email:paging-failed@example.org", "slack:#dispatch");
});

test("routine failures wait for one daily digest", async ({ center }) => {
  center.standIns.wire.dead.add(LEAD);
  await center.dispatcher.runs("page leaders Picnic on Friday");
  await center.dispatcher.runs("page leaders Bring a chair");
  await center.clock.advanceTo("2026-07-16T06:59-06:00");
  await center.expectSilence();
  await center.clock.advance("1m");
  await center.pagingFailed.receives(/Picnic on Friday.*Module Lead.*Bring a chair.*Module Lead/s);
  await center.clock.advance("2d");
});

test("if email is down too, dispatchers get the report by what works", async ({ center }) => {
  center.standIns.wire.dead.add(LEAD);
  center.standIns.wire.break("email", "error");
  center.standIns.wire.break("slack", "bad-token");
  await center
    .phone("fdo")
    .texts("page urgent leaders Call in")
    .andIsTold(/Page 1001/);
  await center.clock.advance("8s");
  await center.phone("fdo").receives(/^PAGING FAILED for 1001/);
  await center.phone("desk").receives(/^PAGING FAILED: page 1001.*Module Lead.*URGENT: Call in/s);
});
