import { suggestion } from "../kernel/wording/names.ts";
import type { Selector } from "./audience.ts";
import type { Config, ConfigPart, Path } from "./config.ts";

/** A place where a center's file points at an entry of a list, by its id or its name. */
export interface Mention {
  readonly path: Path;
  readonly typed: string;
  readonly list: keyof Config | "roles";
  /** It is the last key of the path, or the id of the selector there, and not the value itself. */
  readonly form?: "key" | "selector";
}

const OWN: ConfigPart["references"] = { "units.*.defaultDutyOfficer": "people", "resources.*.unit": "units" };

// A group is whoever names it, so any name is a group, if perhaps an empty one.
const SELECTED = { person: "people", "duty-officer": "units", role: "roles", group: undefined } as const;

export function mentionsIn(config: Config, parts: readonly ConfigPart[]): Mention[] {
  const declared = [OWN, ...parts.map(({ references }) => references)].flatMap((some = {}) => Object.entries(some));
  return [
    ...declared.flatMap(([pattern, list]) =>
      follow(config, pattern.split("."), []).map((one) => ({ ...one, list })),
    ),
    ...selectorsIn(config).flatMap(({ path, selector: { kind, id } }): Mention[] => {
      const list = SELECTED[kind];
      return list ? [{ path, typed: id, list, form: "selector" }] : [];
    }),
  ];
}

function follow(value: unknown, [step, ...rest]: readonly string[], path: Path): Omit<Mention, "list">[] {
  if (step === undefined) return typeof value === "string" ? [{ path, typed: value }] : [];
  if (step === "#")
    return entriesOf(value).map(([key]) => ({ path: [...path, key], typed: String(key), form: "key" }));
  return entriesOf(value).flatMap(([key, inner]) =>
    step === "*" || step === key ? follow(inner, rest, [...path, key]) : [],
  );
}

/** Every entry of every audience, wherever in the file it stands. */
export function selectorsIn(value: unknown, path: Path = []): { path: Path; selector: Selector }[] {
  const entries = entriesOf(value);
  if (entries.map(([key]) => key).join() === "kind,id") return [{ path, selector: value as Selector }];
  return entries.flatMap(([key, inner]) => selectorsIn(inner, [...path, key]));
}

function entriesOf(value: unknown): [string | number, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

/** A copy, in which each mention is an id. One that `idOf` does not know stays as it was typed. */
export function withIds(
  config: Config,
  mentions: readonly Mention[],
  idOf: (typed: string, list: Mention["list"]) => string | undefined,
): Config {
  // Keys last, since changing one changes the path of what lies under it.
  const inOrder = mentions.toSorted((a, b) => Number(a.form === "key") - Number(b.form === "key"));
  return inOrder.reduce((sofar, { path, typed, list, form }) => {
    const id = idOf(typed, list) ?? typed;
    if (id === typed) return sofar;
    if (form !== "key") return changed(sofar, form ? [...path, "id"] : path, () => id) as Config;
    const rename = (record: unknown): object =>
      Object.fromEntries(entriesOf(record).map(([key, inner]) => [key === typed ? id : key, inner]));
    return changed(sofar, path.slice(0, -1), rename) as Config;
  }, config);
}

function changed(value: unknown, [key, ...deeper]: Path, change: (value: unknown) => unknown): unknown {
  if (key === undefined) return change(value);
  const inner = changed(Reflect.get(value as object, key), deeper, change);
  return Array.isArray(value) ? value.with(Number(key), inner) : { ...(value as object), [key]: inner };
}

export function notAmong(list: string, typed: string, ids: readonly string[]): string {
  return `"${typed}" is not among the ${list}.${suggestion(typed, ids) || " Add it there."}`;
}
