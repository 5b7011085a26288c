import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { messageOf } from "../../text/plain.ts";
import { SetupError } from "../setup-error.ts";

/** Reads a file that a person wrote, however their editor saved it. */
export function readTextFile(path: string): string {
  return decode(readBytes(path)).replace(/\r\n?/g, "\n");
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SetupError([`${path}: cannot be read (${messageOf(error)}).`]);
  }
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return iconv.decode(bytes, "windows-1252");
  }
}
