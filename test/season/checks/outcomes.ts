import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { follow, type Sent } from "../rig/journal.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

const OF_A_LISTED_PERSON = ["acted", "asked", "passed-on"];

/** Every message sent in is stored once, with an outcome that does not hide it. */
export const outcomes: Check = ({ journal, host, clock, people, standIns }, count) => {
  const newlySent = follow(journal.sent);
  const unmatched = new Set<Sent>();
  let lastId = 0;
  let lookedAt = 0;

  function match({ via, from, text, outcome, id }) {
    const fitting = [...unmatched].filter(
      (sent) =>
        sent.via === via &&
        (via === "api" || [sent.from, sent.address].includes(from)) &&
        (sent.text === undefined || sent.text === text),
    );
    const sent =
      fitting.find((one) => one.wentThrough && one.text) ?? fitting.find((one) => one.wentThrough) ?? fitting[0];
    if (!sent) throw new Violation(`M${id}, "${text}" from ${from}, is stored more often than it was sent`, [from]);
    unmatched.delete(sent);
    const listing = people.get(sent.from)?.listing;
    const mayBeUnlisted = listing && (listing.isRemoved || listing.changedAt > sent.at - HOUR);
    if (!OF_A_LISTED_PERSON.includes(outcome) && !(outcome === "unlisted" && mayBeUnlisted))
      throw new Violation(`"${text}" from ${sent.from} has the outcome ${outcome}`, [sent.from]);
    count("messages with one outcome");
  }

  return async () => {
    if (!host.isWell || !standIns.twilio.listsMessages || clock.at < lookedAt + 10 * MINUTE) return;
    lookedAt = clock.at;
    for (const sent of newlySent()) unmatched.add(sent);
    const { messages } = await host.get(`/messages?limit=${unmatched.size + 5}`);
    for (const message of messages.filter(({ id }) => Number(id) > lastId).reverse()) match(message);
    lastId = Number(messages[0]?.id ?? 0);

    for (const sent of unmatched) {
      if (sent.wentThrough)
        throw new Violation(`"${sent.text ?? sent.means}" from ${sent.from} has no outcome`, [sent.from]);
      if (clock.isPast(sent, HOUR)) unmatched.delete(sent);
    }
  };
};
