// Makes a fresh clone runnable: installs what is missing and, when asked, builds what is stale.
import { execSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const BUILT = "dist/.built";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const run = (command) => execSync(command, { stdio: "inherit" });

// npm runs "prepare" just after it has installed, as for an install from a git URL.
if (
  !process.argv.includes("--installed") &&
  changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")
) {
  console.log("Installing dependencies...");
  run("npm ci --include=dev --ignore-scripts --no-audit --loglevel=error");
}

const sources = ["tsconfig.json", ...filesIn("src"), ...filesIn("adapters")];
const stale = sources.some((path) => changedAt(path) > changedAt(BUILT));

if (process.argv.includes("--rebuild") || (process.argv.includes("--build") && stale)) {
  console.log("Building...");
  rmSync("dist", { recursive: true, force: true });
  run("npx --no-install tsc");
  run("npx --no-install vite build --logLevel warn src/shells/console/app");
  chmodSync("dist/src/shells/cli/main.js", 0o755);
  writeFileSync(BUILT, "");
}
