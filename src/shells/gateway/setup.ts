import { peopleOf } from "../../center/directory/listing.ts";
import { readEntries } from "../../center/directory/store.ts";
import { ROTA_MEMORY_MS } from "../../center/rota/rota.ts";
import { readRota } from "../../center/rota/tables.ts";
import { after } from "../../kernel/clock.ts";
import type { Setup } from "../../kernel/operations/operation.ts";
import type { Database } from "../../kernel/store/database.ts";

/** Adds to a setup the people and the rota, as the database now has them. */
export async function completeSetup(db: Database, setup: Setup, now: Date): Promise<Setup> {
  const center = setup.center.withPeople(peopleOf(await readEntries(db)));
  return { ...setup, center, rota: await readRota(db, center, after(now, -ROTA_MEMORY_MS)) };
}
