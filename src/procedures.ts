import { commandsProcedure } from "./commands/procedure.ts";
import { pagingProcedure } from "./paging/procedure.ts";
import type { Procedure } from "./procedure.ts";
import { smokeProcedure } from "./smoke/procedure.ts";

const RULES: readonly Procedure[] = [smokeProcedure, pagingProcedure];

/** In the order that `commands` lists them and that listeners are heard. */
export const PROCEDURES: readonly Procedure[] = [...RULES, commandsProcedure(RULES)];
