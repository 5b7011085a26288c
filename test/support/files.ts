import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { readCenter } from "../../src/center/files/load.ts";
import { PROCEDURES } from "../../src/shells/gateway/procedures.ts";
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

export async function loadCenter(file) {
  const { center, problems } = await readCenter(file, PROCEDURES);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return center;
}
