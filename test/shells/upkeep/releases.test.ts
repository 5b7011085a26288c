import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sql } from "kysely";
import { expect } from "vitest";
import { restore } from "../../../src/shells/cli/data.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { test } from "../../support/center.ts";

// Each folder holds what one release stored, and the center's file that it ran on. They are never edited:
// a release that changes the schema adds its own, with `npx tsx test/fixtures/record.ts NAME`.
const RELEASES = readdirSync("test/fixtures/releases").map((name) => `test/fixtures/releases/${name}`);

test.for(RELEASES)("the backup in %s opens whole, and its work goes on", async (folder, { open }) => {
  const file = `${folder}/backup.gz`;
  const [header, ...lines] = gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const { at, replies } = JSON.parse(readFileSync(`${folder}/expected.json`, "utf8"));
  const center = await open({ files: { "center.yaml": readFileSync(`${folder}/center.yaml`) }, at });
  await center.gateway.stop();
  expect(await restore(readSettings(center.environment), file)).toContain(header.takenAt);
  await center.start();

  for (const { table, rows } of lines.filter(({ table }) => table && table !== "deadlines")) {
    const stored = await sql`select count(*) from ${sql.table(table)}`.execute(center.gateway.operator.db);
    expect(stored.rows[0].count, table).toBeGreaterThanOrEqual(rows.length);
  }
  for (const [command, facts] of Object.entries(replies)) {
    const reply = await center.dispatcher.runs(command);
    for (const fact of facts) expect(reply, command).toContain(fact);
  }

  await center.dispatcher.runs("held release").andIsTold(/^Released/);
  await center.slack("north-fdo").receives(/Unsent at the backup/);
  await center.clock.advance("31m");
  await center.phone("south-fdo").isCalled(/Eldora/);
  await center.phone("cedar-chief").receives(/OFFER E-12/);
  center.transcript.takeAll(/./);
});

/** What 0.1.0 stored in the middle of its questions. */
async function openQuestions(open, name, centerFile) {
  const center = await open({ files: { "center.yaml": readFileSync(centerFile) }, at: "2026-12-20T01:35:40Z" });
  await center.gateway.stop();
  await restore(readSettings(center.environment), `test/fixtures/open-questions/${name}.gz`);
  await center.start();
  return center;
}

test("the pages, offers and requests that 0.1.0 left open are still chased, and take their answers", async ({
  open,
}) => {
  const center = await openQuestions(open, "front-range", "test/fixtures/releases/0.1.0/center.yaml");
  const { runs } = center.dispatcher;
  await runs("staffing").andIsTold(/Adding \(1\): North Zone FDO \(one engine\)\nYet to say \(1\): South Zone FDO/);
  await center
    .phone("south-fdo")
    .texts("no")
    .andIsTold(/you are NOT adding staffing/);
  await center
    .phone("north-fdo")
    .texts("1")
    .andIsTold(/^Acknowledged 1007/);
  await center.clock.advance("3m");
  await center.phone("boulder-911").isCalled(/NIGHT CONTACT/);
  await center
    .phone("boulder-911")
    .texts("contact made")
    .andIsTold(/^Acknowledged 1004/);
  await runs("night").andIsTold(/both confirmed/);
  await center
    .phone("cedar-chief")
    .texts("avail E-361 state")
    .andIsTold(/E-361 state/);
  await runs("cmas").andIsTold(/\nBirch Fire: E-261.*\nCedar Fire: E-361/);

  await center.clock.advance("18m");
  await center.phone("aspen-chief").receives(/^REMINDER, 15 min left:\nOFFER E-12/);
  await center.phone("aspen-chief").isCalled(/OFFER/);
  await center
    .phone("aspen-chief")
    .texts("yes")
    .andIsTold(/^Aspen Fire has accepted E-12/);
  await center.clock.advance("10m");
  await runs("order 1005").andIsTold(/Filled by Aspen Fire/);
  center.transcript.takeAll(/./);
});

test("so does its recall, with the answers that it had", async ({ open }) => {
  const center = await openQuestions(open, "foothills", "test/fixtures/open-questions/foothills.yaml");
  const { runs } = center.dispatcher;
  await runs("tally").andIsTold(
    "Recall 1001: 1 of 2 available: Firefighter 1 (18:55). 1 unavailable. 2 yet to say.",
  );
  await runs("who 1001").andIsTold(/UNABLE: Firefighter 2 .*at the lake.*Replied, not settled: Firefighter 3/s);
  await center
    .phone("ff-3")
    .texts("omw")
    .andIsTold(/^Recorded as AVAILABLE/);
  await center.phone("ff-4").receives(/is FILLED/);
  await center.settle();
  center.transcript.takeAll(/./);
});
