import { MINUTE } from "../../../src/kernel/clock.ts";
import { RULES } from "../center.ts";
import type { Moment } from "../rig/clock.ts";
import { follow, since } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

const BREAKDOWNS = /A deadline failed|A template failed|An adapter threw|could not be moved|could not be acted on/;
const ENDINGS = ["accepted", "declined", "silent", "passed"];

/** Each step of an offer comes once, and on time. No deadline breaks down, and none says anything twice. */
export const deadlines: Check = ({ journal, view, clock, host }, count) => {
  const newlyHeard = follow(journal.heard);
  /** When each offer was first seen, by its line in the timeline. */
  const offered = new Map<string, Moment>();
  const finished = new Set<string>();

  function judgeOffer(order, offer) {
    if (!offered.has(offer.text)) offered.set(offer.text, clock.moment);
    const began = offered.get(offer.text);
    const events = order.timeline
      .slice(order.timeline.indexOf(offer))
      .filter(({ agency }) => agency === offer.agency);
    const isOver = events.some(({ event }) => ENDINGS.includes(event));
    const wasClockMoved =
      clock.skew !== 0 ||
      since(journal.faults, { at: began.at - 45 * MINUTE }).some(({ kind }) => kind === "clock moved");
    for (const [step, after] of Object.entries(RULES.offer)) {
      const fired = events.filter(({ event }) => event === step);
      const fail = (how: string) => {
        throw new Violation(`"${offer.text}" Its step "${step}" ${how}`, [order.incident]);
      };
      if (fired.length > 1) fail(`came ${fired.length} times`);
      if (fired[0] && !wasClockMoved && Date.parse(fired[0].at) < Date.parse(offer.at) + after) fail("came early");
      // Nobody is reminded or called who cannot be, which the timeline has to say.
      const isExcused = step !== "silent" && events.some(({ event }) => event === "unreached");
      if (!fired[0] && !isOver && !isExcused && clock.isPast(began, after)) fail("is overdue");
      if (fired[0] && isOver) count("steps of an offer");
    }
    if (isOver) finished.add(offer.text);
  }

  /** A repeat of one send is allowed. Two sends of the same words, with nobody having written in, are not. */
  function judgeRepeat(heard) {
    const lately = { at: heard.at - MINUTE };
    if (
      !heard.delivery ||
      heard.channel === "voice" ||
      since(journal.sent, { at: heard.at - 60 * MINUTE }).some(({ from }) => from === heard.to)
    )
      return;
    const isTwin = ({ to, channel, text, delivery }) =>
      to === heard.to &&
      channel === heard.channel &&
      text === heard.text &&
      delivery &&
      delivery !== heard.delivery;
    if (since(journal.heard, lately).some(isTwin))
      throw new Violation(`${heard.to} was sent this twice: ${heard.text}`, [heard.to]);
    count("texts and mails sent once");
  }

  return () => {
    const breakdown = host.errors.splice(0).find(({ msg }) => BREAKDOWNS.test(msg));
    if (breakdown) throw new Violation(`${breakdown.msg}: ${breakdown.err}`, []);
    for (const heard of newlyHeard()) judgeRepeat(heard);
    if (!host.isWell) return;
    for (const order of view.orders.values())
      for (const offer of order.timeline)
        if (offer.event === "offered" && !finished.has(offer.text)) judgeOffer(order, offer);
  };
};
