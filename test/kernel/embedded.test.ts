import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, inject, test } from "vitest";
import { startEmbeddedServer } from "../../src/kernel/store/embedded/server.ts";
import { writeFolder } from "../support/files.ts";
import { withClient } from "../support/servers.ts";

test("a stale postmaster.pid that names another PostgreSQL stops nothing, and another version's data is explained", async () => {
  const folder = writeFolder();
  const start = () => startEmbeddedServer(folder, pino({ level: "silent" }));
  await (await start()).stop();

  const others = readFileSync(join(inject("scratch"), "postgres/data/postmaster.pid"));
  writeFileSync(join(folder, "postgres/data/postmaster.pid"), others);
  const server = await start();
  const dataOf = (url) =>
    withClient(url, async (client) => (await client.query("show data_directory")).rows[0].data_directory);
  expect(await dataOf(server.url)).toContain(folder);
  await server.stop();
  expect(await dataOf(inject("postgresUrl"))).not.toContain(folder);

  writeFileSync(join(folder, "postgres/data/PG_VERSION"), "16\n");
  await expect(start()).rejects.toThrow(
    /written by PostgreSQL 16.*Nothing was changed.*toneout backup.*toneout restore/s,
  );
});
