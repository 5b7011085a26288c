import type { Procedure } from "../procedure.ts";

export const incidentsProcedure: Procedure = {};
