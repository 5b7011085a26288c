import { MINUTE } from "../../../src/kernel/clock.ts";
import { fact } from "../facts.ts";
import type { Season } from "../season.ts";

export async function openCenter({ desk }: Season) {
  await desk.runs("center in");
  await desk.runs("done all");
}

export function reportStaffing({ dice, people, view }: Season, { id, engines }) {
  const text = dice.for("staffing").pick(["daily all", "Daily all", `daily ${engines.join(" ")}`]);
  const means = engines.map((engine) => fact.status(engine, "available"));
  return people.get(view.dutyOfficers.get(id))?.writes(text, { means });
}

/** Most fires that are still staffed get a night contact. The center then goes out, if need be by overriding. */
export function closeCenter({ dice: all, people, view, fires, agenda, desk }: Season) {
  const dice = all.for("evenings");
  for (const { code, unit } of fires.filter(({ code }) => view.crewsOn(code).length > 0))
    if (dice.chance(0.8))
      agenda.after(dice.between(0, 10) * MINUTE, () =>
        people
          .get(view.dutyOfficers.get(unit.id))
          ?.writes(`night ${code}; ${dice.pick(unit.leads)}`, { means: [] }),
      );
  const insist = (reply: string) =>
    reply.startsWith("Still IN") && dice.chance(0.7) && desk.runs("center out override nobody to cover");
  agenda.after(30 * MINUTE, () => desk.runs("center out", [], insist));
}
