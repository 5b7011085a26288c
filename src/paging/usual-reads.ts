import { selectDesk } from "./desk.ts";
import { selectNamings } from "./duty-officers.ts";
import { selectOptOuts } from "./plan.ts";

/** What must be known before anyone can be paged or answered. */
export const USUAL_READS = [selectDesk({}), selectNamings({}), selectOptOuts({})];
