import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { messageOf, SetupError } from "./errors.ts";

/** Reads a file that a person wrote, however their editor saved it. It blocks, so it is not for a running gateway. */
export function readTextFile(path: string): string {
  try {
    return textOf(readFileSync(path));
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function textOf(bytes: Buffer): string {
  return decode(bytes).replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
}

export function unreadable(path: string, error: unknown): SetupError {
  const isMissing = error instanceof Error && "code" in error && error.code === "ENOENT";
  return new SetupError([
    `${path}: ${isMissing ? "there is no such file" : `cannot be read (${messageOf(error)})`}.`,
  ]);
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  // Line by line, because a file that two editors have saved can hold both encodings.
  const lines = bytes
    .toString("latin1")
    .split("\n")
    .map((line) => Buffer.from(line, "latin1"));
  return lines.map((line) => iconv.decode(line, isUtf8(line) ? "utf-8" : "windows-1252")).join("\n");
}
