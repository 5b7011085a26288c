import { isDeepStrictEqual } from "node:util";
import { grouped } from "../../kernel/grouping.ts";
import { firstNameFirst, nameKey } from "../../kernel/wording/names.ts";
import type { Problem } from "../config.ts";
import type { Entry, Field } from "./listing.ts";
import {
  deactivated,
  differences,
  FIELD_NAMES,
  isActive,
  newEntry,
  OWN_CONTACTS,
  relisted,
  withFields,
} from "./listing.ts";
import { matchRows } from "./matching.ts";
import type { Row } from "./rows.ts";
export interface Merge {
  /** Everyone, in their old order, and then those who are new. An entry that has not changed is the same object. */
  readonly entries: readonly Entry[];
  /** Each path begins with a row's index. */
  readonly problems: readonly Problem[];
  /** The index of each person's row, by their id. */
  readonly indexes: ReadonlyMap<string, number>;
}

interface Policy {
  /** What a row makes of its person. */
  apply(entry: Entry, row: Row): Entry;
  /** What becomes of someone who has no row. */
  absent(entry: Entry): Entry;
}

/** The center's own file. Only what has changed in it is applied, so a later change from elsewhere stands. */
export const FROM_FILE: Policy = {
  apply(entry, { listing, unread }) {
    const { filed } = entry;
    const row = withFields(listing, filed ?? {}, unread);
    const isBack = !filed && !isActive(entry);
    const next = isBack ? row : withFields(entry.listing, row, differences(filed ?? {}, row));
    return { ...relisted(entry, next), filed: row };
  },
  absent: (entry) => (entry.filed ? { ...deactivated(entry), filed: null } : entry),
};

/** A list that someone has uploaded. An empty cell clears its field only in a row that has an id, as an export's do. */
export function fromUpload(columns: readonly string[], deactivatesOthers: boolean): Policy {
  return {
    apply(entry, { id, listing, unread }) {
      const isSaid = (field: Field): boolean =>
        field === "active" || field in listing || (id !== undefined && columns.includes(field));
      const isNameGiven = (field: Field): boolean => field !== "name" || listing.name !== id;
      const fields = FIELD_NAMES.filter((field) => isSaid(field) && isNameGiven(field) && !unread.includes(field));
      return relisted(entry, withFields(entry.listing, listing, fields));
    },
    absent: (entry) => (deactivatesOthers ? deactivated(entry) : entry),
  };
}

/** Applies a list to the people. A row that cannot be applied is reported, and leaves its person as they were. */
export function merge(entries: readonly Entry[], rows: readonly Row[], policy: Policy): Merge {
  const matches = matchRows(rows, entries);
  const problems: Problem[] = [];
  const taken = new Set([...entries, ...rows].flatMap(({ id }) => (id ? [nameKey(id)] : [])));
  const seen = new Set([...matches.keys()].map(identityOf));
  const proposed = new Map<Row, Entry>();
  for (const row of rows.filter(({ isBad }) => !isBad)) {
    const known = matches.get(row);
    if (!known && seen.has(identityOf(row))) {
      problems.push(listedTwice(row));
      continue;
    }
    const entry = policy.apply(known ?? newEntry(row.listing, taken, row.id), row);
    seen.add(identityOf(row));
    taken.add(nameKey(entry.id));
    proposed.set(row, entry);
  }

  const matched = new Set(matches.values());
  const unlisted = entries.map((entry) => (matched.has(entry) ? entry : policy.absent(entry)));
  const before = new Map(entries.map((entry) => [entry.id, entry]));
  // Taking back one row can give a number back to its owner, and so make another row clash.
  for (;;) {
    const everyone = [...new Map([...unlisted, ...proposed.values()].map((entry) => [entry.id, entry])).values()];
    const clashes = findClashes(everyone, before);
    const refused = [...proposed].flatMap(([row, { id }]) =>
      clashes.filter((clash) => clash.id === id).map((clash) => ({ row, ...clash })),
    );
    for (const { row, field, message } of refused) {
      problems.push({ path: [row.index, field], message });
      proposed.delete(row);
    }
    if (refused.length > 0) continue;
    return {
      entries: everyone.map((entry) =>
        isDeepStrictEqual(entry, before.get(entry.id)) ? (before.get(entry.id) ?? entry) : entry,
      ),
      problems,
      indexes: new Map([...matches, ...proposed].map(([{ index }, { id }]) => [id, index])),
    };
  }
}

function identityOf({ id, listing }: Row): string {
  return nameKey(id ?? firstNameFirst(listing.name));
}

function listedTwice({ index, id, listing }: Row): Problem {
  return id
    ? { path: [index, "id"], message: `"${id}" is used twice. Give each its own.` }
    : {
        path: [index, "name"],
        message: `"${listing.name}" is used twice. Remove one row or, if they are two people, give each an ID.`,
      };
}

/** Those who have a contact that is another's. It belongs to whoever had it before, or else to the first. */
export function findClashes(
  entries: readonly Entry[],
  before: ReadonlyMap<string, Entry>,
): { id: string; field: Field; message: string }[] {
  return OWN_CONTACTS.flatMap((field) =>
    [...grouped(entries.filter(isActive), ({ listing }) => listing[field])].flatMap(([address, sharers]) => {
      const hadIt = ({ id }: Entry): boolean => {
        const earlier = before.get(id);
        return earlier !== undefined && isActive(earlier) && earlier.listing[field] === address;
      };
      const owner = sharers.find(hadIt) ?? sharers[0];
      const message = `"${address}" is used twice, also for ${owner?.listing.name}. Give each its own.`;
      return sharers.filter((one) => one !== owner).map(({ id }) => ({ id, field, message }));
    }),
  );
}
