import { z } from "zod";
import { suggestion } from "../../kernel/wording/names.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Path, Problem } from "../config.ts";

const SHAPES: Record<string, string> = {
  array: "a list, such as [one, two]",
  tuple: "a list, such as [one, two]",
  boolean: "true or false",
  string: "a single value",
};

/** Puts what the schema found into words for someone who is no programmer. */
export function explain(schema: z.ZodType, issue: z.core.$ZodIssue): Problem[] {
  const { path } = issue;
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `is not a key that Toneout knows.${suggestion(key, keysAt(schema, path))}`,
      }));
    case "invalid_type": {
      const spaced = issue.expected === "string" && asOnePair(issue.input);
      if (spaced)
        return [{ path, message: `must be a single value. Write "${spaced}", with its quotation marks.` }];
      const shape = SHAPES[issue.expected] ?? "a set of keys and values";
      return [{ path, message: issue.input === undefined ? "is missing. Add it." : `must be ${shape}.` }];
    }
    case "invalid_value":
      return [{ path, message: `must be ${listed(issue.values.map(String), "or")}.` }];
    default:
      return [{ path, message: issue.message }];
  }
}

/** YAML takes `group: chiefs`, with a space after the colon, for a key and its value. */
function asOnePair(input: unknown): string | undefined {
  const [pair, ...others] =
    typeof input === "object" && input && !Array.isArray(input) ? Object.entries(input) : [];
  return others.length === 0 && typeof pair?.[1] === "string" ? pair.join(":") : undefined;
}

function keysAt(schema: z.ZodType, path: Path): string[] {
  let node: z.core.JSONSchema._JSONSchema | undefined = z.toJSONSchema(schema, {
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
