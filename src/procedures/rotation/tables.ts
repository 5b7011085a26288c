import type { Generated, JSONColumnType, Selectable } from "kysely";
import type { Availability } from "../resources/statuses.ts";

/** Narrowest first. */
export const SCOPES = ["local", "state", "gacc", "national"] as const;
export type Scope = (typeof SCOPES)[number];

export const BACKFILLS = ["authorized", "not-authorized", "unstated"] as const;
export type Backfill = (typeof BACKFILLS)[number];

export const ORDER_STATES = ["offering", "filled", "utf", "cancelled"] as const;
export type OrderState = (typeof ORDER_STATES)[number];

/** What an order says that no rule reads. Each is passed on as it was typed. */
export const DETAILS = ["place", "needed", "specialNeeds", "incidentNumber", "financialCode", "contact"] as const;
export type Details = Readonly<Partial<Record<(typeof DETAILS)[number], string>>>;

interface OrdersTable {
  id: string;
  code: number;
  /** The incident and the request number, without case or punctuation. */
  requestKey: string;
  requestNumber: string;
  incident: string;
  kind: string;
  /** One type, or those that would each do: "3 or 6". */
  type: string | null;
  scope: Scope;
  backfill: Backfill;
  /** The one unit that it is for, outside the rotation. */
  agencyId: string | null;
  /** Or else the `agency` of the units that it is for. */
  agencyName: string | null;
  namedResourceId: string | null;
  details: JSONColumnType<Details>;
  state: OrderState;
  /** It has waited once for the ordering center's word on backfill, and will not again. */
  backfillAsked: Generated<boolean>;
  /** When it became UTF, an agency could have gone had backfill been authorized. */
  fillableWithBackfill: Generated<boolean>;
  enteredAt: Date;
}

export type TurnState =
  | "passed"
  /** Kept for the agency, but not yet offered, while dispatch asks about backfill. */
  | "held"
  | "offered"
  | "declined"
  | "silent"
  | "accepted"
  /** Accepted, and then taken away by a dispatcher. */
  | "dropped"
  | "withdrawn"
  /** Accepted, and home again. */
  | "completed";

/** Why an agency is passed over. An order comes back to it after the last two, should they cease to hold. */
export type Obstacle = "suspended" | "removed" | "no-resource" | "backfill" | "on-offer";

interface TurnsTable {
  id: Generated<number>;
  orderId: string;
  unitId: string;
  /** The kind of resource whose list it is a turn on. Null outside the rotation. */
  list: string | null;
  /** How many times the list had come round, and where the agency then stood on it. */
  lap: number;
  place: number;
  state: TurnState;
  obstacle: Obstacle | null;
  /** Kept for this order while the turn is held, offered or accepted. */
  resourceId: string | null;
  /** The offer's page, and its reply code. */
  pageId: string | null;
  code: number | null;
  /** Dispatch has been told that the offer reached nobody. */
  unreached: Generated<boolean>;
  answeredBy: string | null;
  openedAt: Date;
  dueAt: Date | null;
  /** When it stopped waiting for an answer. */
  closedAt: Date | null;
}

interface OrderEventsTable {
  id: Generated<number>;
  orderId: string;
  /** The agency that it concerns, which no other agency is shown. */
  unitId: string | null;
  event: string;
  text: string;
  byName: string;
  at: Date;
}

/** In the order that they come. */
export const TRIP_STAGES = ["accepted", "departed", "arrived", "released", "home"] as const;
export type TripStage = (typeof TRIP_STAGES)[number];

export interface Member {
  readonly name: string;
  readonly qualifications: readonly string[];
  readonly traineeAs: readonly string[];
}

interface AssignmentsTable {
  turnId: number;
  stage: TripStage;
  roster: JSONColumnType<readonly Member[]>;
  travel: string | null;
  rosterDueAt: Date;
  departedAt: Date | null;
  /** The arrival or the last crew swap; until either is known, the departure. */
  tourBeganAt: Date | null;
  extendedByMs: Generated<number>;
}

/** What Toneout cannot check, and so asks a person to decide. */
export const SUBJECTS = ["eligibility", "staffing", "out-of-zone", "transport"] as const;
export type Subject = (typeof SUBJECTS)[number];
export type Decision = "approved" | "denied";

interface ApprovalsTable {
  turnId: number;
  subject: Subject;
  state: "awaited" | Decision;
}

export type RecordKind =
  "warning" | "suspension" | "removal" | "reinstatement" | "refresher-missed" | "refresher-attended";

interface AgencyRecordsTable {
  id: Generated<number>;
  unitId: string;
  kind: RecordKind;
  /** It is a rung of the ladder of violations. */
  violation: boolean;
  until: Date | null;
  note: string;
  byName: string;
  at: Date;
}

interface MutualAidTable {
  hours: number;
  askedAt: Date;
  /** By resource. */
  availabilityBefore: JSONColumnType<Readonly<Record<string, Availability>>>;
  /** The agencies that have set any availability since. */
  answered: JSONColumnType<readonly string[]>;
  /** Those of them whose last word is no, whatever is on record for their resources. */
  declined: JSONColumnType<readonly string[]>;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    orders: OrdersTable;
    turns: TurnsTable;
    orderEvents: OrderEventsTable;
    assignments: AssignmentsTable;
    approvals: ApprovalsTable;
    ratings: { id: Generated<number>; turnId: number; dueAt: Date; receivedAt: Date | null };
    agencyRecords: AgencyRecordsTable;
    mutualAid: MutualAidTable;
  }
}

export type Order = Selectable<OrdersTable>;
export type Turn = Selectable<TurnsTable>;
export type Assignment = Selectable<AssignmentsTable>;
export type Approval = Selectable<ApprovalsTable>;
export type AgencyRecord = Selectable<AgencyRecordsTable>;
export type MutualAid = Selectable<MutualAidTable>;

/** It has the order, or has had it to the end. An order has at most one such turn. */
export const HOLDING: readonly TurnState[] = ["held", "offered", "accepted", "completed"];
/** It keeps its resource from every other order. */
export const BOOKING: readonly TurnState[] = ["held", "offered", "accepted"];

export function isOutsideRotation({ agencyId, agencyName }: Pick<Order, "agencyId" | "agencyName">): boolean {
  return agencyId !== null || agencyName !== null;
}

export function isWaiting({ state }: Pick<Turn, "state">): boolean {
  return state === "held" || state === "offered";
}
