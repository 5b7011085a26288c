import type { Generated, JSONColumnType } from "kysely";
import type { Database } from "../../kernel/store/database.ts";
import { inChunks } from "../../kernel/store/database.ts";
import type { Rules } from "../people.ts";
import type { Entry, Listing } from "./listing.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    people: {
      id: string;
      place: Generated<number>;
      listing: JSONColumnType<Listing>;
      filed: JSONColumnType<Listing | null, string | null, string | null>;
      formerNames: string[];
      rules: JSONColumnType<Rules>;
      isUnverified: boolean;
    };
  }
}

/** Everyone who has ever been listed, in the order that they came. */
export function readEntries(db: Database): Promise<Entry[]> {
  return db
    .selectFrom("people")
    .select(["id", "listing", "filed", "formerNames", "rules", "isUnverified"])
    .orderBy("place")
    .execute();
}

export async function storeEntries(db: Database, entries: readonly Entry[]): Promise<void> {
  const rows = entries.map(({ listing, filed, formerNames, rules, ...rest }) => ({
    ...rest,
    listing: JSON.stringify(listing),
    filed: filed && JSON.stringify(filed),
    formerNames: [...formerNames],
    rules: JSON.stringify(rules),
  }));
  for (const some of inChunks(rows))
    await db
      .insertInto("people")
      .values(some)
      .onConflict((conflict) =>
        conflict.column("id").doUpdateSet(({ ref }) => ({
          listing: ref("excluded.listing"),
          filed: ref("excluded.filed"),
          formerNames: ref("excluded.formerNames"),
          rules: ref("excluded.rules"),
          isUnverified: ref("excluded.isUnverified"),
        })),
      )
      .execute();
}
