import { join } from "node:path";
import { expect } from "vitest";
import { backup, restore } from "../../src/shells/cli/data.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { test } from "../support/center.ts";

const [DESK, FDO, LEAD] = ["+19705550100", "+19705550101", "+19705550102"];
const SMOKE = "smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654";

test("texts that came while it was down are acted on at start, in order and once", async ({ center }) => {
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  center.standIns.twilio.pageSize = 2;
  await center.whileDown("20s", ({ twilio }) => {
    twilio.hold(FDO, "ack", "SM1");
    twilio.hold(LEAD, "E-654 en route");
    twilio.hold(LEAD, "E-654 on scene");
    twilio.hold("+19705550177", "hello");
  });
  await center.phone("fdo").receives(/^Acknowledged 1001/);
  await center.message(/^E-654 (en route|on scene)/).reaches("lead", "lead", "slack:#dispatch", "slack:#dispatch");
  expect((await center.api.get("/resources")).body.resources[0].status).toBe("on-scene");

  await center.standIns.twilio.text(FDO, "ack", "SM1");
  await center.restart();
  await center.catchUp();
  expect((await center.page(page)).acknowledgements).toMatchObject([{ person: "fdo" }, { person: "lead" }]);
  expect((await center.messages()).map(({ outcome }) => outcome)).toEqual(["unlisted", "acted", "acted", "acted"]);
});

test("a lost webhook is made good while it runs, and a late report says that it is late", async ({ center }) => {
  center.standIns.twilio.hold(DESK, SMOKE);
  center.clock.moveTo(new Date(center.clock.now().getTime() + 12 * 60_000));
  await center.catchUp();
  await center.message(/^SMOKE REPORT.*LATE: reported at 15:42, and held up 12 min/s).reaches("fdo", "lead");
  await center.phone("desk").receives(/^Your text of 15:42 came 12 min late.\nPage 1001 is going/);
});

test("a report that the database refused, and that its writer then sent again, pages once", async ({ center }) => {
  await center.sql("alter table messages add constraint broken check (false)");
  expect(await center.standIns.twilio.text(DESK, SMOKE)).toMatch(/^NOT SENT.*may still be acted on/);
  await center.clock.advance("15m");
  await center.catchUp();
  await center.sql("alter table messages drop constraint broken");
  await center.phone("desk").texts(SMOKE);
  await center.catchUp();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead");
  await center.phone("desk").receives(/is going to/);
  await center.phone("desk").receives(/already paged/);
});

test("one text that cannot be stored holds up no other", async ({ center }) => {
  await center.sql("alter table messages add constraint broken check (text <> 'board')");
  await center.whileDown("5s", ({ twilio }) => {
    twilio.hold(FDO, "board");
    twilio.hold(LEAD, "E-654 en route");
  });
  await center.message(/^E-654 en route/).reaches("lead", "slack:#dispatch");
});

test("an old text runs nothing and goes to dispatch with its age, and an old report has them called", async ({
  center,
}) => {
  await center.whileDown("3h", ({ twilio }) => {
    twilio.hold(LEAD, "E-654 en route");
    twilio.hold(FDO, SMOKE);
  });
  await center.message(/Your text of 15:42 came 3 h late, so nothing was done/).reaches("lead", "fdo");
  await center.room("dispatch").receives(/"E-654 en route"\nThis text of 15:42 came 3 h late/);
  await center
    .message(/^URGENT MESSAGE.*Panorama Peak.*3 h late/s)
    .reaches("desk", "voice:desk", "slack:#dispatch");
  expect((await center.api.get("/resources")).body.resources[0].status).toBe("available");
  expect((await center.api.get("/incidents")).body.incidents).toEqual([]);
  expect(await center.messages()).toMatchObject(
    Array(2).fill({ at: "2026-07-15T21:42:00.000Z", outcome: "passed-on" }),
  );
});

test("a flood of old texts is told in a few notices", async ({ center }) => {
  await center.whileDown("3h", ({ twilio }) => {
    for (let count = 0; count < 12; count++) twilio.hold(count % 2 ? LEAD : FDO, `status E-${count} available`);
  });
  center.transcript.takeAll(/^Your text/);
  await center.message(/came 3 h late/).reaches(...Array(5).fill("slack:#dispatch"));
  await center.clock.advance("1m");
  await center.room("dispatch").receives(/last minute.*And 2 more/s);
  await center.dispatcher.runs("done all").andIsTold("Done with 12 messages.");
});

test("STOP and START count however old they are, but not over a newer one", async ({ center }) => {
  await center.whileDown("5h", ({ twilio }) => twilio.hold(LEAD, "STOP"));
  await center.message(/Module Lead has opted out/).reaches("desk");
  await center.whileDown("5h", ({ twilio }) => twilio.hold(LEAD, "Start"));
  await center.room("dispatch").receives(/gets texts again/);

  await center.whileDown("1s", () => {});
  await center.gateway.missedTexts.stop();
  center.standIns.twilio.hold(LEAD, "STOP");
  await center.clock.advance("5s");
  await center.phone("lead").texts("START");
  await center.restart();
  expect(await center.messages()).toHaveLength(4);
  await center.dispatcher.runs("page leaders Still here");
  await center.phone("lead").receives(/Still here/);
});

test("a late answer does not count for a page that came after it, nor undo a newer one", async ({ center }) => {
  const { twilio } = center.standIns;
  await center.gateway.missedTexts.stop();
  const first = (await center.api.post("/pages", { to: "fmo", text: "First" })).body.page;
  twilio.hold(FDO, "ack");
  twilio.hold("+19705550103", "ack 1001");
  await center.clock.advance("20s");
  const second = (await center.api.post("/pages", { to: "fdo", text: "Second" })).body.page;
  await center.phone("fmo").texts("unable");
  await center.settle();
  center.transcript.takeAll(/./);

  await center.restart();
  await center.message(/^Your text.*after newer messages, so nothing was done/).reaches("fdo", "fmo");
  await center.message(/wrote: "ack/).reaches("slack:#dispatch", "slack:#dispatch");
  expect(await center.page(first)).toMatchObject({ acknowledgements: [], unable: [{ person: "fmo" }] });
  expect((await center.page(second)).acknowledgements).toEqual([]);
});

test("but its code sets it apart from what came after", async ({ center }) => {
  await center.gateway.missedTexts.stop();
  await center.dispatcher.runs("page fmo First");
  center.standIns.twilio.hold("+19705550103", "ack 1001");
  await center.clock.advance("20s");
  await center.dispatcher.runs("page fmo Second");
  await center.phone("fmo").texts("ack 1002");
  await center.settle();
  center.transcript.takeAll(/./);
  await center.restart();
  await center.phone("fmo").receives(/^Acknowledged 1001/);
});

test("a new installation does not replay its number's past", async ({ center }) => {
  await center.whileDown("1m", async ({ twilio }) => {
    twilio.hold(FDO, SMOKE);
    twilio.hold(LEAD, "STOP");
    await center.sql("update text_checks set began_at = null, checked_at = null");
  });
  await center.catchUp();
  expect(await center.messages()).toEqual([]);
});

test("after a restore, what the lost gateway may have done is not done again", async ({ open }) => {
  const [old, fresh] = [await open(), await open()];
  const file = join(old.folder, "backup.gz");
  await backup(readSettings(old.environment), file);
  await fresh.whileDown("2m", async ({ twilio }) => {
    twilio.hold(LEAD, "E-654 en route");
    await restore(readSettings(fresh.environment), file);
  });
  await fresh.message(/from before a backup was restored/).reaches("lead", "slack:#dispatch");
  fresh.standIns.twilio.hold(LEAD, "E-642 en route");
  await fresh.catchUp();
  await fresh.message(/^E-642 en route/).reaches("lead", "slack:#dispatch");
});

test("dispatch is warned when Twilio has long not said what it has, and nothing is lost by it", async ({
  center,
}) => {
  const { twilio } = center.standIns;
  await center.settle();
  twilio.listsMessages = false;
  twilio.hold(LEAD, "E-654 en route");
  for (let round = 0; round < 30; round++) await center.catchUp();
  await center
    .message(/cannot be asked for missed texts/)
    .reaches("slack:#dispatch", "email:paging-failed@example.org");
  await center.clock.advance("20m");
  twilio.listsMessages = true;
  await center.catchUp();
  await center.phone("lead").receives(/20 min late.\nE-654 en route/);
  await center.room("dispatch").receives(/^E-654 en route/);
  expect((await center.request("GET", "/readyz")).body.warnings).toEqual([]);
});

test("a clock that is fast loses no text, even on a new installation", async ({ center }) => {
  center.standIns.wire.now = () => new Date(center.clock.now().getTime() - 7 * 3_600_000);
  await center.catchUp();
  await center.clock.advance("20m");
  await center.catchUp();
  await center.whileDown("1m", ({ twilio }) => twilio.hold(LEAD, "MAYDAY"));
  await center.message(/^URGENT MESSAGE/).reaches("desk", "voice:desk", "slack:#dispatch");
  await center.phone("lead").receives(/URGENT/);
});

test("a clock that is slow makes no old text fresh", async ({ center }) => {
  center.standIns.wire.now = () => new Date(center.clock.now().getTime() + 56 * 60_000);
  await center.whileDown("45m", ({ twilio }) => twilio.hold(LEAD, "E-654 en route"));
  await center.message(/came 45 min late/).reaches("lead", "slack:#dispatch");
});
