import type { Procedure } from "../procedure.ts";
import { ackCommand, unableCommand } from "./answers/commands.ts";
import { relayAnswers } from "./answers/relay.ts";
import { roomUpdate, showAnswersInRooms } from "./answers/rooms.ts";
import {
  correctCommand,
  disregardCommand,
  drillCommand,
  pageCommand,
  resendCommand,
  whoCommand,
} from "./commands.ts";
import { drillReport, weeklyDrill } from "./drill.ts";
import { callStep, callWhenTextFails, lastStep, raiseWhenUnable } from "./escalation/chase.ts";
import { flagFailures } from "./failures/flag.ts";
import { pagingFailedDigest, pagingFailedReport } from "./failures/report.ts";
import { fallBackOnBounce, noticeFallback } from "./notices.ts";
import { getPageRoute, sendPageRoute } from "./routes.ts";
import { receiptCheck } from "./sending/receipt-check.ts";

export const pagingProcedure: Procedure = {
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
  deadlines: [
    callStep,
    lastStep,
    pagingFailedReport,
    pagingFailedDigest,
    noticeFallback,
    receiptCheck,
    roomUpdate,
    weeklyDrill,
    drillReport,
  ],
  listeners: [fallBackOnBounce, flagFailures, callWhenTextFails, relayAnswers, raiseWhenUnable, showAnswersInRooms],
};
