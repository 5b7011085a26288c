import { isManager } from "../../center/actors.ts";
import { describeDuration } from "../../kernel/clock.ts";
import { clockSetBack } from "../../kernel/operations/clock-watch.ts";
import { log } from "../../kernel/operations/log.ts";
import { tellDispatch } from "../../paging/notices.ts";
import type { Procedure } from "../../procedures/contract/procedure.ts";
import type { Warning } from "./warnings.ts";
import { readWarnings, warningReminder } from "./warnings.ts";

declare module "../../procedures/contract/view.ts" {
  interface Overview {
    readonly warnings: readonly Warning[];
  }
}

const tellOfClock = clockSetBack.on(async (op, { ms }) => {
  const step = describeDuration(ms);
  const title = `The clock was set back by ${step}`;
  op.logger.warn(title);
  await log(op, "clock.set-back", title);
  await tellDispatch(op, { title, priority: "announcement", template: "clock-set-back", variables: { step } });
});

/** Tells dispatch what is wrong with the gateway itself. */
export const healthProcedure: Procedure = {
  overview: async (op) => ({ warnings: isManager(op.actor) ? await readWarnings(op) : [] }),
  deadlines: [warningReminder],
  listeners: [tellOfClock],
};
