import type { Operation } from "../../kernel/operations/operation.ts";
import type { Mode } from "./config.ts";
import type { Alert, Instant, Outlook } from "./weather.ts";

/** A whole observation, in whole units. */
export interface Reading {
  /** "VLCC1 via NWS", or who typed it. */
  readonly source: string;
  readonly at: Instant;
  readonly temperature: number;
  readonly wind: number;
  readonly gust: number | null;
  readonly humidity: number;
}

export interface Potential extends Outlook {
  /** The area's code, or who typed it. */
  readonly source: string;
  readonly day: string;
}

/** What one evaluation had to go on. */
export interface Conditions {
  readonly at: Instant;
  readonly reading?: Reading;
  readonly potential?: Potential;
  /** For how long, up to the reading, gusts have been over the red-flag figure. */
  readonly gustyMs: number;
  /** Why each station ahead of the one used, or every station, gave no reading. */
  readonly passedOver: readonly string[];
  readonly potentialFailure?: string;
}

export interface HandSetting {
  readonly mode: Mode;
  readonly reason: string;
  readonly by: string;
  readonly until: Instant;
  /** The grounds for a higher mode that were known when it was set, until an evaluation finds them again. */
  readonly overrules: { readonly high: boolean; readonly warnings: readonly string[] };
}

export interface ZoneState {
  /** As last announced. */
  readonly mode: Mode;
  readonly since?: Instant;
  /** A change that waits for a dispatcher to confirm it. */
  readonly proposed?: Mode;
  readonly hand?: HandSetting;
  /** What the last evaluation that could tell said of the four conditions for High. */
  readonly high: boolean;
  readonly conditions?: Conditions;
  /** The last resort, for as long as each is fresh. */
  readonly typed?: Pick<Conditions, "reading" | "potential">;
  readonly alerts: readonly Alert[];
  readonly alertsAt?: Instant;
  /** Why the last look for alerts failed, if it did. */
  readonly alertsFailure?: string;
  readonly alertsFailureToldAt?: Instant;
}

const AT_FIRST: ZoneState = { mode: "normal", high: false, alerts: [] };

export async function readState(op: Operation, zoneId: string): Promise<ZoneState> {
  const row = await op.db
    .selectFrom("weatherZones")
    .select("state")
    .where("zoneId", "=", zoneId)
    .executeTakeFirst();
  return row?.state ?? AT_FIRST;
}

export async function storeState(op: Operation, zoneId: string, value: ZoneState): Promise<void> {
  const state = JSON.stringify(value);
  await op.db
    .insertInto("weatherZones")
    .values({ zoneId, state })
    .onConflict((conflict) => conflict.column("zoneId").doUpdateSet({ state }))
    .execute();
}
