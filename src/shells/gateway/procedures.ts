import { commandsProcedure } from "../../procedures/commands/procedure.ts";
import type { Procedure } from "../../procedures/contract/procedure.ts";
import { DISPATCH_PROCEDURES } from "../../procedures/index.ts";
import { accessProcedure } from "../access/procedure.ts";
import { healthProcedure } from "../health/procedure.ts";
import { upkeepProcedure } from "../upkeep/procedure.ts";

const LISTED = [...DISPATCH_PROCEDURES, accessProcedure, upkeepProcedure, healthProcedure];

/** All that a gateway runs: the dispatch procedures, its own access, upkeep and health, and the command that lists their commands. */
export const PROCEDURES: readonly Procedure[] = [...LISTED, commandsProcedure(LISTED)];
