import type { Generated, Selectable, SelectQueryBuilder } from "kysely";
import type { Period } from "../../kernel/clock.ts";
import type { Database } from "../../kernel/store/database.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import type { Center } from "../center.ts";
import { Rota } from "./rota.ts";

/** `duty` is a unit's id, or one of the desk's two. */
interface ShiftsTable {
  id: Generated<number>;
  duty: string;
  personId: string | null;
  /** What a calendar calls whoever has it. */
  title: string | null;
  startsAt: Date;
  endsAt: Date;
  source: "entered" | "sheet" | "calendar";
  /** Shared by the shifts that one repeat made. */
  series: string | null;
  /** What its row of a spreadsheet said, so that importing that row again does not undo a swap. */
  origin: string | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    shifts: ShiftsTable;
    leave: { id: Generated<number>; personId: string; coverId: string | null; startsAt: Date; endsAt: Date };
  }
}

export type Shift = Omit<Selectable<ShiftsTable>, "startsAt" | "endsAt"> & Period;

export interface Leave extends Period {
  readonly id: number;
  readonly personId: string;
  /** Who has their duties meanwhile. */
  readonly coverId: string | null;
}

export function selectShifts(db: Database): SelectQueryBuilder<Tables, "shifts", Shift> {
  return db
    .selectFrom("shifts")
    .select([
      "id",
      "duty",
      "personId",
      "title",
      "source",
      "series",
      "origin",
      "startsAt as from",
      "endsAt as until",
    ]);
}

/** The rota as far as it ends after `since`. */
export async function readRota(db: Database, center: Center, since: Date): Promise<Rota> {
  const shifts = await selectShifts(db).where("endsAt", ">", since).execute();
  const leave = await db
    .selectFrom("leave")
    .select(["id", "personId", "coverId", "startsAt as from", "endsAt as until"])
    .where("endsAt", ">", since)
    .orderBy("startsAt")
    .execute();
  return new Rota(center, shifts, leave);
}
