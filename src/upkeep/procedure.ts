import type { Procedure } from "../procedure.ts";
import { heldCommand, heldNotice } from "./held.ts";
import { retention } from "./retention.ts";

export const upkeepProcedure: Procedure = {
  commands: [heldCommand],
  deadlines: [heldNotice, retention],
};
