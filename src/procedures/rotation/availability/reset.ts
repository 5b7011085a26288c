import { nextTimeOfDay } from "../../../kernel/clock.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { readResources } from "../../resources/state.ts";
import { tellAgencies } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { setAvailability } from "./setting.ts";

const MONDAY = 1;

/** On each month's first Monday, as in IROC, cooperators' resources become unavailable until statused again. */
export const monthlyReset: Deadline = {
  kind: "rotation.monthly-reset",
  next: ({ center }, since) =>
    center.config.rotation &&
    nextTimeOfDay(
      since,
      rotationOf(center).resetAt,
      center.timeZone,
      ({ dayOfWeek, day }) => dayOfWeek === MONDAY && day <= 7,
    ),
  async fire(op) {
    const resources = await readResources(op);
    for (const { id: unitId, name } of op.center.config.units.filter(({ cooperator }) => cooperator)) {
      const own = resources.filter(({ unit }) => unit === unitId);
      const statused = own.filter(({ availability }) => availability !== "unavailable");
      const [example] = [...statused, ...own];
      if (!example) continue;
      for (const { id } of own) await setAvailability(op, id, "unavailable");
      await tellAgencies(op, [unitId], {
        title: `Monthly reset: ${name} is unavailable`,
        template: "availability-reset",
        variables: { resource: example.id, level: statused.length > 0 ? example.availability : "national" },
      });
    }
  },
};
