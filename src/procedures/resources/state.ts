import { sql } from "kysely";
import type { Resource } from "../../center/resources.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { readDesk } from "../../paging/desk.ts";
import { type ReportReference, referTo } from "./reports.ts";
import type { Availability, Status } from "./statuses.ts";
import { isAvailable } from "./statuses.ts";
import type { StoredValues } from "./tables.ts";

/** A fire that nobody closes must not keep its engines from the next day's. */
const HELD_FOR_MS = 12 * HOUR;

export const TRACKERS = ["center", "duty-officer"] as const;
export type Tracker = (typeof TRACKERS)[number];

export interface Whereabouts {
  readonly status: Status;
  readonly place: string | null;
  /** Has left its station, and has not been said to be back. */
  readonly away: boolean;
  /** The page of the smoke report that it is committed to, or returning from. */
  readonly reportId: string | null;
}

/** What was said with its status. None of it outlasts that status. */
export interface Details {
  readonly eta: Date | null;
  /** Why it is out of service. */
  readonly reason: string | null;
  readonly note: string | null;
}

export interface ResourceState extends Resource, Whereabouts, Details {
  /** Null if it has never been statused, and is only taken to be available. */
  readonly since: Date | null;
  readonly trackedBy: Tracker;
  readonly availability: Availability;
  /** The number of the smoke report that it is committed to, or returning from. */
  readonly reportCode: number | null;
  readonly heardAt: Date | null;
  readonly isChecked: boolean;
  /** The smoke report that the plan or a county recommended it for, until it is statused or released. */
  readonly heldFor: ReportReference | undefined;
}

const selectStates = prepare((db, $: Slots<{ heldSince: Date }>) =>
  db
    .selectFrom("resourceStates")
    .leftJoin("pages as held", (join) =>
      join.onRef("held.id", "=", "recommendedBy").on("heardAt", ">", $.heldSince),
    )
    .leftJoin("pages as report", "report.id", "reportId")
    .select(["resourceId", "status", "place", "since", "eta", "reason", "note", "away", "handedOver", "reportId"])
    .select(["heardAt", "isChecked", "recommendedBy", "availability"])
    .select(["held.code", "held.title", "report.code as reportCode"]),
);

/** Every resource as it is now, in the order of the center's file. */
export async function readResources(op: Operation): Promise<ResourceState[]> {
  const { outSince } = await readDesk(op);
  const rows = await op.transaction.read(selectStates({ heldSince: after(op.now, -HELD_FOR_MS) }));

  const stored = new Map(rows.map((row) => [row.resourceId, row]));
  return op.center.config.resources.map((resource) => {
    const row = stored.get(resource.id);
    return {
      status: row?.status ?? "available",
      place: row?.place ?? null,
      away: row?.away ?? false,
      eta: row?.eta ?? null,
      reason: row?.reason ?? null,
      note: row?.note ?? null,
      reportId: row?.reportId ?? null,
      reportCode: row?.reportCode ?? null,
      since: row?.since ?? null,
      heardAt: row?.heardAt ?? null,
      isChecked: row?.isChecked ?? false,
      trackedBy: outSince || row?.handedOver ? "duty-officer" : "center",
      availability: row?.availability ?? (op.center.unit(resource.unit)?.cooperator ? "unavailable" : "local"),
      heldFor:
        row?.recommendedBy && row.title
          ? referTo({ id: row.recommendedBy, code: row.code, title: row.title })
          : undefined,
      // Last, since Node 20 takes a hundred times as long to add so many fields after a spread.
      ...resource,
    };
  });
}

const upsertState = prepare((db, $: Slots<StoredValues & { resourceId: string }>) =>
  db
    .insertInto("resourceStates")
    .values($)
    .onConflict((conflict) => conflict.column("resourceId").doUpdateSet($)),
);

/** Writes some of what is known of a resource, and leaves the rest. Statuses are set by `setStatuses` alone. */
export async function storeState(op: Operation, resourceId: string, values: StoredValues): Promise<void> {
  op.transaction.write(upsertState({ resourceId, ...values }));
}

/** Points all that is on some reports, or held for them, at one, and gives them its place or name. */
export async function moveToReport(
  op: Operation,
  fromIds: readonly string[],
  { id, place }: ReportReference,
): Promise<void> {
  await op.db
    .updateTable("resourceStates")
    .set({ reportId: id, place: sql`case status when 'returning' then place else ${place} end` })
    .where("reportId", "in", fromIds)
    .execute();
  await op.db
    .updateTable("resourceStates")
    .set({ recommendedBy: id })
    .where("recommendedBy", "in", fromIds)
    .execute();
}

/** It is on one of these reports, returning from one, or held for one. */
export function isFor({ reportId, heldFor }: ResourceState, reportIds: readonly string[]): boolean {
  return reportIds.includes(heldFor?.id ?? reportId ?? "");
}

/** One that is returning can be turned round. */
export function canBeSent(resource: ResourceState): boolean {
  return isAvailable(resource) || (resource.status === "returning" && !resource.heldFor);
}
