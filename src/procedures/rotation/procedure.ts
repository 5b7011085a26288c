import type { Procedure } from "../contract/procedure.ts";
import { assignmentCommand } from "./assignments/command.ts";
import { ratingDue, ratingReminder } from "./assignments/ratings.ts";
import { nameAssignments } from "./assignments/records.ts";
import { tourEnd, tourNotice } from "./assignments/tours.ts";
import { followStatuses, sayOnce } from "./assignments/trip.ts";
import { availCommand } from "./availability/command.ts";
import { MUTUAL_AID } from "./availability/mutual-aid.ts";
import { mutualAidCommand, mutualAidReminder } from "./availability/mutual-aid-command.ts";
import { monthlyReset } from "./availability/reset.ts";
import { warnIfNotOffered } from "./availability/warning.ts";
import { checkRotation } from "./check.ts";
import { rotationCommand } from "./command.ts";
import { rotationSections } from "./config.ts";
import { ordersView } from "./console.ts";
import { suspensionEnd } from "./discipline.ts";
import { holdExpiry, moveOffersBack } from "./offers/clock.ts";
import { acceptCommand, declineCommand } from "./offers/commands.ts";
import { refuseStandDown } from "./offers/page.ts";
import { OFFER } from "./offers/question.ts";
import { noticeFailedOffer, reachCheck } from "./offers/reach.ts";
import { showOfferAnswer } from "./offers/who.ts";
import { orderCommand } from "./orders/command.ts";
import { enterOrderRoute, getOrderRoute } from "./orders/routes.ts";
import { postedListsRoute } from "./posting.ts";
import { rosterCommand } from "./roster/command.ts";
import { rosterDue } from "./roster/overdue.ts";

export const rotationProcedure: Procedure = {
  isConfigured: ({ config }) => config.rotation !== undefined,
  sections: rotationSections,
  references: { "rotation.lists.*.*": "units", "rotation.lastDispatched.#": "units" },
  check: checkRotation,
  job: "Orders",
  commands: [
    orderCommand,
    acceptCommand,
    declineCommand,
    rosterCommand,
    assignmentCommand,
    availCommand,
    mutualAidCommand,
    rotationCommand,
  ],
  questions: [OFFER, MUTUAL_AID],
  routes: [enterOrderRoute, getOrderRoute, postedListsRoute],
  views: { orders: ordersView },
  deadlines: [
    reachCheck,
    holdExpiry,
    rosterDue,
    tourNotice,
    tourEnd,
    ratingReminder,
    ratingDue,
    suspensionEnd,
    monthlyReset,
    mutualAidReminder,
  ],
  listeners: [
    noticeFailedOffer,
    refuseStandDown,
    showOfferAnswer,
    followStatuses,
    sayOnce,
    warnIfNotOffered,
    nameAssignments,
    moveOffersBack,
  ],
};
