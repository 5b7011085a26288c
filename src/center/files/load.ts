import { z } from "zod";
import { SetupError } from "../../kernel/errors.ts";
import { textOf } from "../../kernel/text-file.ts";
import { Center } from "../center.ts";
import type { Config, ConfigPart, Path, Problem } from "../config.ts";
import { configSchema } from "../config.ts";
import { findNamed } from "../naming.ts";
import { ROLES } from "../people.ts";
import type { Mention } from "../references.ts";
import { mentionsIn, notAmong, withIds } from "../references.ts";
import { repeats } from "../repeats.ts";
import { parseLeniently } from "./lenient.ts";
import type { List } from "./lists/list.ts";
import { readPeople } from "./lists/people.ts";
import { readResources } from "./lists/resources.ts";
import type { FileSource } from "./sources.ts";
import { disk, pathOf } from "./sources.ts";
import type { YamlFile } from "./yaml.ts";
import { readYaml } from "./yaml.ts";

/** The entries of a list as the file has them, so that one with a mistake in it can still be pointed at. */
const names = z
  .array(z.object({ id: z.string(), name: z.string().optional().catch(undefined) }).catch({ id: "" }))
  .transform((entries) => entries.flatMap(({ id, name = id }) => (id ? [{ id: id.trim(), name }] : [])))
  .catch([]);

export interface Reading {
  /** It has no people yet. Given even when there are problems, if enough could be read to look for more. */
  readonly center: Center | undefined;
  /** Given whenever the list can be read and lists anyone, whatever is wrong with the rest. */
  readonly people: List | undefined;
  /** Any of these refuses the files. What is wrong with one person's row is not among them. */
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
  const attempt = async <T>(read: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      found.push(...error.problems);
      return undefined;
    }
  };

  const yaml = await attempt(async () => readYaml(file, textOf(await source.read(file))));
  if (!yaml)
    return {
      center: undefined,
      people: undefined,
      problems: found,
      warnings: [],
      describe: ({ message }) => message,
    };
  const raw: Record<string, unknown> = typeof yaml.value === "object" ? { ...yaml.value } : {};
  const beside = (path: string): string => pathOf(file, path);
  if (typeof raw.templates === "string") raw.templates = beside(raw.templates);

  const lists = new Map<PropertyKey | undefined, List>();
  const unread: string[] = [];
  for (const [key, read] of Object.entries({ people: readPeople, resources: readResources })) {
    const given = raw[key];
    if (Array.isArray(given)) lists.set(key, listIn(yaml, key, given));
    if (typeof given !== "string") continue;
    const list = await attempt(async () =>
      read(beside(given), await source.read(beside(given)), names.parse(raw.units)),
    );
    if (list) lists.set(key, list);
    else unread.push(key);
    raw[key] = list?.entries ?? [];
  }

  const locate = (path: Path): string => lists.get(path[0])?.locate(path.slice(1)) ?? yaml.locate(path);
  const { config, problems, pathInFile } = parseLeniently(configSchema(parts), raw);
  const describe = ({ path, message }: Problem): string => `${locate(pathInFile(path))} ${message}`;
  const linked = config && link({ ...config, people: [] }, raw, parts, unread);
  const faults =
    lists.get("resources")?.faults.map(({ path, message }) => ({ path: ["resources", ...path], message })) ?? [];
  const people = lists.get("people");
  return {
    center: linked?.center,
    people: people?.entries.length ? people : undefined,
    problems: [
      ...found,
      ...[...faults, ...problems.filter(({ path }) => !unread.includes(String(path[0])))].map(
        ({ path, message }) => `${locate(path)} ${message}`,
      ),
      ...(linked?.problems.map(describe) ?? []),
    ],
    warnings: [...lists.values()].flatMap((list) => list.warnings),
    describe,
  };
}

function listIn(yaml: YamlFile, key: string, entries: readonly unknown[]): List {
  return { entries, fields: [], faults: [], warnings: [], locate: (path) => yaml.locate([key, ...path]) };
}

/** Turns names into ids, and finds what the schema cannot see. People are left for the center, since they change. */
function link(
  written: Config,
  raw: Readonly<Record<string, unknown>>,
  parts: readonly ConfigPart[],
  unread: readonly string[],
): { center: Center; problems: Problem[] } {
  const mentions = mentionsIn(written, parts).filter(({ list }) => list !== "people" && !unread.includes(list));
  const lists = new Map(
    [...new Set(mentions.map(({ list }) => list))].map((list) => [
      list,
      names.parse(list === "roles" ? ROLES.map((id) => ({ id })) : raw[list]),
    ]),
  );
  const idOf = (typed: string, list: Mention["list"]): string | undefined =>
    findNamed(lists.get(list) ?? [], typed)?.id;
  const config = withIds(written, mentions, idOf);
  const unknown = mentions.filter(({ typed, list }) => !idOf(typed, list));
  return {
    center: new Center(
      config,
      mentionsIn(config, parts).filter(({ list }) => list === "people"),
    ),
    problems: [
      ...repeats("units", config.units, "id"),
      ...repeats("resources", config.resources, "id"),
      ...unknown.map(({ path, typed, list }) => ({
        path,
        message: notAmong(list, typed, lists.get(list)?.map(({ id }) => id) ?? []),
      })),
      ...parts.flatMap((part) => part.check?.(config) ?? []),
    ],
  };
}
