import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "../../kernel/errors.ts";
import { shipped } from "../../kernel/package-root.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Environment } from "../settings/settings.ts";

/** Writes a center's first files, and overwrites none. */
export function init(folder: string, { npm_command }: Environment): string {
  // Whoever came by npx has no "toneout" on their own path.
  const toneout = npm_command === "exec" ? "npx toneout" : "toneout";
  const read = (...path: string[]): string => readFileSync(shipped(...path), "utf8");
  const token = randomBytes(24).toString("base64url");
  const files = Object.entries({
    ...Object.fromEntries(readdirSync(shipped("starter")).map((name) => [name, read("starter", name)])),
    "slack-manifest.yaml": read("adapters", "slack", "manifest.yaml"),
    ".env": read(".env.example")
      .replace(/^TONEOUT_API_TOKEN=$/m, `$&${token}`)
      .replace(/^# Copy to .*\. A/, "# A"),
  });
  if (existsSync(join(folder, "center.yaml"))) {
    throw new SetupError([
      `${join(folder, "center.yaml")} is already there, so nothing was written. Name an empty folder.`,
    ]);
  }
  mkdirSync(folder, { recursive: true });
  const missing = files.filter(([name]) => !existsSync(join(folder, name)));
  for (const [name, text] of missing)
    writeFileSync(join(folder, name), text, { mode: name === ".env" ? 0o600 : 0o644 });

  return `Wrote ${listed(missing.map(([name]) => name))}${folder === "." ? "" : ` in ${folder}`}. Next, in that folder:
  1. Put your people in people.csv, or name your own spreadsheet in center.yaml.
  2. Put your units and zones in center.yaml, and your providers' credentials in .env.
  3. ${toneout} check --providers
  4. ${toneout} serve`;
}
