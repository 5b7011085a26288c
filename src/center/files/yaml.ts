import { type Document, isNode, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { SetupError } from "../../kernel/errors.ts";
import type { Path } from "../config.ts";

export interface YamlFile {
  readonly value: unknown;
  /** "center.yaml, line 8: people[1].sms" */
  locate(path: Path): string;
}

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
  if (document.errors.length > 0) {
    const tab = text.search(/^ *\t/m);
    if (tab >= 0) throw new SetupError([`${at(tab)}: is indented with a tab. Use spaces.`]);
    throw new SetupError(document.errors.map(({ pos, message }) => `${at(pos[0])}: not valid YAML. ${message}.`));
  }
  return {
    value: withoutBlanks(document.toJS()) ?? {},
    locate: (path) => `${at(offsetOf(document, path))}: ${z.core.toDotPath([...path]) || "the file"}`,
  };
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
