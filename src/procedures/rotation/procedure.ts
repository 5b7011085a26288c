import type { Procedure } from "../contract/procedure.ts";
import { assignmentCommand } from "./assignments/command.ts";
import { ratingDue, ratingReminder } from "./assignments/ratings.ts";
import { tourEnd, tourNotice } from "./assignments/tours.ts";
import { followStatuses } from "./assignments/trip.ts";
import { availCommand } from "./availability/command.ts";
import { mutualAidCommand, mutualAidReminder } from "./availability/mutual-aid.ts";
import { monthlyReset } from "./availability/reset.ts";
import { checkRotation } from "./check.ts";
import { rotationCommand } from "./command.ts";
import { rotationSections } from "./config.ts";
import { ordersView } from "./console.ts";
import { suspensionEnd } from "./discipline.ts";
import { moveOffersBack, offerCall, offerExpiry, offerReminder } from "./offers/clock.ts";
import { acceptCommand, declineCommand } from "./offers/commands.ts";
import { refuseAcknowledgement, refuseStandDown } from "./offers/guards.ts";
import { noticeFailedOffer, reachCheck } from "./offers/reach.ts";
import { showOfferAnswer } from "./offers/who.ts";
import { orderCommand } from "./orders/command.ts";
import { enterOrderRoute, getOrderRoute } from "./orders/routes.ts";
import { rosterCommand } from "./roster/command.ts";
import { rosterDue } from "./roster/overdue.ts";

export const rotationProcedure: Procedure = {
  isConfigured: ({ config }) => config.rotation !== undefined,
  sections: rotationSections,
  check: checkRotation,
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
  routes: [enterOrderRoute, getOrderRoute],
  views: { orders: ordersView },
  deadlines: [
    reachCheck,
    offerReminder,
    offerCall,
    offerExpiry,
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
    refuseAcknowledgement,
    refuseStandDown,
    showOfferAnswer,
    followStatuses,
    moveOffersBack,
  ],
};
