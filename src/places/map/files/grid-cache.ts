import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { countSections, type Township } from "../grid.ts";
import { stampOf } from "./chunks.ts";
import { type Contents, readGridFile } from "./grid-file.ts";

/** Raise it when `Township` changes, or a file would now be read differently. */
const FORMAT = 1;
/** A smaller grid is read in no time. */
const FEWEST_SECTIONS = 5000;

interface Kept {
  readonly stamp: string;
  readonly contents: Contents<Township>;
}

/** Reading a state's grid takes seconds, so what it came to is kept in `folder`. That may be deleted, or unwritable. */
export async function readGridOnce(path: string, folder: string): Promise<Contents<Township>> {
  const copy = join(folder, createHash("sha256").update(resolve(path)).digest("hex").slice(0, 16));
  const stamp = `${FORMAT} ${await stampOf(path)}`;
  const kept = await readFile(copy)
    .then((bytes): Kept => deserialize(bytes))
    .catch(() => undefined);
  if (kept?.stamp === stamp) return kept.contents;

  const contents = await readGridFile(path);
  if (countSections(contents.items) < FEWEST_SECTIONS) return contents;
  const partial = `${copy}.${randomUUID()}`;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(partial, serialize({ stamp, contents } satisfies Kept), { flush: true });
    await rename(partial, copy);
  } catch {
    await rm(partial, { force: true }).catch(() => {});
  }
  return contents;
}
