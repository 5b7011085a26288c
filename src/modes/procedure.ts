import type { Procedure } from "../procedure.ts";

export const modesProcedure: Procedure = {};
