import { cadProcedure } from "./cad/procedure.ts";
import { callOutsProcedure } from "./call-outs/procedure.ts";
import type { Procedure } from "./contract/procedure.ts";
import { coverageProcedure } from "./coverage/procedure.ts";
import { deskProcedure, dutyDayProcedure } from "./duty/procedure.ts";
import { growingFireProcedure, incidentsProcedure } from "./incidents/procedure.ts";
import { messagesProcedure } from "./messages/procedure.ts";
import { modesProcedure } from "./modes/procedure.ts";
import { pagesProcedure } from "./pages/procedure.ts";
import { peopleProcedure } from "./people/procedure.ts";
import { resourcesProcedure } from "./resources/procedure.ts";
import { rotaProcedure } from "./rota/procedure.ts";
import { rotationProcedure } from "./rotation/procedure.ts";
import { smokeProcedure } from "./smoke/procedure.ts";
import { webhooksProcedure } from "./webhooks/procedure.ts";

/** In the order that `commands` lists them and that listeners are heard. */
export const DISPATCH_PROCEDURES: readonly Procedure[] = [
  smokeProcedure,
  callOutsProcedure(growingFireProcedure, coverageProcedure),
  pagesProcedure,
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
  messagesProcedure,
  peopleProcedure,
  rotaProcedure,
  webhooksProcedure,
];
