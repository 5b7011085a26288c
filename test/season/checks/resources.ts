import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { enginesFreeIn } from "../events/fires.ts";
import type { Moment } from "../rig/clock.ts";
import { follow, isReport, since } from "../rig/journal.ts";
import { isCommitted } from "../rig/view.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

/** A hold lasts 12 hours, by a clock that may be 90 minutes out. */
const SURELY_HELD_FOR = 10 * HOUR;
/** News may wait this long for a retry. */
const TOLD_WITHIN = 5 * MINUTE;

interface Claim extends Moment {
  readonly code: number;
  readonly isHold: boolean;
}

/** No resource is on two fires: one that is paged for a second, or moves to it, is so only with someone told. */
export const resources: Check = ({ journal, view, clock, fires }, count) => {
  const newlyPublished = follow(journal.published);
  /** The fire that believes that it has each engine. */
  const claims = new Map<string, Claim>();
  const untold = new Set<Moment & { engine: string; from: number; to: number }>();

  function claim(engine: string, code: number, isHold: boolean) {
    const last = claims.get(engine);
    if (last?.code === code && isHold) return;
    const hasLapsed =
      last && (journal.closingOf(last.code) || (last.isHold && clock.at > last.at + SURELY_HELD_FOR));
    if (last && last.code !== code && !hasLapsed)
      untold.add({ ...clock.moment, engine, from: last.code, to: code });
    claims.set(engine, { ...clock.moment, code, isHold });
    count("engines given to a fire");
  }

  function wasTold({ engine, from, at }): boolean {
    const name = fires.find(({ code }) => Number(code) === from)?.name;
    return since(journal.heard, { at }).some(
      ({ text }) => text.includes(engine) && (text.includes(String(from)) || text.includes(name)),
    );
  }

  return () => {
    for (const [id, before] of view.boardBefore) {
      const now = view.board.get(id);
      if (now.since === before.since && now.status === before.status && now.incident === before.incident) continue;
      if (isCommitted(now) && now.incident) claim(id, now.incident, false);
      else claims.delete(id);
    }
    for (const { page } of newlyPublished().filter(isReport))
      for (const engine of enginesFreeIn(page.text)) claim(engine, Number(page.code), true);

    for (const move of untold) {
      const { engine, from, to } = move;
      if (wasTold(move)) {
        count("engines taken off a fire, with someone told");
        untold.delete(move);
      } else if (clock.isPast(move, TOLD_WITHIN))
        throw new Violation(`${engine} was given to ${to} while ${from} had it, and nobody was told`, [
          engine.slice(2),
        ]);
    }
  };
};
