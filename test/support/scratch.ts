import { chmodSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new temporary folder, which the database's account can enter when the tests run as root. */
export function scratchFolder(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, "toneout-"));
  chmodSync(folder, 0o755);
  return folder;
}
