import { gapsInEscalation, pagingSections } from "../../paging/config.ts";
import { flagFailures } from "../../paging/failures/flag.ts";
import { pagingFailedDigest, pagingFailedReport } from "../../paging/failures/report.ts";
import { resendAlert } from "../../paging/failures/resend.ts";
import { noticeFallback, tryNextWhenFailed, tryNextWhenHeldUp } from "../../paging/fallbacks.ts";
import {
  callStep,
  callWhenTextFails,
  callWhenTextIsSlow,
  lastStep,
  raiseWhenUnable,
  remindStep,
} from "../../paging/questions/chase.ts";
import { widenToAllDispatchers } from "../../paging/questions/dispatch.ts";
import { relayAnswers } from "../../paging/questions/relay.ts";
import { roomUpdate, showAnswersInRooms } from "../../paging/questions/rooms.ts";
import { moveDeliveriesBack } from "../../paging/sending/clock.ts";
import { receiptCheck } from "../../paging/sending/receipt-check.ts";
import { stopRepeats } from "../../paging/sending/repeats.ts";
import { outageCheck } from "../../paging/sending/standby.ts";
import type { Procedure } from "../contract/procedure.ts";
import {
  ackCommand,
  correctCommand,
  disregardCommand,
  drillCommand,
  pageCommand,
  resendCommand,
  unableCommand,
  whoCommand,
} from "./commands.ts";
import { drillSections } from "./config.ts";
import { pagesView } from "./console.ts";
import { pagesOverview } from "./console-needs.ts";
import { reportView } from "./console-report.ts";
import { drillReport, weeklyDrill } from "./drill.ts";
import { getPageRoute, sendPageRoute } from "./routes.ts";

/** Any page, whatever it is about: sending free text, answering, correcting, drills, and all that paging does unasked. */
export const pagesProcedure: Procedure = {
  sections: { ...pagingSections, ...drillSections },
  gaps: gapsInEscalation,
  job: "Pages",
  commands: [
    ackCommand,
    unableCommand,
    whoCommand,
    pageCommand,
    correctCommand,
    disregardCommand,
    resendCommand,
    drillCommand,
  ],
  routes: [sendPageRoute, getPageRoute],
  views: { pages: pagesView, report: reportView },
  overview: pagesOverview,
  deadlines: [
    remindStep,
    callStep,
    lastStep,
    widenToAllDispatchers,
    pagingFailedReport,
    pagingFailedDigest,
    noticeFallback,
    resendAlert,
    receiptCheck,
    outageCheck,
    stopRepeats,
    roomUpdate,
    weeklyDrill,
    drillReport,
  ],
  listeners: [
    tryNextWhenFailed,
    tryNextWhenHeldUp,
    flagFailures,
    callWhenTextFails,
    callWhenTextIsSlow,
    relayAnswers,
    raiseWhenUnable,
    showAnswersInRooms,
    moveDeliveriesBack,
  ],
};
