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
  /** The last word of it, or when it was held. */
  heardAt: Date | null;
  /** Dispatch has been told of its silence since then. */
  isChecked: Generated<boolean>;
  /** The smoke report that it is held for. */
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
