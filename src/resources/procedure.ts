import type { Procedure } from "../procedure.ts";

export const resourcesProcedure: Procedure = {};
