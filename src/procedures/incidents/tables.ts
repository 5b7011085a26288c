import type { JSONColumnType, Selectable } from "kysely";
import type { Legal } from "../../places/types.ts";
import type { Position } from "../smoke/position.ts";
import type { SmokeReport } from "../smoke/report.ts";
import type { Clicrs } from "./clicrs.ts";
import type { TeamKey } from "./config.ts";

export const DISPOSITIONS = [
  "false-alarm",
  "unable-to-locate",
  "out",
  "not-ours",
  "turned-over",
  "stood-down",
  "merged",
] as const;
export type Disposition = (typeof DISPOSITIONS)[number];

export interface Staging {
  readonly level: 1 | 2;
  readonly place: string;
  readonly manager: string;
  readonly contact: string;
}

/** What has been said of an incident. Any of it may come first, or never. */
export interface Facts {
  readonly name?: string;
  /** As it was paged, but for a corrected legal, so that it can be paged again. Absent from one that an earlier version opened. */
  readonly report?: SmokeReport;
  /** Absent from one that could not be placed when it was reported. */
  readonly position?: Position;
  readonly corrections?: readonly string[];
  /** What command is called on the radio, as opposed to who has it. */
  readonly commandName?: string;
  readonly supervisors?: readonly { readonly words: string; readonly resourceIds: readonly string[] }[];
  /** What the state's registry was asked for, to fill the Type 3 team. */
  readonly registry?: string;
  /** The number of the earlier incident that it may be a second report of. */
  readonly mayDuplicate?: number;
  readonly confirmed?: "fire" | "escalating";
  readonly sizeUp?: string;
  readonly clicrs?: Clicrs;
  /** Who is attacking in place of taking command, until someone takes it. */
  readonly fastAttack?: string;
  /** Ids of people who have handed command over, and still hear of it. */
  readonly formerCommanders?: readonly string[];
  readonly staging?: Staging;
  readonly teamsCalled?: readonly TeamKey[];
  readonly eocMobilizes?: boolean;
  readonly unifiedCommand?: string;
  readonly delegation?: string;
  /** From 1 to 5, as last stated in CLICRS. */
  readonly type?: number;
  /** Each is an ISO time. */
  readonly containedAt?: string;
  readonly controlledAt?: string;
  readonly outAt?: string;
  readonly relievedAt?: string;
  readonly reliefExpectedAt?: string;
  readonly acres?: number;
  readonly cause?: string;
}

interface IncidentsTable {
  /** That of its smoke report's page. */
  id: string;
  /** The report's reply code, which is the incident's number. */
  code: number;
  place: string;
  legal: JSONColumnType<Legal>;
  jurisdictionId: string | null;
  facts: JSONColumnType<Facts>;
  /** The person who may run it, whatever their role. */
  commanderId: string | null;
  openedAt: Date;
  closedAt: Date | null;
  outcome: Disposition | null;
  /** Always an incident that has not itself been merged. */
  mergedInto: string | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    incidents: IncidentsTable;
  }
}

export type Incident = Selectable<IncidentsTable>;
