import type { Config, Problem } from "../../center/config.ts";
import { repeats } from "../../center/repeats.ts";
import type { Procedure } from "../contract/procedure.ts";
import { nameZonesAndSteps } from "./checklist.ts";
import { checklistCommand, tickCommand } from "./commands/checklist.ts";
import { modeCommand } from "./commands/mode.ts";
import { staffingCommand } from "./commands/staffing.ts";
import { weatherCommand } from "./commands/weather.ts";
import { modeSections } from "./config.ts";
import { modesOverview, modesView } from "./console.ts";
import { lookAhead, turningPoint, zoneEvaluation } from "./evaluation.ts";
import { proposalReminder } from "./proposals.ts";
import { replaceChief, STAFFING } from "./question.ts";
import { recommendResponse } from "./response.ts";
import { evaluateRoute, listZonesRoute, recordRoute } from "./routes.ts";
import { alertCheck, requestedEvaluation, scheduledAlertChecks, scheduledEvaluations } from "./schedule.ts";
import { pageStateContact, pageStateOnCorrection, pageStateOnWord } from "./state-area.ts";

export const modesProcedure: Procedure = {
  isConfigured: ({ config }) => config.weatherZones.length > 0,
  sections: modeSections,
  references: { "responseZones.*.weatherZone": "weatherZones" },
  check,
  job: "Weather and modes",
  commands: [modeCommand, weatherCommand, staffingCommand, tickCommand, checklistCommand],
  questions: [STAFFING],
  routes: [listZonesRoute, evaluateRoute, recordRoute],
  views: { modes: modesView },
  overview: modesOverview,
  deadlines: [
    scheduledEvaluations,
    scheduledAlertChecks,
    zoneEvaluation,
    alertCheck,
    requestedEvaluation,
    lookAhead,
    turningPoint,
    proposalReminder,
  ],
  listeners: [
    recommendResponse,
    pageStateContact,
    pageStateOnCorrection,
    pageStateOnWord,
    replaceChief,
    nameZonesAndSteps,
  ],
};

function check({ weatherZones, responseZones, dispatchModes }: Config): Problem[] {
  const needsResponses = !dispatchModes.responses && responseZones.some(({ weatherZone }) => weatherZone);
  const message = "is missing, and a response zone names a weather zone. List what is sent in each mode.";
  return [
    ...repeats("weatherZones", weatherZones, "id"),
    ...(needsResponses ? [{ path: ["dispatchModes", "responses"], message }] : []),
  ];
}
