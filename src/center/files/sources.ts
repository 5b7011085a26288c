import { constants, open, readdir } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { SECOND, within } from "../../kernel/clock.ts";
import { SetupError } from "../../kernel/errors.ts";
import { unreadable } from "../../kernel/text-file.ts";

const READ_TIMEOUT_MS = 10 * SECOND;

/** Where a center's files are read from. What cannot be read is thrown as a SetupError. */
export interface FileSource {
  read(path: string): Promise<Buffer>;
  /** The names in a folder. */
  list(path: string): Promise<string[]>;
}

/** What was asked of each path, and what it gave: a file in base64, or a folder's names. Nothing, if it could not be read. */
export type Contents = Record<string, { kind: "read"; bytes?: string } | { kind: "list"; names?: string[] }>;

/** A hung read keeps one of Node's few threads, so no other begins until it has ended. */
let hung: Promise<unknown> | undefined;

/** The disk, which may be a network share that has stopped answering. Reading it holds up nothing else. */
export const disk: FileSource = {
  read: (path) => inTime(path, () => readOrdinaryFile(path)),
  list: (path) => inTime(path, () => readdir(path)),
};

/** A pipe or a device would wait for a writer, for ever. */
async function readOrdinaryFile(path: string): Promise<Buffer> {
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    if (!(await file.stat()).isFile()) throw new Error("it is not an ordinary file");
    return await file.readFile();
  } finally {
    await file.close();
  }
}

async function inTime<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    const reading = hung ? undefined : read();
    const result = reading && (await within(READ_TIMEOUT_MS, reading));
    if (result) return result;
    hung ??= Promise.allSettled([reading]).then(() => {
      hung = undefined;
    });
    throw new Error("its disk is not answering");
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads from `source`, and keeps in `contents` all that it has read. */
export function recording(source: FileSource, contents: Contents): FileSource {
  return {
    async read(path) {
      contents[path] = { kind: "read" };
      const bytes = await source.read(path);
      contents[path] = { kind: "read", bytes: bytes.toString("base64") };
      return bytes;
    },
    async list(path) {
      contents[path] = { kind: "list" };
      const names = await source.list(path);
      contents[path] = { kind: "list", names };
      return names;
    },
  };
}

/** Reads what was recorded. */
export function replaying(contents: Contents): FileSource {
  const missing = (path: string): SetupError => new SetupError([`${path}: there is no copy of it.`]);
  return {
    async read(path) {
      const content = contents[path];
      if (content?.kind !== "read" || content.bytes === undefined) throw missing(path);
      return Buffer.from(content.bytes, "base64");
    },
    async list(path) {
      const content = contents[path];
      if (content?.kind !== "list" || !content.names) throw missing(path);
      return content.names;
    },
  };
}

/** A file that the center's file names, by a path from its own folder. */
export function pathOf(centerFile: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(centerFile), name);
}
