import type { z } from "zod";
import type { Config, Path, Problem } from "../config.ts";
import { explain } from "./explain.ts";

/** What a file must have, for the rest of it to be checked without. */
const STAND_INS = {
  center: { name: "-", timeZone: "UTC" },
  pagingFailed: { emails: ["nobody@example.org"] },
  people: [{}],
};

/** Each pass takes out one more level of what is wrong, and no section is deeper than this. */
const MOST_PASSES = 8;

export interface Lenient {
  readonly config: Config | undefined;
  readonly problems: Problem[];
  /** Where something in `config` stands in the file, now that the bad entries before it are gone. */
  pathInFile(path: Path): Path;
}

/** Sets aside what is wrong and reads the rest, so that one mistake does not hide the others. */
export function parseLeniently(schema: z.ZodType<Config>, written: Readonly<Record<string, unknown>>): Lenient {
  const raw = structuredClone(written);
  const indexes = new Map<unknown, number>();
  numberItems(raw, indexes);
  const pathInFile = (path: Path): Path =>
    path.map((key, depth) =>
      typeof key === "number" ? (indexes.get(at(raw, path.slice(0, depth + 1))) ?? key) : key,
    );

  let problems: Problem[] | undefined;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const { data: config, error } = schema.safeParse(pass === 0 ? raw : { ...STAND_INS, ...raw }, {
      reportInput: true,
    });
    const found = error?.issues.flatMap((issue) => explain(schema, issue)) ?? [];
    problems ??= found;
    if (config) return { config, problems, pathInFile };
    for (const takeOut of found.map(({ path }) => remover(raw, path))) takeOut();
  }
  return { config: undefined, problems: problems ?? [], pathInFile };
}

function numberItems(value: unknown, indexes: Map<unknown, number>): void {
  if (typeof value !== "object" || value === null) return;
  for (const [index, inner] of Object.values(value).entries()) {
    if (Array.isArray(value) && typeof inner === "object") indexes.set(inner, index);
    numberItems(inner, indexes);
  }
}

/** Takes out the value at a path or, if what is wrong is that there is none, whatever lacks it. */
function remover(raw: object, path: Path): () => void {
  if (path.length === 0) return () => {};
  const [parent, value, key = ""] = [at(raw, path.slice(0, -1)), at(raw, path), path.at(-1)];
  if (value === undefined) return remover(raw, path.slice(0, -1));
  return () => {
    if (!Array.isArray(parent)) Reflect.deleteProperty(parent as object, key);
    else if (parent.includes(value)) parent.splice(parent.indexOf(value), 1);
  };
}

function at(value: unknown, path: Path): unknown {
  return path.reduce(
    (inner, key) => (typeof inner === "object" && inner ? Reflect.get(inner, key) : undefined),
    value,
  );
}
