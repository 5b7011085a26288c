import { z } from "zod";
import type { Problem } from "../config.ts";
import { problemIf } from "../config.ts";
import { explain } from "../files/explain.ts";
import type { List, Units } from "../files/lists/list.ts";
import { findNamed } from "../naming.ts";
import { notAmong } from "../references.ts";
import { id } from "../values.ts";
import type { Field, Listing } from "./listing.ts";
import { FIELD_NAMES, FIELDS, tidied } from "./listing.ts";

/** Without these a row could page the wrong phone. Any other bad cell is just left out. */
const ESSENTIAL: readonly (PropertyKey | undefined)[] = ["id", "name", "sms", "active"];

const schema = z.strictObject({ id, ...FIELDS }).partial();

/** One person, as a list has them. */
export interface Row {
  /** Its place in the list, from 0. */
  readonly index: number;
  readonly id: string | undefined;
  readonly listing: Listing;
  /** It changes nothing, and only shows that its person has not been taken off the list. */
  readonly isBad: boolean;
  /** The fields that could not be read, which stay as they are. */
  readonly unread: readonly Field[];
}

/** Reads each entry of a list by itself. A problem's path begins with the entry's index. */
export function readRows({ entries, faults }: List, units: Units): { rows: Row[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const rows = entries.map((entry, index): Row => {
    const { given, found } = readEntry(entry, units);
    const known = faults.filter(({ path }) => path[0] === index);
    const own = [...known, ...found.map(({ path, message }) => ({ path: [index, ...path], message }))];
    problems.push(...own);
    const { id, name = id ?? "", ...rest } = given;
    return {
      index,
      id,
      listing: tidied({ ...rest, name }),
      isBad: own.some(({ path: [, field] }) => field === undefined || ESSENTIAL.includes(field)),
      unread: FIELD_NAMES.filter((field) => own.some(({ path }) => path[1] === field)),
    };
  });
  return { rows, problems };
}

function readEntry(entry: unknown, units: Units): { given: z.output<typeof schema>; found: Problem[] } {
  const found =
    schema.safeParse(entry, { reportInput: true }).error?.issues.flatMap((issue) => explain(schema, issue)) ?? [];
  const sound = Object.entries(entry ?? {}).filter(([key]) => !found.some(({ path }) => path[0] === key));
  const given = schema.safeParse(Object.fromEntries(sound)).data ?? {};
  const unit = given.unit && findNamed(units, given.unit)?.id;
  const ids = units.map((one) => one.id);
  const isNameless =
    !given.name && !given.id && !found.some(({ path }) => path[0] === undefined || path[0] === "name");
  return {
    given: { ...given, unit },
    found: [
      ...found,
      ...problemIf(isNameless, ["name"], "is missing. Add it."),
      ...(given.unit && !unit ? [{ path: ["unit"], message: notAmong("units", given.unit, ids) }] : []),
    ],
  };
}

/** In the order of the rows. */
export function describeRowProblems(list: List, problems: readonly Problem[]): string[] {
  return problems
    .toSorted((a, b) => Number(a.path[0]) - Number(b.path[0]))
    .map(({ path, message }) => `${list.locate(path)} ${message}`);
}
