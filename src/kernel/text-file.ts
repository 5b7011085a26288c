import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { messageOf, SetupError } from "./errors.ts";

/** What Excel saves CSV in, unless told to use UTF-8. The first wins a tie. */
const CODE_PAGES = [
  { id: "windows-1252", name: "Windows-1252" },
  { id: "macintosh", name: "Mac Roman" },
  { id: "cp850", name: "MS-DOS" },
] as const;

/** Letters and marks beyond ASCII, where a list of names would have them. The wrong code page puts few there. */
const PLAUSIBLE = [
  /(?<=\p{L})[à-ïñ-öø-ü](?!\p{Lu})/gu,
  /(?<!\p{L})[ÁÅÉÍÑÓÖÚÜ](?=\p{L})|(?<=\p{Lu})[ÁÉÍÑÓÚÜ](?!\p{Ll})/gu,
  /(?<=\p{L})’|(?<=^|[\s,;])[‘“]|”(?!\p{L})|(?<!\p{L})[–—]|\u00a0|(?<=\d)°/gu,
];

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
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  // Line by line, because a file that two editors have saved can hold both encodings.
  const codePage = codePageOf(bytes)?.id ?? "utf-8";
  return linesOf(bytes)
    .map((line) => iconv.decode(line, isUtf8(line) ? "utf-8" : codePage))
    .join("\n");
}

/** The likeliest code page of a file that is not Unicode. Nothing in such a file says, so this is a guess. */
export function codePageOf(bytes: Buffer): (typeof CODE_PAGES)[number] | undefined {
  if (isUtf8(bytes) || wideEncodingOf(bytes)) return undefined;
  const legacy = linesOf(bytes).filter((line) => !isUtf8(line));
  const score = (id: string): number =>
    legacy.flatMap((line) => PLAUSIBLE.flatMap((pattern) => iconv.decode(line, id).match(pattern) ?? [])).length;
  return CODE_PAGES.toSorted((a, b) => score(b.id) - score(a.id))[0];
}

function wideEncodingOf([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : undefined;
}

function linesOf(bytes: Buffer): Buffer[] {
  return bytes
    .toString("latin1")
    .split("\n")
    .map((line) => Buffer.from(line, "latin1"));
}
