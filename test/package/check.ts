// Installs Toneout into an empty folder, as a center would, and runs both the sandbox and the gateway from there.
// With no argument it installs what `npm pack` makes. It also takes a git URL.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { freePort } from "../../src/kernel/free-port.ts";
import { startToneout, until } from "../support/process.ts";
import { scratchFolder } from "../support/scratch.ts";

const folder = scratchFolder();
const cwd = join(folder, "center");
const npm = (args, options = {}) =>
  execFileSync("npm", [...args, "--loglevel=error"], { stdio: ["ignore", "ignore", "inherit"], ...options });

let [source] = process.argv.slice(2);
if (!source) {
  npm(["pack", "--pack-destination", folder]);
  source = join(folder, readdirSync(folder)[0]);
}
mkdirSync(cwd);
writeFileSync(join(cwd, "package.json"), "{}");
npm(["install", "--no-audit", "--prefer-offline", source], { cwd });

const started = [];
const toneout = (args, environment = {}) => {
  started.push(startToneout(args, environment, { cwd, main: join(cwd, "node_modules/.bin/toneout") }));
  return started.at(-1);
};
const standIns = await startStandIns("socket");
try {
  const sandbox = toneout(["sandbox"], { PORT: "0" });
  const [, consoleUrl] = await sandbox.prints(/(http:\S+\/console\/)#signin/);
  const script = /src="\.\/([^"]+)"/.exec(await (await fetch(consoleUrl)).text())[1];
  assert.equal((await fetch(consoleUrl + script)).status, 200);
  sandbox.type("smoke Estes Park; Panorama Peak; T5N R71W Sec 36");
  await sandbox.prints(/EMAIL to paging-failed@example.org/);
  assert.equal(await sandbox.signal("SIGINT"), 0);

  const environment = { ...standIns.environment, PORT: String(await freePort()) };
  const texts = [];
  standIns.wire.on("arrival", ({ text }) => texts.push(text));
  assert.equal(await toneout(["init"]).exited, 0);
  assert.equal(await toneout(["check", "--providers"], environment).exited, 0);
  await toneout(["serve"], environment).prints(/Toneout is serving/);
  assert.equal(await toneout(["run", "smoke Example Canyon; the ridge"], environment).exited, 0);
  await until(
    () => texts.some((text) => text.startsWith("SMOKE REPORT")),
    () => "no page arrived",
  );
  console.log("The installed package runs the sandbox and the gateway.");
} finally {
  await Promise.all(started.map((running) => running.signal("SIGTERM")));
  await standIns.close();
  rmSync(folder, { recursive: true, force: true });
}
