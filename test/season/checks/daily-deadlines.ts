import { DAY, MINUTE } from "../../../src/kernel/clock.ts";
import { RULES, UNITS } from "../center.ts";
import type { Moment } from "../rig/clock.ts";
import { follow } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

const WALL_CLOCK = new Intl.DateTimeFormat("en-GB", { timeZone: RULES.timeZone, timeStyle: "short" });

/** Each duty officer is asked for the evening check-in every day, and again only if the server's clock passes its hour again. */
export const dailyDeadlines: Check = ({ journal, clock, view, host }, count) => {
  const newlyPublished = follow(journal.published);
  const units = UNITS.map(({ id }) => ({ id, mayAsk: 0, askedAt: 0, owedSince: undefined as Moment | undefined }));
  let minute = Math.floor(clock.now().getTime() / MINUTE);

  return () => {
    const now = Math.floor(clock.now().getTime() / MINUTE);
    while (minute < now)
      if (WALL_CLOCK.format(++minute * MINUTE) === RULES.checkInAt)
        for (const unit of units)
          Object.assign(unit, {
            mayAsk: 1,
            owedSince: clock.at > unit.askedAt + DAY / 2 ? clock.moment : undefined,
          });
    // Set back before anything could be done about it, the hour is still to come.
    if (now < minute) for (const unit of units) unit.owedSince = undefined;
    minute = now;

    for (const { type, page } of newlyPublished()) {
      if (type !== "page.sent" || page.kind !== "evening-check-in") continue;
      const unit = units.find(({ id }) => page.title.endsWith(id));
      if (unit.mayAsk-- === 0) throw new Violation(`${page.title} was asked again`, ["check-in"]);
      Object.assign(unit, { askedAt: clock.at, owedSince: undefined });
      count("evening check-ins");
    }
    for (const unit of host.isWell ? units : []) {
      if (!view.dutyOfficers.get(unit.id)) unit.owedSince = undefined;
      if (unit.owedSince && clock.isPast(unit.owedSince))
        throw new Violation(`The evening check-in of ${unit.id} was never asked`, ["check-in"]);
    }
  };
};
