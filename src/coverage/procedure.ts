import type { Procedure } from "../procedure.ts";

export const coverageProcedure: Procedure = {};
