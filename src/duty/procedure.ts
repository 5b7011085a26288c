import type { Procedure } from "../procedure.ts";

export const dutyProcedure: Procedure = {};
