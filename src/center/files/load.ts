import { dirname, isAbsolute, join } from "node:path";
import { z } from "zod";
import { SetupError } from "../../kernel/errors.ts";
import { textOf } from "../../kernel/text-file.ts";
import { Center } from "../center.ts";
import type { ConfigPart, Path, Problem } from "../config.ts";
import { type Config, configSchema } from "../config.ts";
import { checkReferences } from "../references.ts";
import { explain } from "./explain.ts";
import { type List, readPeople, readResources } from "./lists.ts";
import type { FileSource } from "./sources.ts";
import { disk } from "./sources.ts";
import { readYaml } from "./yaml.ts";

const LISTS = { people: readPeople, resources: readResources };

const unitNames = z
  .array(z.object({ id: z.string(), name: z.string().optional() }).transform(({ id, name = id }) => ({ id, name })))
  .catch([]);

export interface Reading {
  /** Given even when there are problems, if enough could be read to look for more. */
  readonly center: Center | undefined;
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  /** Names a problem's place: file and line, or file, row and column. */
  describe(problem: Problem): string;
}

/** Reads a center's file and the lists that it names, and finds as many of their problems as it can at once. */
export async function readCenter(
  file: string,
  parts: readonly ConfigPart[],
  source: FileSource = disk,
): Promise<Reading> {
  const found: string[] = [];
  const attempt = async <T>(read: () => T | Promise<T>): Promise<T | undefined> => {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      found.push(...error.problems);
      return undefined;
    }
  };

  const yaml = await attempt(async () => readYaml(file, textOf(await source.read(file))));
  const raw = (yaml?.value ?? {}) as Record<string, unknown>;
  const beside = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  if (typeof raw.templates === "string") raw.templates = beside(raw.templates);

  const lists = new Map<PropertyKey | undefined, List>();
  for (const [key, read] of Object.entries(LISTS)) {
    const path = raw[key];
    if (typeof path !== "string") continue;
    const list = await attempt(async () =>
      read(beside(path), await source.read(beside(path)), unitNames.parse(raw.units)),
    );
    if (list) lists.set(key, list);
    if (list) raw[key] = list.entries;
  }
  const describe = ({ path, message }: Problem): string =>
    `${lists.get(path[0])?.locate(path.slice(1)) ?? yaml?.locate(path)} ${message}`;

  const { config, problems } =
    found.length > 0 ? { config: undefined, problems: [] } : parseLeniently(configSchema(parts), raw);
  if (config) problems.push(...checkReferences(config), ...parts.flatMap((part) => part.check?.(config) ?? []));
  return {
    center: config && new Center(config),
    problems: [...found, ...[...lists.values()].flatMap((list) => list.problems), ...problems.map(describe)],
    warnings: [...lists.values()].flatMap((list) => list.warnings),
    describe,
  };
}

/** Sets aside what is wrong and reads the rest, so that one misspelt key does not hide the other problems. */
function parseLeniently(
  schema: z.ZodType<Config>,
  raw: object,
): { config: Config | undefined; problems: Problem[] } {
  const parsed = schema.safeParse(raw, { reportInput: true });
  if (parsed.success) return { config: parsed.data, problems: [] };
  const problems = parsed.error.issues.flatMap((issue) => explain(schema, issue));
  for (const { path } of problems)
    remove(raw, path.slice(0, path.findLastIndex((key) => typeof key === "string") + 1));
  return { config: schema.safeParse(raw).data, problems };
}

function remove(value: unknown, [key, ...deeper]: Path): void {
  if (typeof value !== "object" || value === null || key === undefined) return;
  if (deeper.length === 0) Reflect.deleteProperty(value, key);
  else remove(Reflect.get(value, key), deeper);
}
