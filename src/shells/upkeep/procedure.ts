import type { Procedure } from "../../procedures/contract/procedure.ts";
import { heldCommand, heldNotice } from "./held.ts";
import { retention } from "./retention.ts";

export const upkeepProcedure: Procedure = {
  commands: [heldCommand],
  deadlines: [heldNotice, retention],
};
