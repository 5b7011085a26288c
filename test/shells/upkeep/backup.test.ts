import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { backup, restore } from "../../../src/shells/cli/data.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { test } from "../../support/center.ts";

const settingsOf = (center) => readSettings(center.environment);

async function restoreInto(center, file) {
  await center.gateway.stop();
  return restore(settingsOf(center), file).finally(() => center.start());
}

test("a backup of a running gateway keeps its deadlines, and holds what was pending", async ({ open }) => {
  const [old, fresh] = [await open(), await open()];
  const file = join(old.folder, "backup.gz");
  const { page } = await old.dispatcher.files();
  await old.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await old
    .phone("lead")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  old.standIns.wire.break("twilio", "rate-limit");
  await old.dispatcher.runs("page leaders Unsent");
  await old.settle();
  await backup(settingsOf(old), file);

  expect(await restoreInto(fresh, file)).toMatch(/Held until a dispatcher sends "held release": 1 message/);
  await fresh.message(/restored from a backup.*\n1002 \(Unsent\)/).reaches("desk");
  expect(await fresh.page(page)).toEqual(await old.page(page));
  await fresh.clock.advance("3m");
  await fresh.phone("fdo").isCalled(/SMOKE REPORT/);

  await fresh.dispatcher.runs("held release").andIsTold("Released 1 message.");
  await fresh.phone("lead").receives(/Unsent/);
  await fresh.dispatcher.runs("page leaders New").andIsTold(/Page 2004/);
  await fresh.phone("lead").receives(/New/);
  await expect(restoreInto(fresh, file)).rejects.toThrow(/not empty/);
});

test("a backup that is newer, cut short or no backup at all changes nothing", async ({ center }) => {
  const file = join(center.folder, "backup.gz");
  await backup(settingsOf(center), file);
  const [zipped, text] = [readFileSync(file), gunzipSync(readFileSync(file)).toString()];
  for (const [content, problem] of [
    [gzipSync(text.replace('"migrations":[', '"migrations":["999-future",')), /newer Toneout/],
    [gzipSync(text.replace(/.*\n$/, "")), /cut short/],
    [zipped.subarray(0, -30), /not a whole Toneout backup/],
    ["Name,Cell", /not a whole Toneout backup/],
  ]) {
    writeFileSync(file, content);
    await expect(restoreInto(center, file)).rejects.toThrow(problem);
  }
  await center.dispatcher.runs("page leaders Still here").andIsTold(/Page 1001/);
  await center.phone("lead").receives(/Still here/);
});

test("a database that a newer version has migrated is refused", async ({ center }) => {
  await center.gateway.operator.db.insertInto("toneoutMigrations").values({ name: "999-future" }).execute();
  await expect(center.restart()).rejects.toThrow(/newer Toneout. Nothing was changed/);
  center.gateway = undefined;
});

test("history older than the retention is deleted, but for what is still pointed to", async ({ open }) => {
  const center = await open({ config: { retention: "30d" } });
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.dispatcher.runs("page leaders Old news");
  await center.phone("lead").receives(/Old news/);
  await center.clock.advance("10m");

  await center.restart("29d");
  await center.settle();
  await center.dispatcher.runs("who 1002").andIsTold(/Old news/);
  await center.clock.advance("2d");
  await center.dispatcher.runs("who 1002").andIsTold("There is no page 1002.");
  // E-654 is still committed to this one.
  await center.dispatcher.runs("who 1001").andIsTold(/Panorama Peak/);
  const entries = await center.gateway.operator.db
    .selectFrom("log")
    .select("text")
    .where("subject", "is", null)
    .where("reportId", "is", null)
    .execute();
  expect(entries.map(({ text }) => text)).toEqual(["who 1002", "who 1002", "who 1001"]);
});

test("an incident and its timeline are kept while it is open, and age from when it is closed", async ({ open }) => {
  const center = await open({ config: { retention: "30d" } });
  const { page } = await center.dispatcher.files({ resources: [] });
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  // A resource that was recommended for it would keep it too.
  await center.dispatcher.runs("status E-654 E-642 O-3 out of service");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  const timeline = async () => (await center.api.get(`/incidents/${page.id}/timeline`)).body.timeline;
  const whole = await timeline();
  expect(whole.map(({ event }) => event)).toEqual(expect.arrayContaining(["page.sent", "page.ack"]));
  const liveThrough = async (time) => {
    await center.restart(time);
    await center.clock.advance("1d");
  };

  await center.clock.advance("10m");
  await liveThrough("40d");
  expect(await timeline()).toEqual(whole);
  await center.dispatcher.runs("close 1001 out");
  await center.settle();
  center.transcript.takeAll(/./);
  await liveThrough("20d");
  expect((await timeline()).slice(0, whole.length)).toEqual(whole);
  await liveThrough("10d");
  expect((await center.api.get("/incidents")).body.incidents).toEqual([]);
});
