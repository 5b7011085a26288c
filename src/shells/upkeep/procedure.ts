import type { Procedure } from "../../procedures/contract/procedure.ts";
import { upkeepSections } from "./config.ts";
import { heldCommand, heldNotice } from "./held.ts";
import { retention } from "./retention.ts";

export const upkeepProcedure: Procedure = {
  sections: upkeepSections,
  job: "Pages",
  commands: [heldCommand],
  deadlines: [heldNotice, retention],
};
