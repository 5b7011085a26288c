import { dirname, resolve } from "node:path";
import { type Document, isNode, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { suggestion } from "../text/names.ts";
import { listed } from "../text/plain.ts";
import { Center } from "./center.ts";
import { checkReferences, type Path, type Problem } from "./references.ts";
import { type Config, configSchema } from "./schema.ts";
import { SetupError } from "./setup-error.ts";
import { readTextFile } from "./text-file.ts";

const SHAPES: Record<string, string> = {
  array: "a list, such as [one, two]",
  tuple: "a list, such as [one, two]",
  boolean: "true or false",
  string: "a single value",
};

/** Reads a center's file, or throws a SetupError that names every problem by line and key. */
export function loadCenter(file: string, checkFurther: (config: Config) => Problem[]): Center {
  const lineCounter = new LineCounter();
  const document = parseDocument(readTextFile(file), {
    schema: "failsafe",
    customTags: ["bool", "null"],
    lineCounter,
    prettyErrors: false,
  });
  const at = (offset: number): string => `${file}, line ${lineCounter.linePos(offset).line}`;
  if (document.errors.length > 0) {
    throw new SetupError(document.errors.map((error) => `${at(error.pos[0])}: not valid YAML. ${error.message}.`));
  }

  const parsed = configSchema.safeParse(withoutBlanks(document.toJS()) ?? {}, { reportInput: true });
  const problems = parsed.success
    ? [...checkReferences(parsed.data), ...checkFurther(parsed.data)]
    : parsed.error.issues.flatMap(explain);
  if (!parsed.success || problems.length > 0) {
    throw new SetupError(
      problems.map(({ path, message }) => `${at(offsetOf(document, path))}: ${keyOf(path)} ${message}`),
    );
  }
  const { templates } = parsed.data;
  return new Center({ ...parsed.data, templates: templates && resolve(dirname(file), templates) });
}

/** A key with nothing after it counts as left out. */
function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks);
  if (typeof value !== "object" || value === null) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withoutBlanks(inner)]));
}

function explain(issue: z.core.$ZodIssue): Problem[] {
  const { path } = issue;
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `is not a key that Toneout knows.${suggestion(key, keysAt(path))}`,
      }));
    case "invalid_type": {
      const shape = SHAPES[issue.expected] ?? "a set of keys and values";
      return [{ path, message: issue.input === undefined ? "is missing. Add it." : `must be ${shape}.` }];
    }
    case "invalid_value":
      return [{ path, message: `must be ${listed(issue.values.map(String), "or")}.` }];
    default:
      return [{ path, message: issue.message }];
  }
}

function keysAt(path: Path): string[] {
  let node: z.core.JSONSchema._JSONSchema | undefined = z.toJSONSchema(configSchema, {
    io: "input",
    unrepresentable: "any",
  });
  for (const key of path) {
    if (typeof node !== "object") return [];
    const items: typeof node.items = node.items;
    node =
      node.properties?.[String(key)] ?? (Array.isArray(items) ? undefined : items) ?? node.additionalProperties;
  }
  return typeof node === "object" ? Object.keys(node.properties ?? {}) : [];
}

function offsetOf(document: Document, path: Path): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length === 0 ? 0 : offsetOf(document, path.slice(0, -1));
}

function keyOf(path: Path): string {
  return z.core.toDotPath([...path]) || "the file";
}
