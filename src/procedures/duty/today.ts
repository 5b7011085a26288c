import { z } from "zod";
import { isOfficer } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { type Desk, readDesk } from "../../paging/desk.ts";
import { route } from "../contract/route.ts";
import { type CheckIn, describeOutstanding, readCheckIns } from "./check-in.ts";
import { describeContact } from "./night/contacts.ts";
import type { Evening } from "./night/obstacles.ts";
import { describeDesk, readEvening } from "./night/service.ts";
import { describeSupport } from "./night/support.ts";
import { describePlanning } from "./planning.ts";
import { describeCenterStaffing } from "./staffing/center.ts";
import { describeStaffing, readUnitsToday, type UnitToday } from "./staffing/reports.ts";

export interface Today extends Evening {
  readonly desk: Desk;
  readonly units: readonly UnitToday[];
  readonly checkIns: readonly CheckIn[];
}

async function readToday(op: Operation): Promise<Today> {
  return {
    ...(await readEvening(op)),
    desk: await readDesk(op),
    units: await readUnitsToday(op),
    checkIns: await readCheckIns(op),
  };
}

export const dayCommand: Command = {
  name: "day",
  usage: "day",
  summary: "Show today: service, planning level, staffing, check-ins and night contacts",
  may: isOfficer,
  async run(op, words) {
    if (hasWords(words)) throw new NotUnderstood("Send DAY alone for today's summary.");
    const { desk, planning, units, checkIns, support, contacts } = await readToday(op);
    const outstanding = describeOutstanding(op, checkIns).join("; ");
    return [
      describeDesk(op, desk),
      describePlanning(planning),
      await describeCenterStaffing(op),
      ...units.map(describeStaffing),
      ...(checkIns.length > 0
        ? [`Evening check-in ${outstanding ? `outstanding: ${outstanding}` : "complete"}.`]
        : []),
      ...[...support.map(describeSupport), ...contacts.map(describeContact)].map((line) => `${line}.`),
    ].join("\n");
  },
};

export const dayRoute = route({
  method: "GET",
  path: "/day",
  may: isOfficer,
  summary: "Whether the center is in service, its planning level, and each unit's duty officer and reports",
  response: z.object({
    inService: z.boolean(),
    onCall: z.string().nullable(),
    planningLevel: z.int(),
    units: z.array(
      z.object({
        id: z.string(),
        dutyOfficer: z.string().nullable(),
        staffed: z.array(z.string()).nullable(),
        checkedIn: z.boolean().nullable(),
      }),
    ),
  }),
  async run(op) {
    const { desk, planning, checkIns } = await readToday(op);
    return {
      inService: !desk.outSince,
      onCall: desk.onCall?.id ?? null,
      planningLevel: planning.level,
      units: (await readUnitsToday(op, op.center.config.units)).map(({ unit, dutyOfficer, report }) => ({
        id: unit.id,
        dutyOfficer: dutyOfficer?.id ?? null,
        staffed: report?.staffed ?? null,
        checkedIn: checkIns.find((checkIn) => checkIn.unit.id === unit.id)?.confirmed ?? null,
      })),
    };
  },
});
