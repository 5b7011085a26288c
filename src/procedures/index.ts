import type { Config } from "../center/config.ts";
import type { Problem } from "../center/references.ts";
import { upkeepProcedure } from "../shells/upkeep/procedure.ts";
import { cadProcedure } from "./cad/procedure.ts";
import { callOutsProcedure } from "./call-outs/procedure.ts";
import { commandsProcedure } from "./commands/procedure.ts";
import type { Procedure } from "./contract/procedure.ts";
import { coverageProcedure } from "./coverage/procedure.ts";
import { deskProcedure, dutyDayProcedure } from "./duty/procedure.ts";
import { growingFireProcedure, incidentsProcedure } from "./incidents/procedure.ts";
import { modesProcedure } from "./modes/procedure.ts";
import { pagingProcedure } from "./pages/procedure.ts";
import { resourcesProcedure } from "./resources/procedure.ts";
import { rotationProcedure } from "./rotation/procedure.ts";
import { smokeProcedure } from "./smoke/procedure.ts";

const RULES: readonly Procedure[] = [
  smokeProcedure,
  // It claims "1042 available 20 min", which the next would take for an unclear acknowledgement.
  callOutsProcedure,
  pagingProcedure,
  // It chooses the resources of a draft, which the next then checks.
  modesProcedure,
  resourcesProcedure,
  deskProcedure,
  dutyDayProcedure,
  rotationProcedure,
  incidentsProcedure,
  growingFireProcedure,
  coverageProcedure,
  cadProcedure,
  upkeepProcedure,
];

/** In the order that `commands` lists them and that listeners are heard. */
export const PROCEDURES: readonly Procedure[] = [...RULES, commandsProcedure(RULES)];

export function checkProcedures(config: Config): Problem[] {
  return PROCEDURES.flatMap((procedure) => procedure.check?.(config) ?? []);
}
