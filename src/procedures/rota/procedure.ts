import type { Procedure } from "../contract/procedure.ts";
import { calendarCheck, followCalendars } from "./calendars.ts";
import { myShiftsView, rotaView } from "./console.ts";
import { dailyReview, reviewAfterChange, reviewRevisions } from "./faults.ts";
import { sheetRoutes } from "./importing.ts";
import { leaveRoutes } from "./leave.ts";
import { rotaCommand } from "./own-shifts.ts";
import { shiftRoutes } from "./shift-routes.ts";

/** Keeping the rota: its shifts and leave, where they come from, and what is wrong with it. */
export const rotaProcedure: Procedure = {
  job: "Yourself",
  commands: [rotaCommand],
  routes: [...shiftRoutes, ...sheetRoutes, ...leaveRoutes],
  views: { rota: rotaView, myShifts: myShiftsView },
  deadlines: [calendarCheck, dailyReview, reviewAfterChange],
  listeners: [reviewRevisions, followCalendars],
};
