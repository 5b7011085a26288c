import type { JSONColumnType, Selectable } from "kysely";
import type { Mode } from "./config.ts";
import type { ZoneState } from "./state.ts";

export type Topic = "mode" | "proposal";

interface ModeChangesTable {
  code: number;
  pageId: string;
  zoneId: string;
  zoneName: string;
  fromMode: Mode;
  toMode: Mode;
  why: string;
  /** The readings and their sources, as the dispatcher was given them. */
  evidence: JSONColumnType<readonly string[]>;
  radio: string;
  /** Those whose word on extra staffing is waited for. */
  chiefs: JSONColumnType<readonly { readonly id: string; readonly name: string }[]>;
  byName: string;
  at: Date;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    weatherZones: { zoneId: string; state: JSONColumnType<ZoneState> };
    modeChanges: ModeChangesTable;
    modeTicks: { code: number; step: string; note: string; byName: string; at: Date };
    modeTexts: { pageId: string; zoneId: string; topic: Topic };
  }
}

export type Change = Selectable<ModeChangesTable>;
