import { isDispatcher } from "../../../center/actors.ts";
import { type Command, NotUnderstood } from "../../../conversation/command.ts";
import { type Operation, undoable } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { takeName } from "../../../kernel/wording/names.ts";
import { shorten } from "../../../kernel/wording/plain.ts";
import { unknownUnit } from "../../resources/access.ts";
import { takeResources } from "../../resources/names.ts";
import { agencyName, maySpeakForAgency, unitsOfActor } from "../agencies.ts";
import { describeOffer } from "../finding.ts";
import type { Offer } from "../records.ts";
import { takeRoster } from "../roster/command.ts";
import { acceptOffer } from "./accepting.ts";
import { declineOffer } from "./closing.ts";
import { isOpen } from "./page.ts";
import { describeProgress } from "./progress.ts";
import { isFirm, isLooseReply, isMereCourtesy, type OfferAnswer, readReply } from "./reading.ts";
import { askToConfirm, describeClosed, NOT_DONE, recentOffers, whichOffer } from "./which.ts";

const NOTE_LIMIT = 300;

export const acceptCommand: Command = {
  name: "accept",
  isAskedFor: true,
  aliases: ["accepted", "we accept", "i accept"],
  usage: "accept [CODE] [RESOURCE] [note]",
  summary: "Take an order that was offered to your agency. A dispatcher can add: for AGENCY",
  may: maySpeakForAgency,
  recognises: (text, { actor }) => actor.roles.includes("cooperator") && isLooseReply(text),
  async run(op, words, text) {
    if (words === text) throw await looseReplyRefusal(op, text);
    const [answer = "", roster] = words.split(/^roster\b[ :\d]*(?=\n|.*;)/im);
    const { offer, note } = await readAnswer(op, "accept", answer);
    const accepted = await acceptOffer(op, offer, note);
    return roster ? `${accepted}\n${await takeRosterToo(op, offer, roster)}` : accepted;
  },
};

/** A roster that came with the acceptance. If it is refused, the acceptance stands. */
async function takeRosterToo(op: Operation, { turn }: Offer, roster: string): Promise<string> {
  try {
    return await undoable(op, () => takeRoster(op, `${turn.code} ${roster.trim()}`));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `The roster was NOT recorded. Send it again, beginning: ROSTER ${turn.code}`;
  }
}

export const declineCommand: Command = {
  name: "decline",
  isAskedFor: true,
  aliases: ["declined", "we decline", "i decline"],
  usage: "decline [CODE] [why]",
  summary: "Turn down an order that was offered to your agency. A dispatcher can add: for AGENCY",
  may: maySpeakForAgency,
  async run(op, words) {
    const { offer, note } = await readAnswer(op, "decline", words);
    await declineOffer(op, offer, note);
    const skipped = offer.turn.list
      ? ` ${agencyName(op, offer.turn.unitId)} is skipped until the list comes round.`
      : "";
    const progress = isDispatcher(op.actor) ? ` ${await describeProgress(op, offer.order)}` : "";
    return `Declined ${describeOffer(offer)}.${skipped}${progress}`;
  },
};

/** The open offer that words plainly answer. Anything less is refused, with what to send instead. */
async function readAnswer(
  op: Operation,
  choice: OfferAnswer,
  words: string,
): Promise<{ offer: Offer; note: string }> {
  const reading = readReply(choice, words);
  const answering = await whoAnswers(op, reading.rest);
  const { offer, rest } = await whichOffer(op, choice, { ...reading, rest: answering.rest }, answering.units);
  const byDispatch = isDispatcher(op.actor);

  if (!isOpen(offer, op.now)) {
    const isTheirs = offer.turn.state === "accepted";
    const closed = `${isTheirs ? "Nothing changed" : NOT_DONE[choice]}: ${describeClosed(op, offer)}`;
    // An agency of two minds is something that dispatch must settle.
    if (isTheirs && (choice === "decline" || reading.doubtful) && !byDispatch) throw new NotUnderstood(closed);
    throw new Refusal("conflict", closed);
  }
  const remark = takeResources(op.center, rest.replace(/^with\s+/i, "")).rest;
  if (reading.doubtful || (choice === "accept" && !byDispatch && !isFirm(remark))) {
    const ask = askToConfirm(op, [offer]);
    throw byDispatch ? new Refusal("invalid", ask) : new NotUnderstood(ask);
  }
  const note = [isMereCourtesy(rest) ? "" : rest, reading.more].join(" ").trim();
  return { offer, note: shorten(note, NOTE_LIMIT) };
}

/** The actor's own agencies or, after `for`, the one whose answer a dispatcher took by phone. */
async function whoAnswers(op: Operation, words: string): Promise<{ units: string[]; rest: string }> {
  const { actor, center } = op;
  const units = await unitsOfActor(op);
  const name = /^for\s+(.*)/i.exec(words)?.[1];
  const named = takeName(name ?? words, (typed) => center.findUnit(typed)?.id ?? center.findPerson(typed)?.unit);
  if (named && units.includes(named.found) && (name || isDispatcher(actor)))
    return { units: [named.found], rest: named.rest };
  if (name && isDispatcher(actor)) throw unknownUnit(op, name);
  if (name && named)
    throw new Refusal("forbidden", "Only a dispatcher can answer for another agency. Nothing was recorded.");
  return { units, rest: words };
}

async function looseReplyRefusal(op: Operation, text: string): Promise<Refusal> {
  const offers = await recentOffers(op, await unitsOfActor(op));
  if (offers.length === 0) return new NotUnderstood("Nothing was recorded: no offer is open for you.");
  const ask = askToConfirm(op, offers);
  return /^\p{L}+[\s\d#.!]*$/u.test(text) ? new Refusal("invalid", ask) : new NotUnderstood(ask);
}
