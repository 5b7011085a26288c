import type { Procedure } from "../contract/procedure.ts";
import { promptNextToArrive } from "./arrivals.ts";
import { nameIncidents } from "./choosing.ts";
import { closeWhenStoodDown } from "./closing.ts";
import { closeCommand, mergeCommand, reopenCommand } from "./commands/close.ts";
import { clicrsCommand, commandCommand, fastAttackCommand } from "./commands/command.ts";
import { confirmCommand, nameCommand } from "./commands/confirm.ts";
import { progressCommands } from "./commands/progress.ts";
import { releaseCommand } from "./commands/release.ts";
import {
  delegationCommand,
  relievedCommand,
  sizeUpCommand,
  stagingCommand,
  unifiedCommand,
} from "./commands/reports.ts";
import { lawCommand, strikeTeamCommand } from "./commands/requests.ts";
import { incidentCommand, timelineCommand } from "./commands/show.ts";
import { teamCommands } from "./commands/teams.ts";
import { incidentSections } from "./config.ts";
import { incidentsView } from "./console.ts";
import { knowWhoIsOnAFire } from "./involvement.ts";
import { addCountyGroups, nameFirstDecision, openIncident } from "./opening.ts";
import { reliefDue } from "./relief.ts";
import { listIncidentsRoute, timelineRoute } from "./routes.ts";
import { keepTimelines } from "./timeline.ts";

/** Every smoke report is an incident until it is closed. It needs no configuration, and sends nothing unasked. */
export const incidentsProcedure: Procedure = {
  commands: [
    incidentCommand,
    nameCommand,
    confirmCommand,
    ...progressCommands,
    releaseCommand,
    closeCommand,
    reopenCommand,
    mergeCommand,
    timelineCommand,
  ],
  routes: [listIncidentsRoute, timelineRoute],
  views: { incidents: incidentsView },
  listeners: [addCountyGroups, openIncident, closeWhenStoodDown, keepTimelines, knowWhoIsOnAFire, nameIncidents],
};

/** A fire that grows, from its size-up to the Type 3 team. */
export const growingFireProcedure: Procedure = {
  isConfigured: ({ config }) => config.incidents !== undefined,
  sections: incidentSections,
  check: ({ incidents }) =>
    incidents && incidents.relief.warnBefore >= incidents.relief.within
      ? [{ path: ["incidents", "relief", "warnBefore"], message: "is not less than within. Make it shorter." }]
      : [],
  commands: [
    sizeUpCommand,
    commandCommand,
    fastAttackCommand,
    clicrsCommand,
    lawCommand,
    stagingCommand,
    strikeTeamCommand,
    ...teamCommands,
    unifiedCommand,
    delegationCommand,
    relievedCommand,
  ],
  deadlines: [reliefDue],
  listeners: [nameFirstDecision, promptNextToArrive],
};
