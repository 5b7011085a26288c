import { Gazetteer } from "./gazetteer.ts";
import { Survey } from "./survey.ts";

/** What a center knows of its ground. It is all in memory, so no report waits for a file or a service. */
export interface Atlas {
  readonly survey: Survey;
  readonly gazetteer: Gazetteer;
}

declare module "../../kernel/operations/operation.ts" {
  interface Setup {
    /** Absent until the map's files have been read. */
    readonly atlas?: Atlas;
  }
}

export const EMPTY_ATLAS: Atlas = { survey: new Survey([], []), gazetteer: new Gazetteer([]) };
