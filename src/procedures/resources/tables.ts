import type { Generated, Updateable } from "kysely";
import type { Availability, Status } from "./statuses.ts";

interface ResourceStatesTable {
  resourceId: string;
  status: Generated<Status>;
  place: string | null;
  since: Date | null;
  eta: Date | null;
  reason: string | null;
  note: string | null;
  away: Generated<boolean>;
  /** Its duty officer tracks it even while the center is in service. */
  handedOver: Generated<boolean>;
  reportId: string | null;
  /** The latest smoke report that recommended it, until its status is next set. */
  recommendedBy: string | null;
  /** Null until someone sets it. */
  availability: Availability | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    resourceStates: ResourceStatesTable;
  }
}

export type StoredValues = Omit<Updateable<ResourceStatesTable>, "resourceId">;
