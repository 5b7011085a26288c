import { RULES } from "../center.ts";
import type { Fire } from "../events/fires.ts";
import type { Moment } from "../rig/clock.ts";
import { since } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

/** The ways in which people are told that a fire cannot count on dispatch. */
const WARNING =
  /NO confirmed emergency contact|NOT CONFIRMED|No night contact|NOT TAKEN.*Night contact|Dispatch is out of service/;

/** While the center is out, each crew has an emergency contact that both ends have confirmed, or someone is told. */
export const contacts: Check = ({ journal, view, clock, fires, people, host }, count) => {
  /** When the center was last seen to be in service. */
  let evening: Moment;
  /** For each fire with a crew tonight: when it last had a contact, and since when it has had none. */
  const tonight = new Map<Fire, { hadContact: Moment; alone?: Moment; isTold?: boolean }>();

  /** Since the center last came in, two people who are still on the list have confirmed its latest night contact. */
  function hasContact({ name, code }: Fire): boolean {
    const events = since(journal.published, journal.reportOf(name)).filter(
      ({ page }) => page?.kind === "night-contact" && page.title.endsWith(name),
    );
    const pages = events.filter(({ type }) => type === "page.sent").slice(-2);
    const isConfirmed = ({ page }) => {
      const answer = events.findLast((event) => event.answer && event.page.code === page.code)?.answer;
      return answer?.verdict === "ack" && !people.get(answer.person).listing.isRemoved;
    };
    const hasEnded = ({ text }) => text.includes(`no longer the emergency contact for ${code}`);
    return (
      pages.length === 2 &&
      pages.every(isConfirmed) &&
      !since(journal.heard, { at: pages[0].at + 1 }).some(hasEnded)
    );
  }

  return () => {
    if (!host.isWell) return;
    if (view.inService) {
      evening = clock.moment;
      return tonight.clear();
    }
    for (const fire of fires.filter(({ code }) => view.crewsOn(code).length > 0)) {
      if (!tonight.has(fire)) count("fires staffed at night");
      if (hasContact(fire)) {
        tonight.set(fire, { hadContact: clock.moment });
        continue;
      }
      const state = { hadContact: evening, alone: clock.moment, ...tonight.get(fire) };
      state.isTold ||= since(journal.heard, state.hadContact).some(
        ({ text }) => text.includes(fire.name) && WARNING.test(text),
      );
      tonight.set(fire, state);
      if (!state.isTold && clock.isPast(state.alone, RULES.raiseAfter))
        throw new Violation(
          `The crew on ${fire.code} (${fire.name}) has no emergency contact, and nobody was told`,
          [fire.name, "center ", "PATCH"],
        );
    }
  };
};
