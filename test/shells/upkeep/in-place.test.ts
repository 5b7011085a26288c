import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { startStandIns } from "../../../adapters/sandbox/stand-ins/index.ts";
import { freePort } from "../../../src/kernel/free-port.ts";
import { TOKEN, test } from "../../support/center.ts";
import { writeFolder } from "../../support/files.ts";
import { play } from "../../support/play.ts";
import { startToneout } from "../../support/process.ts";

const FIRST_RELEASE = "af1f049";
const CENTER = resolve("test/fixtures/releases/0.1.0/center.yaml");
const hasHistory = spawnSync("git", ["cat-file", "-e", FIRST_RELEASE]).status === 0;

/** Runs the first release's own code, from the repository's history, on a data folder of its own. */
async function withFirstRelease(dataFolder, work) {
  const source = writeFolder();
  execFileSync("tar", ["-x", "-C", source], {
    input: execFileSync("git", ["archive", FIRST_RELEASE], { maxBuffer: 2 ** 28 }),
  });
  symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  const [standIns, PORT] = [await startStandIns("http"), String(await freePort())];
  const url = `http://127.0.0.1:${PORT}`;
  const settings = {
    PORT,
    PUBLIC_URL: url,
    TONEOUT_CONFIG: CENTER,
    TONEOUT_DATA_DIR: dataFolder,
    TONEOUT_API_TOKEN: TOKEN,
  };
  const old = startToneout(
    ["serve"],
    { ...standIns.environment, ...settings, NODE_OPTIONS: "--import tsx" },
    { main: join(source, "src/cli/main.ts"), cwd: source },
  );
  try {
    await old.prints(/Toneout is serving/);
    const headers = {
      authorization: `Bearer ${TOKEN}`,
      "content-type": "application/json",
      "x-toneout-console": "1",
    };
    return await work((path, body) => fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) }));
  } finally {
    await old.signal("SIGTERM");
    await standIns.close();
  }
}

test.skipIf(!hasHistory)(
  "a data folder that 0.1.0 left opens in place, with its open page, offer, token and session",
  async ({ open }) => {
    const dataFolder = writeFolder();
    const { token, cookie } = await withFirstRelease(dataFolder, async (post) => {
      const api = async (path, body) => (await post(`/api/v1${path}`, body)).json();
      for (const text of [
        "smoke Nederland; Eldora; 39.95, -105.56; E-611",
        "avail E-161 E-261 national",
        "order E-12; Example Creek; engine type 6; Rawlins WY; gacc; backfill authorized",
      ])
        expect(await api("/commands", { text })).toMatchObject({ ok: true });
      const link = (await api("/sign-in-links", { person: "desk" })).url.split("signin=")[1];
      const signedIn = await post("/console/api/sign-in", { link });
      return {
        ...(await api("/tokens", { name: "county-bridge" })),
        cookie: signedIn.headers.get("set-cookie").split(";")[0],
      };
    });

    const center = await open({
      files: { "center.yaml": readFileSync(CENTER) },
      settings: { DATABASE_URL: "", TONEOUT_DATA_DIR: dataFolder },
      at: new Date().toISOString(),
    });
    const { body } = await center.api.post(
      "/commands",
      { text: "status E-611" },
      { authorization: `Bearer ${token}` },
    );
    expect(body.reply).toMatch(/E-611 dispatched .*Eldora/);
    const overview = (await center.request("GET", "/console/api/views/overview", undefined, { cookie })).body;
    expect(overview.fires).toMatchObject([{ code: 1001, awaited: ["South Zone FDO"] }]);
    expect(overview.needs).toContainEqual(expect.objectContaining({ label: "Offer", detail: "With Aspen Fire" }));

    await center.clock.advance("3m");
    await center.phone("south-fdo").isCalled(/Eldora/);
    await play(center, "south-fdo: copy => ^Acknowledged 1001\naspen-chief: accept => accepted E-12");
  },
);
