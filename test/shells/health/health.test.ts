import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { stringify } from "yaml";
import { TONEOUT } from "../../../src/center/actors.ts";
import { isNearlyFull, reportDisk } from "../../../src/shells/health/disk.ts";
import { test } from "../../support/center.ts";
import { SAMPLE, smallCenter } from "../../support/small-center.ts";

const readiness = (center) => center.request("GET", "/readyz");
const gauge = async (center, name) =>
  new RegExp(`^toneout_${name} (\\d)`, "m").exec((await center.request("GET", "/metrics")).body)[1];

test("a read-only database fails /readyz, names the cause, and is used again once it can be", async ({
  center,
}) => {
  const setReadOnly = (on) =>
    center.sql(
      `begin read write; alter database ${center.environment.DATABASE_URL.split("/").at(-1)} set default_transaction_read_only = ${on}; commit`,
    );
  await center.settle();
  await setReadOnly("on");
  await center.sql(
    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()",
  );
  await expect
    .poll(() => readiness(center))
    .toMatchObject({ status: 503, body: { problems: [expect.stringMatching(/read-only/)] } });
  expect([await gauge(center, "database_up"), await gauge(center, "database_writable")]).toEqual(["1", "0"]);
  expect(await center.api.post("/smoke-reports", SAMPLE)).toMatchObject({
    status: 503,
    body: { error: { message: expect.stringMatching(/^NOT SENT.*read-only/) } },
  });

  await setReadOnly("off");
  expect((await readiness(center)).status).toBe(200);
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test.for([
  [50, 500, true],
  [150, 500, false],
  [900, 10_000, true],
  [1900, 500_000, true],
  [3000, 500_000, false],
])("with %i MB free of %i, the disk is nearly full: %s", ([free, size, expected]) => {
  expect(isNearlyFull(free * 1e6, size * 1e6)).toBe(expected);
});

test("a disk that is nearly full is told at once and daily, and stops no page", async ({ center }) => {
  const report = (isLow) => center.gateway.operator.operate(TONEOUT, (op) => reportDisk(op, isLow, 80e6));
  const told = ["slack:#dispatch", "email:paging-failed@example.org"];
  await report(true);
  await report(true);
  await center.message(/nearly FULL.*80 MB are left/s).reaches(...told);
  expect(await readiness(center)).toMatchObject({
    status: 200,
    body: { warnings: [expect.stringMatching(/nearly FULL/)] },
  });
  expect(await gauge(center, "disk_low")).toBe("1");
  await center.clock.advance("1d");
  await center.message(/nearly FULL/).reaches(...told);
  await report(false);
  await center.clock.advance("2d");
  expect(await gauge(center, "disk_low")).toBe("0");
});

const FILES = {
  "people.csv": "ID,Name,Cell,Role\ndesk,Desk,970-555-0100,dispatcher\nlead,Lead,970-555-0102,",
  "wording/page.liquid": "Ours: {{ text }}",
};
const CONFIG = {
  people: "people.csv",
  templates: "wording",
  units: [],
  resources: [],
  jurisdictions: [],
  responseZones: [],
};

test("it starts on the last good files, and says daily that a file stands refused", async ({ open }) => {
  const center = await open({ config: CONFIG, files: FILES });
  const people = join(center.folder, "people.csv");
  await center.whileDown("1m", () => {
    writeFileSync(people, "");
    rmSync(join(center.folder, "wording"), { recursive: true });
  });
  await center.room("dispatch").receives(/REFUSED.*no header row/s);
  await center.restart();
  await center.dispatcher.runs("page lead Still here");
  await center.phone("lead").receives("Ours: Still here");
  expect(await gauge(center, "files_refused")).toBe("1");
  expect(JSON.stringify(await readiness(center))).toMatch(/^(?!.*people.csv).*200.*REFUSED/);
  for (const _day of [1, 2]) {
    await center.clock.advance("1d");
    await center.message(/REFUSED.*no header row/s).reaches("slack:#dispatch", "email:paging-failed@example.org");
  }

  writeFileSync(people, FILES["people.csv"]);
  writeFileSync(
    join(center.folder, "center.yaml"),
    stringify({ ...smallCenter(), ...CONFIG, templates: undefined }),
  );
  await expect.poll(() => gauge(center, "files_refused"), { timeout: 15_000 }).toBe("0");
  await center.clock.advance("2d");
});

test("a file that would never finish being read holds up no page", async ({ center }) => {
  const file = join(center.folder, "center.yaml");
  rmSync(file);
  execFileSync("mkfifo", [file]);
  await expect.poll(() => center.logs.join(), { timeout: 15_000 }).toMatch(/were refused/);
  await center.room("dispatch").receives(/REFUSED.*not an ordinary file/s);
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});
