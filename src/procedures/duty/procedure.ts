import type { Config, Problem } from "../../center/config.ts";
import { problemIf } from "../../center/config.ts";
import type { Procedure } from "../contract/procedure.ts";
import { CHECK_IN, checkInOverdue, eveningCheckIn, noteCheckIns } from "./check-in.ts";
import { dutyDayOf, dutySections, rotaSections } from "./config.ts";
import { dailyView, planningOverview } from "./console.ts";
import { confirmByAnswering, followRevisions, handOverDue, TAKING_OVER } from "./hand-over.ts";
import { followCallIn } from "./night/call-in.ts";
import { nightCommand } from "./night/contact-command.ts";
import { exemptFromChecks, noteConfirmedContact } from "./night/contacts.ts";
import { dueInService, dueOpen } from "./night/dawn.ts";
import { noteLostContacts } from "./night/departures.ts";
import { onCallCommand, wakeCommand } from "./night/on-call.ts";
import { NIGHT_CONTACT } from "./night/question.ts";
import { rememberRadio } from "./night/radio.ts";
import { centerCommand, noteOutOfService } from "./night/service.ts";
import { supportCommand } from "./night/support.ts";
import { forgetWhenLeft, promptWhenOut, warnLateStarters } from "./night/unattended.ts";
import { fdoCommand, handBack } from "./officers.ts";
import { planningCommand } from "./planning.ts";
import { shiftsCommand } from "./shifts.ts";
import { dailyCommand, sameCommand } from "./staffing/commands.ts";
import { staffingReminder, staffingSummary } from "./staffing/morning.ts";
import { dayCommand, dayRoute } from "./today.ts";

/** Who is on duty, and whether the center is in service. It needs no configuration, and sends nothing unasked. */
export const deskProcedure: Procedure = {
  isConfigured: ({ config: { units, people } }) =>
    units.length > 0 || people.some(({ roles }) => roles.includes("dispatcher")),
  job: "The duty day",
  commands: [fdoCommand, onCallCommand, wakeCommand, centerCommand, shiftsCommand, nightCommand],
  sections: rotaSections,
  questions: [NIGHT_CONTACT, TAKING_OVER],
  routes: [dayRoute],
  deadlines: [handBack, handOverDue],
  listeners: [
    followRevisions,
    confirmByAnswering,
    noteOutOfService,
    followCallIn,
    noteConfirmedContact,
    noteLostContacts,
    forgetWhenLeft,
    warnLateStarters,
    promptWhenOut,
    exemptFromChecks,
  ],
};

/** The day by the clock, from the morning's staffing to the night's hand-overs. */
export const dutyDayProcedure: Procedure = {
  isConfigured: ({ config }) => config.dutyDay !== undefined,
  sections: dutySections,
  references: { "dutyDay.emergencyContacts.#": "jurisdictions", "dutyDay.emergencyContacts.*": "people" },
  check,
  job: "The duty day",
  commands: [dailyCommand, sameCommand, dayCommand, supportCommand, planningCommand],
  questions: [CHECK_IN],
  views: { daily: dailyView },
  overview: planningOverview,
  deadlines: [staffingReminder, staffingSummary, eveningCheckIn, checkInOverdue, dueInService, dueOpen],
  listeners: [noteCheckIns, rememberRadio],
};

function check(config: Config): Problem[] {
  const { remindAt, staffingBy } = dutyDayOf(config);
  const message = `(${remindAt}) is not before staffingBy (${staffingBy}). Set it earlier.`;
  return problemIf(remindAt >= staffingBy, ["dutyDay", "remindAt"], message);
}
