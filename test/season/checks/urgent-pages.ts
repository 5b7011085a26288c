import { MINUTE } from "../../../src/kernel/clock.ts";
import { DISPATCHERS, RULES, UNITS } from "../center.ts";
import { fact } from "../facts.ts";
import type { Moment } from "../rig/clock.ts";
import { follow, isForDispatch, isReport, type Published, type Sent, since } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

interface Waiting {
  readonly sent: Published;
  /** For a smoke report. */
  readonly unit: string | undefined;
  /** Everyone who has had that unit's duty since, the latest last. */
  readonly officers: string[];
  /** A hand-over starts the chase afresh. */
  chasedFrom: Moment;
}

/** Every urgent page is answered by someone responsible, or raised, on time. A report or a call for help makes one. */
export const urgentPages: Check = ({ journal, view, clock, host, people, standIns }, count) => {
  const [newlyPublished, newlySent] = [follow(journal.published), follow(journal.sent)];
  const waiting = new Set<Waiting>();
  const unpaged = new Map<Sent, Moment>();

  function isAnswered({ sent, unit, officers }: Waiting): boolean {
    const responsible = unit ? officers : sent.page.kind === "message" ? DISPATCHERS : [...people.keys()];
    return since(journal.published, sent).some(
      ({ page, answer }) =>
        answer?.verdict === "ack" && page.code === sent.page.code && responsible.includes(answer.person),
    );
  }

  function isRaised({ sent }: Waiting): boolean {
    const raised = new RegExp(`NOT TAKEN.*: ${sent.page.code} |Page ${sent.page.code} .* has not been taken`);
    return since(journal.heard, sent).some((heard) => isForDispatch(heard) && raised.test(heard.text));
  }

  /** People have dealt with what it was about. */
  async function isOver({ sent: { page, ...sent } }: Waiting): Promise<boolean> {
    if (page.kind === "smoke-report") return journal.closingOf(page.code) !== undefined;
    if (page.kind === "message") {
      const { messages } = await host.get("/messages?open=true");
      return !messages.some(({ id }) => page.text.includes(`DONE M${id},`));
    }
    return since(journal.heard, sent).some(({ text }) =>
      /is IN service|no longer the emergency contact/.test(text),
    );
  }

  /** A text that comes too late is not run, and dispatch is paged with its words instead. */
  function wasPaged(sent: Sent): boolean {
    const subject = sent.text.split("; ")[1] ?? sent.text;
    const isAbout = (text: string) => text.includes(subject);
    // After a long outage the page and its webhook are too old to send, and only the raising of it shows.
    return (
      since(journal.published, sent).some(
        ({ type, page }) => type === "page.sent" && page.urgent && isAbout(page.text),
      ) || since(journal.heard, sent).some(({ text }) => /NOT TAKEN|has not been taken/.test(text) && isAbout(text))
    );
  }

  function judgeMessages() {
    for (const sent of newlySent())
      if (sent.means.some((meant) => meant === fact.alarm(sent.from) || meant.endsWith(fact.report(""))))
        unpaged.set(sent, sent);
    for (const [sent, moment] of unpaged) {
      const listing = people.get(sent.from)?.listing;
      if (wasPaged(sent)) count("reports and alarms paged");
      if (wasPaged(sent) || listing?.isRemoved || listing?.changedAt >= sent.at) unpaged.delete(sent);
      else if (!sent.wentThrough || !standIns.twilio.listsMessages) unpaged.set(sent, clock.moment);
      else if (clock.isPast(moment))
        throw new Violation(`"${sent.text}" from ${sent.from} paged nobody`, [sent.from]);
      if (clock.isPast(sent, 60 * MINUTE)) unpaged.delete(sent);
    }
  }

  return async () => {
    if (!host.isWell) return;
    judgeMessages();
    for (const sent of newlyPublished()) {
      // An offer has its own clock, which the fourth check watches.
      if (sent.type !== "page.sent" || !sent.page.urgent || sent.page.kind === "offer") continue;
      const unit = isReport(sent)
        ? UNITS.find(({ zones }) => zones.some((zone) => sent.page.title.includes(zone))).id
        : undefined;
      waiting.add({ sent, unit, officers: [], chasedFrom: sent });
    }
    for (const one of waiting) {
      const { code, title } = one.sent.page;
      const officer = view.dutyOfficers.get(one.unit);
      if (officer && officer !== one.officers.at(-1)) {
        one.officers.push(officer);
        one.chasedFrom = clock.moment;
      }
      const end = isAnswered(one) ? "answered" : isRaised(one) ? "raised" : undefined;
      if (!end && !clock.isPast(one.chasedFrom, RULES.raiseAfter)) continue;
      if (!end && !(await isOver(one)))
        throw new Violation(
          `Page ${code} (${title}) was neither answered by someone responsible nor raised in time`,
          [code],
        );
      count(`urgent pages ${end ?? "called off"}`);
      waiting.delete(one);
    }
  };
};
