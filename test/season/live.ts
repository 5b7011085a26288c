import { DAY, SECOND } from "../../src/kernel/clock.ts";
import { startChecks } from "./checks/index.ts";
import { planDay } from "./events/day.ts";
import { Mischief } from "./faults/mischief.ts";
import { START } from "./rig/clock.ts";
import type { Season } from "./season.ts";

/** What falls due this close together is done in one step, since each costs real time. */
const STRIDE = 5 * SECOND;
const STRIDE_WHILE_CUT_OFF = 20 * SECOND;

/**
 * Lives through a season, and yields at the end of each day. Time jumps to whatever is next, for Toneout or for
 * anyone else. After each thing that happens the gateway comes to rest, and the checks look. One that fails throws.
 */
export async function* live(season: Season, { days, density }) {
  const { clock, agenda, host, view } = season;
  const mischief = new Mischief(season, density);
  const checks = startChecks(season);

  async function step(act?: () => unknown) {
    await mischief.during(async () => {
      await act?.();
      await host.settle();
    });
    await view.refresh(act !== undefined);
    await checks.look();
  }

  await step();
  for (let day = 0; day < days; day++) {
    mischief.planDay(day, planDay(season, day));
    const end = START + (day + 1) * DAY;
    while (clock.at < end) {
      const stride = season.couldText ? STRIDE : STRIDE_WHILE_CUT_OFF;
      const dueAt = await host.nextDueAt();
      clock.moveTo(Math.min(Math.ceil(dueAt / stride) * stride, agenda.nextAt, end), season.couldText);
      await host.glanceAtClock();
      if (clock.at >= dueAt || clock.at === end) await step();
      for (let act = agenda.takeDue(); act; act = agenda.takeDue()) await step(act);
    }
    yield { day: day + 1, judged: checks.judged };
  }
}
