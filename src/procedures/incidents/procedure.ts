import type { Procedure } from "../contract/procedure.ts";
import { holdInStaging, promptNextToArrive } from "./arrivals.ts";
import { nameIncidents } from "./choosing.ts";
import { closeWhenStoodDown } from "./closing.ts";
import { clicrsCommand } from "./commands/clicrs.ts";
import { closeCommand, mergeCommand, reopenCommand } from "./commands/close.ts";
import { commandCommand, fastAttackCommand } from "./commands/command.ts";
import { confirmCommand, nameCommand } from "./commands/confirm.ts";
import { noteCommand, progressCommands } from "./commands/progress.ts";
import { releaseCommand } from "./commands/release.ts";
import { relievedCommand } from "./commands/relieved.ts";
import {
  delegationCommand,
  registryCommand,
  sizeUpCommand,
  stagingCommand,
  supervisorCommand,
  unifiedCommand,
} from "./commands/reports.ts";
import { lawCommand, strikeTeamCommand } from "./commands/requests.ts";
import { sendCommand } from "./commands/send.ts";
import { incidentCommand, timelineCommand } from "./commands/show.ts";
import { teamCommands } from "./commands/teams.ts";
import { zoneCommand } from "./commands/zone.ts";
import { incidentSections } from "./config.ts";
import { incidentsView } from "./console.ts";
import { pageOfficersOfJoiners, tellOfLosses } from "./crews.ts";
import { knowWhoIsOnAFire } from "./involvement.ts";
import { addCountyGroups, nameFirstDecision, openIncident } from "./opening.ts";
import { REPORT_QUESTION } from "./question.ts";
import { reliefDue } from "./relief.ts";
import { followCorrection, listIncidentsAsCalls } from "./report.ts";
import { downloadRoutes, listIncidentsRoute, timelineRoute } from "./routes.ts";
import { takeSizeUps } from "./size-ups.ts";
import { confirmTeamRequest } from "./teams.ts";
import { keepTimelines } from "./timeline.ts";

/** Every smoke report is an incident until it is closed. It needs no configuration, and sends nothing unasked. */
export const incidentsProcedure: Procedure = {
  job: "Fires",
  commands: [
    incidentCommand,
    nameCommand,
    confirmCommand,
    sendCommand,
    releaseCommand,
    zoneCommand,
    sizeUpCommand,
    commandCommand,
    fastAttackCommand,
    clicrsCommand,
    lawCommand,
    stagingCommand,
    supervisorCommand,
    unifiedCommand,
    delegationCommand,
    relievedCommand,
    noteCommand,
    ...progressCommands,
    closeCommand,
    reopenCommand,
    mergeCommand,
    timelineCommand,
  ],
  questions: [REPORT_QUESTION],
  routes: [listIncidentsRoute, timelineRoute, ...downloadRoutes],
  views: { incidents: incidentsView },
  deadlines: [reliefDue],
  listeners: [
    addCountyGroups,
    openIncident,
    closeWhenStoodDown,
    keepTimelines,
    knowWhoIsOnAFire,
    nameIncidents,
    listIncidentsAsCalls,
    followCorrection,
    promptNextToArrive,
    pageOfficersOfJoiners,
    tellOfLosses,
    takeSizeUps,
    holdInStaging,
  ],
};

/** The teams that a growing fire calls for, and the prompts that lead to them. */
export const growingFireProcedure: Procedure = {
  isConfigured: ({ config }) => config.incidents !== undefined,
  sections: incidentSections,
  check: ({ incidents }) =>
    incidents && incidents.relief.warnBefore >= incidents.relief.within
      ? [{ path: ["incidents", "relief", "warnBefore"], message: "is not less than within. Make it shorter." }]
      : [],
  job: "A growing fire",
  commands: [strikeTeamCommand, ...teamCommands, registryCommand],
  listeners: [nameFirstDecision, confirmTeamRequest],
};
