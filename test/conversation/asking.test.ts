import { expect } from "vitest";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

const ROOM = "slack:#dispatch";
const ASKED =
  /^100\d .* is NOT answered yet\. Reply 1 for Acknowledge, or 2 for Unable to respond\. Passed to dispatch\.$/;

async function paged(center, location = "Panorama Peak") {
  const { page } = await center.dispatcher.files({ location, resources: [] });
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");
  return page;
}

/** The duty officer's words are asked about, and dispatch has them at once. */
async function isAsked(center, text, question = ASKED) {
  await center.phone("fdo").texts(text).andIsTold(question);
  return center.room("dispatch").receives(/^North FDO.* wrote: /);
}

test("a digit settles what was not read, with the words as its note, and dispatch is not chased", async ({
  center,
}) => {
  const page = await paged(center);
  await isAsked(center, "Copy, bring the pumpkin");
  expect(await center.page(page)).toMatchObject({ acknowledgements: [], unable: [] });
  expect(await center.messages()).toMatchObject([{ outcome: "asked", open: true }]);
  await center
    .phone("fdo")
    .texts("3")
    .andIsTold(/Reply 1 for Acknowledge/);

  await center
    .phone("fdo")
    .texts("1")
    .andIsTold(/^Acknowledged 1001/);
  await center.room("dispatch").receives(/acknowledged 1001.*: Copy, bring the pumpkin$/);
  await center.clock.advance("10m");
  expect((await center.messages()).filter(({ open }) => open)).toEqual([]);
});

test("the chase goes on meanwhile, and says that they have replied", async ({ center }) => {
  await paged(center);
  await isAsked(center, "ok standby");
  await center.dispatcher.runs("who").andIsTold(/Replied, not settled: North FDO \(15:42; ok standby\)/);
  await center.clock.advance("3m");
  await center.phone("fdo").isCalled(/SMOKE REPORT/);
  await center.clock.advance("3m");
  await center.phone("fmo").receives(/^BACKUP NEEDED/);
  const raised = await center
    .message(/North FDO replied "ok standby", which is not a yes or a no\. Call/)
    .reaches("desk", "email:paging-failed@example.org");
  expect(JSON.stringify(raised)).not.toMatch(/no answer|not answered/i);
});

test("dispatch settles it for them, by a button or in the usual words", async ({ open }) => {
  const center = await open({
    config: { people: peopleWith({ desk: { slack: "U0DESK", roles: ["dispatcher"] } }) },
  });
  const { body } = await center.api.post("/pages", { to: "person:fdo", text: "Call in", urgent: true });
  await center.phone("fdo").receives(/Call in/);
  const notice = await isAsked(center, "Ok I'm in Idaho");
  await center
    .slack("desk")
    .clicks(notice, "Unable to respond")
    .andIsTold(/^For North FDO: Recorded as UNABLE/);
  await center.phone("fdo").receives(/^Dispatch Desk has answered for you\. Recorded as UNABLE/);
  await center.message(/^North FDO is UNABLE/).reaches("desk");
  expect((await center.page(body.page)).unable).toMatchObject([
    { person: "fdo", by: "desk", note: "Ok I'm in Idaho" },
  ]);
  await center.dispatcher.runs("settle M1 1").andIsTold(/has no question open/);

  await center.dispatcher.runs("page urgent fdo Call again");
  await center.phone("fdo").receives(/Call again/);
  await isAsked(center, "copy I guess so");
  await center.dispatcher.runs("ack 1002 for fdo");
  await center.dispatcher.runs("inbox").andIsTold("No message is waiting.");
});

test("a near spelling and a reaction choose the question, and record nothing", async ({ center }) => {
  const [first] = [await paged(center), await paged(center, "Lumpy Ridge")];
  await isAsked(center, `Liked “${first.text}”`, /^A reaction is not an answer\. Page 1001 /);
  await center
    .phone("fdo")
    .texts("1")
    .andIsTold(/^Acknowledged 1001/);
  await isAsked(center, "Akc", /^1002 /);
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/^Acknowledged 1002/);
  await center.clock.advance("10m");
});

test("which page is settled by a digit or a code, and the answer and its note are kept", async ({ center }) => {
  const pages = [await paged(center), await paged(center, "Lumpy Ridge")];
  await isAsked(
    center,
    "copy, en route 20 min",
    /^Which\?.* 1 for ACK 1001 \(.*Panorama Peak\), 2 for ACK 1002 \(.*Lumpy Ridge\)/,
  );
  await center
    .phone("fdo")
    .texts("2")
    .andIsTold(/^Acknowledged 1002 .*\nStill open: 1001/);
  await center.room("dispatch").receives(/acknowledged 1002/);
  expect((await center.page(pages[1])).acknowledgements).toMatchObject([
    { note: "en route 20 min", arrivesAt: "2026-07-15T22:02:00.000Z" },
  ]);

  await center
    .phone("lead")
    .texts("can't, sick")
    .andIsTold(/^Which\?.* 1 for UNABLE 1001/);
  await center
    .phone("lead")
    .texts("1001")
    .andIsTold(/^Recorded as UNABLE: 1001/);
  // They may be going on down the list, so this is no acknowledgement.
  await center
    .phone("lead")
    .texts("1002")
    .andIsTold(/^1002 .* is NOT answered yet/);
  await center
    .phone("lead")
    .texts("1")
    .andIsTold(/^Acknowledged 1002/);
  await center.message(/^Module Lead/).reaches(ROOM, ROOM, "desk");
});

test.for([
  ["both", 2],
  ["1 and 2", 2],
  ["lumpy", 1],
])("%s answers which", async ([text, count], { center }) => {
  await paged(center);
  await paged(center, "Lumpy Ridge");
  await isAsked(center, "copy", /^Which/);
  expect(
    (
      await center
        .phone("fdo")
        .texts(text)
        .andIsTold(/Acknowledged 1002/)
    ).match(/Acknowledged/g),
  ).toHaveLength(count);
});

test("a bare yes or no after a dispatcher has written back may be for the dispatcher", async ({ center }) => {
  await paged(center);
  await isAsked(center, "whats up");
  await center.dispatcher.runs("answer M1 Do you need air support?");
  await center.phone("fdo").receives(/air support/);
  await isAsked(center, "no");
  await center
    .phone("fdo")
    .texts("1")
    .andIsTold(/^Acknowledged/);
  await center.phone("fdo").texts("Thanks!");
});

test("a digit that a newer page could claim is asked about again", async ({ center }) => {
  await paged(center);
  await isAsked(center, "copy w pumpkin");
  await paged(center, "Lumpy Ridge");
  await isAsked(center, "1", /^Which\?.* 1 for ACK 1001 .* 2 for ACK 1002 /);
  await center
    .phone("fdo")
    .texts("2")
    .andIsTold(/^Acknowledged 1002.*\nStill open: 1001/);
});

test("one text answers several pages, or answers and statuses", async ({ center }) => {
  for (const location of ["One Peak", "Two Peak", "Three Peak", "Four Peak"]) await paged(center, location);
  await center
    .phone("fdo")
    .texts("ack 1001 1002")
    .andIsTold(/^Acknowledged 1001.*\nAcknowledged 1002.*\nStill open: 1003.*1004/);
  await center
    .phone("fdo")
    .texts("copy three peak")
    .andIsTold(/^Acknowledged 1003/);
  await center
    .phone("fdo")
    .texts("Roger, 654 and 642 rolling")
    .andIsTold(/^Acknowledged 1004.*\nE-654 E-642 en route/);
  await center.room("dispatch").receives(/^E-654 E-642 en route/);
  await center
    .phone("lead")
    .texts("ack 1001 unable 1002")
    .andIsTold(/^Acknowledged 1001.*\nRecorded as UNABLE: 1002/);
  await center.message(/^Module Lead is UNABLE/).reaches("desk");
  await center
    .phone("lead")
    .texts("copy both")
    .andIsTold(/^Acknowledged 1003.*\nAcknowledged 1004/);
});

test("a status acknowledges its page only if nothing in it may be a no", async ({ center }) => {
  const page = await paged(center);
  await center
    .phone("fdo")
    .texts("654 on scene, I'm off today")
    .andIsTold(/^E-654 on scene.*\nPage 1001 is NOT answered yet/);
  await center.room("dispatch").receives(/^E-654 on scene .*: I'm off today/);
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("a wrong digit can be taken back, and dispatch cannot settle words that a later answer has overtaken", async ({
  center,
}) => {
  await paged(center);
  await isAsked(center, "copy, bring the big pumpkin");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/^Acknowledged/);
  await center.dispatcher.runs("settle M1 2").andIsTold(/has no question open/);
  await isAsked(center, "2", /^1001 .* is unchanged. Reply 1/);
  await center
    .phone("fdo")
    .texts("1")
    .andIsTold(/^Acknowledged/);
});

test("a status that is not sure is put together with the page that waits", async ({ center }) => {
  await paged(center);
  await isAsked(
    center,
    "654 rolling w pumpkin",
    /Reply 1 to ACK 1001 and en route at 1001 .Panorama Peak., 2 for UNABLE, 3 to ACK only/,
  );
  await center
    .phone("fdo")
    .texts("1")
    .andIsTold(/^Acknowledged 1001.*\nE-654 en route/);
  await center.message(/acknowledged 1001|^E-654 en route/).reaches(ROOM, ROOM);
});

test("an unanswered correction or routine page does not make an answer to a fire ambiguous", async ({ center }) => {
  await paged(center);
  await center
    .phone("fdo")
    .texts("yes")
    .andIsTold(/^Acknowledged 1001/);
  await center.dispatcher.runs("correct 1001 Sec 35");
  await center.message(/^CORRECTION/).reaches("fdo", "lead", "desk");
  await paged(center, "Lumpy Ridge");
  await center.dispatcher.runs("page fdo Timesheets are due");
  await center.phone("fdo").receives(/Timesheets/);
  await center
    .phone("fdo")
    .texts("copy")
    .andIsTold(/^Acknowledged 1003/);
});

test("unknown words ride along only where they can do no harm", async ({ center }) => {
  await paged(center);
  await center
    .phone("lead")
    .texts("ack bringing the pumpkin")
    .andIsTold(/^Acknowledged 1001/);
  await center.room("dispatch").receives(/: bringing the pumpkin$/);
  for (const text of [
    "ack bringing the pumpkin",
    "ack 1001; in Idaho, can't make it",
    "ack 1001; if the gate is open",
    "unable to print it",
  ])
    await isAsked(center, text);
  await center
    .phone("fdo")
    .texts("ack 1001; gate is locked")
    .andIsTold(/^Acknowledged 1001/);
  await center.room("dispatch").receives(/: gate is locked$/);

  await isAsked(center, "cant make it", /^1001 .* is unchanged\. Reply 1/);
  await center
    .phone("fdo")
    .texts("2")
    .andIsTold(/^Recorded as UNABLE/);
  await center.settle();
  center.transcript.takeAll(/BACKUP NEEDED|UNABLE/);
});

test("a new place is asked about once, and is kept apart from an ETA and a reason", async ({ center }) => {
  const lead = center.phone("lead");
  await lead
    .texts("654 en route to Dry Gulch eta 20")
    .andIsTold(/Reply 1 to record E-654 en route now at "Dry Gulch", or 2 not to/);
  await lead.texts("2").andIsTold("Nothing was done. Dispatch has your words.");
  await lead.texts("654 en route to Dry Gulch eta 20").andIsTold(/Reply 1/);
  await lead.texts("1").andIsTold("E-654 en route (Dry Gulch), ETA 16:02.");
  await center.message(/wrote: "654/).reaches(ROOM, ROOM);
  await lead.texts("642 on scene dry gulch; O-3 oos flat tire").andIsTold(/^E-642 on scene \(Dry Gulch\); O-3 out/);
  await lead.texts("654 enrt eta 5").andIsTold("E-654 en route (Dry Gulch), ETA 15:47.");
  await center.message(/From Module Lead/).reaches(ROOM, ROOM, ROOM);
  expect((await center.api.get("/resources")).body.resources).toMatchObject([
    { place: "Dry Gulch", eta: "2026-07-15T21:47:00.000Z", reason: null },
    { place: "Dry Gulch", eta: null },
    { place: null, reason: "flat tire" },
  ]);
});

test("a command that works is no answer, though its words could be one", async ({ center }) => {
  const page = await paged(center);
  await center
    .phone("fdo")
    .texts("confirm 1001 fire")
    .andIsTold(/is a confirmed fire/);
  await center
    .phone("fdo")
    .texts("correct 1001 no smoke showing")
    .andIsTold(/^Page 1002 is going/);
  expect((await center.page(page)).acknowledgements).toEqual([]);
  await center
    .phone("fdo")
    .texts("Page received, on my way")
    .andIsTold(/^Acknowledged 1001/);
  await center.settle();
  center.transcript.takeAll(/./);
});
