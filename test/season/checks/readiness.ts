import { HOUR, MINUTE, SECOND } from "../../../src/kernel/clock.ts";
import { PROVIDERS } from "../faults/outages.ts";
import { since } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

const A_MINUTE_ON = MINUTE + SECOND;
/** A send that an outage left in doubt is overdue, until its next try. */
const CATCHING_UP = 10 * SECOND;

/**
 * /readyz fails while nothing can be stored, and within a minute of a page that no provider will take. It passes
 * otherwise, except that it may fail while a provider is refusing messages, as docs/operations.md says it does.
 */
export const readiness: Check = ({ journal, host, clock, agenda, standIns: { wire } }, count) => {
  /** The providers that have refused a message since they broke. */
  const refusing = new Set<string>();
  const takeFault = wire.takeFault.bind(wire);
  wire.takeFault = (provider: string) => {
    const fault = takeFault(provider);
    if (fault) refusing.add(provider);
    return fault;
  };
  let blackoutAt: number | undefined;
  let troubledAt = 0;
  let [wasWell, mendedAt] = [true, 0];
  let last = { at: 0, expected: "" };

  function expectation(): "pass" | "fail" | "either" {
    if (!host.isWell) return "fail";
    const stuck =
      blackoutAt &&
      since(journal.published, { at: blackoutAt }).find(({ type, page }) => type === "page.sent" && page.urgent);
    if (stuck && clock.at >= stuck.at + A_MINUTE_ON) return "fail";
    return clock.at < Math.max(troubledAt + A_MINUTE_ON, mendedAt + CATCHING_UP) ? "either" : "pass";
  }

  return async () => {
    if (host.isWell && !wasWell) {
      mendedAt = clock.at;
      agenda.after(CATCHING_UP, () => {});
    }
    wasWell = host.isWell;
    const wasRefusing = refusing.size > 0;
    // What was refused cannot be tried again until the host is well.
    if (host.isWell) for (const provider of refusing) if (!wire.isBroken(provider)) refusing.delete(provider);
    if (wasRefusing) troubledAt = clock.at;
    const wasBlackout = blackoutAt !== undefined;
    blackoutAt = PROVIDERS.every((provider) => wire.isBroken(provider)) ? (blackoutAt ?? clock.at) : undefined;
    if ((wasRefusing && refusing.size === 0) || (blackoutAt && !wasBlackout)) agenda.after(A_MINUTE_ON, () => {});

    const expected = expectation();
    const isFresh =
      expected === last.expected &&
      clock.at < last.at + (clock.at < (journal.faults.at(-1)?.at ?? 0) + 5 * MINUTE ? MINUTE : HOUR);
    if (!isFresh) last = { at: clock.at, expected };
    if (isFresh || expected === "either" || !host.gateway) return;
    const { status, body } = await host.request("GET", "/readyz");
    if (status !== (expected === "pass" ? 200 : 503))
      throw new Violation(`/readyz should ${expected}, and answered ${status}: ${JSON.stringify(body)}`, []);
    count(`/readyz rightly ${expected}ing`);
  };
};
