import type { Resource } from "../../center/resources.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { readDesk } from "../../paging/desk.ts";
import { type ReportReference, referTo } from "./reports.ts";
import type { Availability, Status } from "./statuses.ts";
import type { StoredValues } from "./tables.ts";

/** After this, a resource that goes en route is not taken to be going to the report that recommended it. */
const RECOMMENDED_FOR_MS = HOUR;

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
  /** A recent smoke report for which the plan or a county named it, and to which nobody has committed it. */
  readonly recommendedFor: ReportReference | undefined;
}

/** Every resource as it is now, in the order of the center's file. */
export async function readResources(op: Operation): Promise<ResourceState[]> {
  const { outSince } = await readDesk(op);
  const rows = await op.db
    .selectFrom("resourceStates")
    .leftJoin("pages", (join) =>
      join
        .onRef("pages.id", "=", "recommendedBy")
        .on("createdAt", ">", after(op.now, -RECOMMENDED_FOR_MS))
        .on("closedAt", "is", null),
    )
    .selectAll("resourceStates")
    .select(["code", "title"])
    .execute();

  const stored = new Map(rows.map((row) => [row.resourceId, row]));
  return op.center.config.resources.map((resource) => {
    const row = stored.get(resource.id);
    return {
      ...resource,
      status: row?.status ?? "available",
      place: row?.place ?? null,
      away: row?.away ?? false,
      eta: row?.eta ?? null,
      reason: row?.reason ?? null,
      note: row?.note ?? null,
      reportId: row?.reportId ?? null,
      since: row?.since ?? null,
      trackedBy: outSince || row?.handedOver ? "duty-officer" : "center",
      availability: row?.availability ?? (op.center.unit(resource.unit)?.cooperator ? "unavailable" : "local"),
      recommendedFor:
        row?.recommendedBy && row.title
          ? referTo({ id: row.recommendedBy, code: row.code, title: row.title })
          : undefined,
    };
  });
}

/** Writes some of what is known of a resource, and leaves the rest. Statuses are set by `setStatuses` alone. */
export async function storeState(op: Operation, resourceId: string, values: StoredValues): Promise<void> {
  await op.db
    .insertInto("resourceStates")
    .values({ ...values, resourceId })
    .onConflict((conflict) => conflict.column("resourceId").doUpdateSet(values))
    .execute();
}
