import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject } from "vitest";
import { stringify } from "yaml";
import { CHANNELS } from "../../src/kernel/channels.ts";
import { readFiles } from "../../src/shells/gateway/files.ts";
import { review } from "../../src/shells/gateway/review.ts";
import { createLogger } from "../../src/shells/settings/logger.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { scratchFolder } from "./scratch.ts";

/** A new folder that holds these files, by relative path. */
export function writeFolder(files = {}) {
  const folder = scratchFolder(inject("scratch"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A center's files as a gateway would take them up, onto the people that it has `stored`. */
export async function reviewCenter(file, stored = []) {
  const settings = readSettings({ TONEOUT_CONFIG: file });
  const files = await readFiles(settings, createLogger(settings));
  const found = files.center && review(files, files.center, stored, CHANNELS);
  return { ...found, problems: [...files.problems, ...(found?.badRows ?? [])] };
}

export async function loadCenter(file) {
  const { center, problems } = await reviewCenter(file);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return center;
}

/** Changes one of a running center's files, and waits for the gateway to have dealt with it. */
export async function rewrite(center, content, name = "center.yaml") {
  center.logs.length = 0;
  writeFileSync(join(center.folder, name), typeof content === "string" ? content : stringify(content));
  await expect.poll(() => center.logs.join(), { timeout: 15_000 }).toMatch(/files were (reloaded|refused)/);
}
