// Shows that each check can fail: plants each bug in a scratch copy of Toneout, and runs a season on that copy.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "../../support/scratch.ts";
import { BUGS } from "./bugs.ts";

const COPIED = ["package.json", "src", "adapters", "templates", "test/season", "test/support"];

/** Gives all that the season printed. */
function liveWith({ file, right, wrong, season }): string {
  const copy = scratchFolder();
  try {
    for (const path of COPIED) cpSync(path, join(copy, path), { recursive: true });
    symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
    const parts = readFileSync(file, "utf8").split(right);
    if (parts.length !== 2) return `Not planted: ${file} must hold this exactly once: ${right}`;
    writeFileSync(join(copy, file), parts.join(wrong));
    const args = ["--import", "tsx", "test/season/main.ts", ...season.split(" ")];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: copy, encoding: "utf8" });
    return stdout + stderr;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !(name in BUGS));
if (unknown) {
  console.error(`There is no bug "${unknown}". The bugs are: ${Object.keys(BUGS).join(", ")}`);
  process.exit(1);
}

for (const name of names.length > 0 ? names : Object.keys(BUGS)) {
  const bug = BUGS[name];
  console.log(`${name}: ${bug.what}`);
  const output = liveWith(bug);
  const [verdict] = new RegExp(`^Check ${bug.check} failed.*`, "m").exec(output) ?? [];
  if (!verdict) process.exitCode = 1;
  console.log(
    verdict ? `  ${verdict}` : `  MISSED by check ${bug.check}:\n${output.split("\n").slice(-4).join("\n")}`,
  );
}
