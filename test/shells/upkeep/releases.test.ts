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
