import { HOUR } from "../../../src/kernel/clock.ts";
import { fact } from "../facts.ts";
import { fireIn, follow, isReport, type Sent, since } from "../rig/journal.ts";
import { isCommitted } from "../rig/view.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

/** Longer than any outage, or any run of them, keeps a message waiting. */
const MEANT_FOR = 3 * HOUR;

/** Every answer, status, report and closing on record is one that somebody meant. */
export const meanings: Check = ({ journal, view, clock }, count) => {
  const newlyPublished = follow(journal.published);
  const reported = new Set<string>();
  /** The message behind each resource's status. */
  const statusedBy = new Map<string, Sent>();

  function requireMeant(what: string, about: string[], fits = (meant: string) => meant === what): Sent {
    const sent = since(journal.sent, { at: clock.at - MEANT_FOR }).findLast(({ means }) => means.some(fits));
    if (!sent) throw new Violation(`It is on record that ${what}, which nobody meant`, about);
    count("records that were meant");
    return sent;
  }

  function judgeEvent(event) {
    const { page, answer, incident, change } = event;
    if (answer) requireMeant(fact.answer(answer.person, answer.verdict === "ack", page.code), [answer.person]);
    if (change === "closed") requireMeant(fact.closing(fireIn(incident.place)), [incident.code]);
    if (!isReport(event)) return;
    const fire = fireIn(page.title);
    requireMeant(fact.report(fire), [fire]);
    if (reported.has(page.title)) throw new Violation(`${fire} was reported once, and paged twice`, [fire]);
    reported.add(page.title);
  }

  function judgeStatus(resource) {
    const { id, status, incident, place } = resource;
    const about = [id.slice("E-".length)];
    const what = fact.status(id, status, isCommitted(resource) && incident ? fireIn(place) : undefined);
    // A status that is on no fire says less than was meant, and nothing else.
    const sent = requireMeant(what, about, (meant) => meant === what || meant.startsWith(`${what} at `));
    const last = statusedBy.get(id);
    if (last?.from === sent.from && last.at > sent.at)
      throw new Violation(`"${sent.text}" from ${sent.from} has undone their later "${last.text}"`, about);
    statusedBy.set(id, sent);
  }

  return () => {
    for (const event of newlyPublished()) judgeEvent(event);
    for (const [id, before] of view.boardBefore) {
      const now = view.board.get(id);
      if (now.status !== before.status || (isCommitted(now) && now.incident !== before.incident)) judgeStatus(now);
    }
  };
};
