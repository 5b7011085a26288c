import { type Document, type ErrorCode, isNode, LineCounter, parseDocument, visit } from "yaml";
import { z } from "zod";
import { SetupError } from "../../kernel/errors.ts";
import type { Path } from "../config.ts";

export interface YamlFile {
  readonly value: unknown;
  /** "center.yaml, line 8: people[1].sms" */
  locate(path: Path): string;
}

interface Slip {
  readonly offset: number;
  readonly fix: string;
}

const QUOTE_IT = "Put double quotation marks around the whole value";

/** What to do about the common slips. The parser's own words are for programmers. */
const FIXES: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: "Line it up with the other keys of its entry, and close any [ or { above it",
  BAD_SCALAR_START: QUOTE_IT,
  BLOCK_AS_IMPLICIT_KEY: `${QUOTE_IT} if it holds a colon. If not, the next line is indented too far`,
  DUPLICATE_KEY: "This key is already above. Keep one, and put everything under it",
  MISSING_CHAR: "Check how it is indented, and look for a missing quotation mark, comma, or space after a colon",
  MULTILINE_IMPLICIT_KEY: "Put a colon and a space after its key",
};

/** Numbers are left as text, so that an unquoted phone number or id arrives as it was typed. */
export function readYaml(file: string, text: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: "failsafe",
    customTags: ["bool", "null"],
    lineCounter,
    prettyErrors: false,
  });
  const at = (offset: number): string => `${file}, line ${lineCounter.linePos(offset).line}`;
  const slips = findSlips(document);
  if (slips.length > 0) {
    const tab = text.search(/^ *\t/m);
    if (tab >= 0) throw new SetupError([`${at(tab)}: is indented with a tab. Use spaces.`]);
    // After a key with no value, the parser points at the end of that line.
    const lineOf = ({ offset }: Slip): string => at(offset + text.slice(offset).search(/\S|$/));
    // One slip often brings more on its line, and the first is their cause.
    const fixes = new Map<string, string>();
    for (const slip of slips) if (!fixes.has(lineOf(slip))) fixes.set(lineOf(slip), slip.fix);
    throw new SetupError([...fixes].map(([line, fix]) => `${line}: not valid YAML. ${fix}.`));
  }
  return {
    value: withoutBlanks(document.toJS()) ?? {},
    locate: (path) => `${at(offsetOf(document, path))}: ${z.core.toDotPath([...path]) || "the file"}`,
  };
}

function findSlips(document: Document): Slip[] {
  const slips = document.errors.map(({ pos, code, message }) => ({ offset: pos[0], fix: FIXES[code] ?? message }));
  // A value that begins with * refers to another. The parser lets a dangling one by, and throws when it is read.
  visit(document, {
    Alias(_key, alias) {
      if (!alias.resolve(document)) slips.push({ offset: alias.range?.[0] ?? 0, fix: QUOTE_IT });
    },
  });
  return slips;
}

/** A key with nothing after it counts as left out. */
function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks);
  if (typeof value !== "object" || value === null) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withoutBlanks(inner)]));
}

function offsetOf(document: Document, path: Path): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length === 0 ? 0 : offsetOf(document, path.slice(0, -1));
}
