import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { readDesk } from "../../../paging/desk.ts";
import { everyDispatcher } from "../../../paging/recipients.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { dutyDayOf } from "../config.ts";
import { dailyAt } from "../schedule.ts";
import { callInDispatchers } from "./call-in.ts";
import { endContact } from "./contacts.ts";
import { readEvening } from "./service.ts";

export const dueInService: Deadline = {
  kind: "center.due",
  next: dailyAt(({ inServiceBy }) => inServiceBy),
  async fire(op) {
    const { inServiceBy, opensAt } = dutyDayOf(op.center.config);
    const { resources, support, contacts, planning } = await readEvening(op);
    if (!(await readDesk(op)).outSince) {
      // It never went out. Left standing, last night's confirmations would pass for tonight's.
      for (const { incident } of contacts) await endContact(op, incident);
      return;
    }
    const incidents = [...new Set([...contacts, ...support].map(({ name }) => name))];
    const staffed = incidents.length > 0 ? incidents : resources.filter(isCommitted).map(({ id }) => id);
    if (staffed.length > 0 || !opensAt || planning.cover === "required")
      await pageEveryone(op, inServiceBy, staffed);
  },
};

export const dueOpen: Deadline = {
  kind: "center.opens",
  next: dailyAt(({ opensAt }) => opensAt),
  async fire(op) {
    const { opensAt } = dutyDayOf(op.center.config);
    if (opensAt && (await readDesk(op)).outSince) await pageEveryone(op, opensAt, []);
  },
};

async function pageEveryone(op: Operation, dueAt: string, staffed: readonly string[]): Promise<void> {
  const why = `not in service by ${dueAt}${staffed.length > 0 ? `, with ${listed(staffed)} staffed` : ""}`;
  await callInDispatchers(op, why, everyDispatcher(op));
}
