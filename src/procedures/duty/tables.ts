import type { Generated, JSONColumnType, Selectable } from "kysely";

interface StaffingReportsTable {
  unitId: string;
  /** 2026-07-15, on the center's calendar. */
  day: string;
  /** Ids of resources. */
  staffed: JSONColumnType<readonly string[]>;
  note: string;
  at: Date;
}

interface NightContactsTable {
  incident: string;
  name: string;
  frequency: string;
  commanderId: string;
  commanderPageId: string;
  countyId: string;
  countyPageId: string;
  /** When the center took it back. It is then no contact, but is what the fire would need again. */
  returnedAt: Date | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    staffingReports: StaffingReportsTable;
    checkIns: { unitId: string; pageId: string | null; askedAt: Date };
    /** `allNight` is null until dispatch decides on 24-hour cover. */
    planning: { level: Generated<number>; allNight: boolean | null };
    /** What a night hand-over need not be told again about a smoke report. */
    reportRadio: { reportId: string; jurisdictionId: string; frequency: string | null };
    supportedIncidents: { incident: string; name: string; need: string };
    nightContacts: NightContactsTable;
  }
}

export type StaffingReport = Selectable<StaffingReportsTable>;
export type StoredContact = Selectable<NightContactsTable>;
