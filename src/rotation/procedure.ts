import type { Procedure } from "../procedure.ts";

export const rotationProcedure: Procedure = {};
