import { PAGING_FAILED } from "../center.ts";
import { follow, since } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

/** A page is raised once, unless a hand-over or an officer who is unable has given cause again. */
export const raises: Check = ({ journal, view, clock }, count) => {
  const newlyHeard = follow(journal.heard);
  /** By a page's code, the mail in which it was first raised. */
  const mails = new Map<string, string>();
  const duty = { holders: "", changedAt: 0 };

  function hasCause(code: string): boolean {
    const sent = journal.published.find(({ page }) => page?.code === code) ?? { at: 0 };
    return (
      duty.changedAt >= sent.at ||
      since(journal.published, sent).some(({ page, answer }) => answer?.verdict === "unable" && page.code === code)
    );
  }

  return () => {
    const holders = [...view.dutyOfficers.values()].join();
    if (holders !== duty.holders) Object.assign(duty, { holders, changedAt: clock.at });
    for (const { to, text, delivery } of newlyHeard()) {
      const [, code] = /Page (\d+) .* has not been taken/.exec(text) ?? [];
      if (to !== PAGING_FAILED || !code || mails.get(code) === delivery) continue;
      if (mails.has(code) && !hasCause(code)) throw new Violation(`Page ${code} was raised twice`, [code]);
      mails.set(code, delivery);
      count("raises, each with its cause");
    }
  };
};
