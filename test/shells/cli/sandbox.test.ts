import { chmodSync, existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { freePort } from "../../../src/kernel/free-port.ts";
import { embeddedServer, startToneout } from "../../support/process.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { withClient } from "../../support/servers.ts";

const isRoot = process.getuid?.() === 0;

async function sandbox(folder, environment = {}, ...example) {
  const PORT = String(await freePort());
  const running = startToneout(["sandbox", ...example], { PORT, TONEOUT_DATA_DIR: folder, ...environment });
  onTestFinished(() => running.signal("SIGINT"));
  await running.prints(/NOTHING REAL IS SENT/);
  return { ...running, url: `http://127.0.0.1:${PORT}` };
}

test("the README's first run works, and its data outlives kill -9 and Ctrl-C", async () => {
  const folder = scratchFolder(inject("scratch"));
  const dataDir = join(folder, "sandbox/front-range");
  // Were any of these used, nothing would arrive at the stand-ins.
  const real = {
    DATABASE_URL: "postgres://127.0.0.1:1/x",
    TWILIO_API_URL: "http://127.0.0.1:1",
    TWILIO_REGION: "au1",
    TWILIO_EDGE: "sydney",
    TONEOUT_CONFIG: "none.yaml",
  };
  const first = await sandbox(folder, real);
  first.type(/^smoke Estes Park.*$/m.exec(readFileSync("README.md", "utf8"))[0]);
  for (const place of ["TEXT", "SLACK", "DISCORD", "EMAIL", "PUSHOVER"])
    await first.prints(new RegExp(`${place} to North Zone FDO`));
  for (const place of [/PAGER to North Module Lead 1/, /WEBHOOK to siren/]) await first.prints(place);
  first.type("as north-fdo ack");
  await first.prints(/Acknowledged 1001/);
  await first.prints(/EMAIL to paging-failed@example.org.*North Module Lead 2: text failed/s);

  for (const line of ["break twilio", "page urgent north-fdo Call the desk"]) first.type(line);
  await first.prints(/TEXT to North Zone FDO .north-fdo., by Telnyx\n.*Call the desk/);

  const { url, listensOn } = embeddedServer(dataDir);
  expect(listensOn).toBe("127.0.0.1");
  await expect(withClient(url.replace(/:\w+@/, ":password@"), () => {})).rejects.toThrow(
    /password authentication failed/,
  );
  const rival = startToneout(["sandbox"], { PORT: "0", TONEOUT_DATA_DIR: folder });
  expect([await rival.exited, rival.output()]).toEqual([1, expect.stringMatching(/Another Toneout is using/)]);

  await first.signal("SIGKILL");
  for (const _ of ["after kill -9", "after Ctrl-C"]) {
    const again = await sandbox(folder);
    const who = startToneout(["run", "who 1001"], { TONEOUT_URL: again.url, TONEOUT_API_TOKEN: "sandbox" });
    expect([await who.exited, who.output()]).toEqual([0, expect.stringMatching(/Acknowledged: North Zone FDO/)]);
    expect(await again.signal("SIGINT")).toBe(0);
    expect(embeddedServer(dataDir)).toBeUndefined();
  }
});

test("the chief's answer in the north zone's tour is understood", async () => {
  const running = await sandbox(scratchFolder(inject("scratch")), {}, "north-zone");
  const [, tour] = await running.prints(/one at a time:\n(.*?)\n\n/s);
  const [sky, weather, answer] = tour.split("\n");
  for (const line of [sky, weather]) running.type(line);
  await running.prints(/Reply STAFFING YES/);
  running.type(answer);
  await running.prints(/Recorded for 1001 .*you are adding staffing/);
});

test.runIf(isRoot)("root can keep its data under a private folder", async () => {
  const folder = scratchFolder(inject("scratch"));
  chmodSync(folder, 0o700);
  const running = await sandbox(folder);
  const home = realpathSync(join(folder, "sandbox/front-range/postgres"));
  expect(await running.signal("SIGINT")).toBe(0);
  expect(existsSync(join(home, "data/PG_VERSION"))).toBe(true);
  rmSync(home, { recursive: true });
});

test("serve refuses to start without a center, and says why", async () => {
  const serve = startToneout(["serve"], {}, { cwd: scratchFolder(inject("scratch")) });
  expect([await serve.exited, serve.output()]).toEqual([
    1,
    expect.stringMatching(/^center.yaml: there is no such file/),
  ]);
});
