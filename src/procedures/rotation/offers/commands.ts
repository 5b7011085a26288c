import { isDispatcher } from "../../../center/actors.ts";
import { answeringCommand, requireAnswer } from "../../../conversation/answers/command.ts";
import { NotUnderstood, Unsure } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { maySpeakForAgency } from "../agencies.ts";
import { readAssignment } from "../assignments/records.ts";
import { rotationOf } from "../config.ts";
import { describeOffer, takeAccepted } from "../finding.ts";
import type { Offer } from "../records.ts";
import { takeRoster } from "../roster/command.ts";
import { isUnqualified } from "../roster/members.ts";
import { readRoster } from "../roster/reading.ts";
import { knownQualifications } from "../roster/rule.ts";
import { reportBackingOut } from "./backing-out.ts";

export const acceptCommand = answeringCommand({
  name: "accept",
  aliases: ["accepted", "we accept", "i accept"],
  usage: "accept [CODE] [RESOURCE] [; note]",
  summary: "Take an order that was offered to your agency. A dispatcher can add: for AGENCY",
  listedFor: maySpeakForAgency,
  async run(op, _words, text) {
    const { acceptance, roster } = splitOffRoster(op, text);
    const accepted = await requireAnswer(op, acceptance);
    return roster
      ? `${accepted}\n${await takeRosterToo(op, `${/(?<=^Accepted |ROSTER )\d+/.exec(accepted)?.[0] ?? ""} ${roster.trim()}`)}`
      : accepted;
  },
});

/** A line that opens with ROSTER begins one if a list or a qualification follows. "Roster to follow" is a note. */
function splitOffRoster(op: Operation, text: string): { acceptance: string; roster?: string } {
  const [acceptance = "", roster = ""] = text.split(/^roster\b[ :\d]*/im);
  const { members } = readRoster(roster, knownQualifications(rotationOf(op.center)));
  const isRoster = /^(?:\n|.*;)/.test(roster) || !members.every(isUnqualified);
  return isRoster ? { acceptance, roster } : { acceptance: text };
}

/** A roster that came with the acceptance. If it is refused, the acceptance stands. */
async function takeRosterToo(op: Operation, roster: string): Promise<string> {
  try {
    return await op.transaction.undoable(() => takeRoster(op, roster));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return "The roster was NOT recorded. Send it again, beginning with ROSTER and the code.";
  }
}

export const declineCommand = answeringCommand({
  name: "decline",
  aliases: ["declined", "we decline", "i decline"],
  usage: "decline [CODE] [; why]",
  summary: "Turn down an order that was offered to your agency. A dispatcher can add: for AGENCY",
  listedFor: maySpeakForAgency,
  run: (op, words, text) =>
    op.transaction
      .undoable(() => requireAnswer(op, text))
      .catch(async (error: unknown) => {
        // Its reason may be in any words, since backing out changes nothing and only alerts dispatch.
        const isUnread = error instanceof NotUnderstood && !(error instanceof Unsure) && !isDispatcher(op.actor);
        const named = isUnread ? await findBackedOutOf(op, words) : undefined;
        if (!named) throw error;
        const told = await reportBackingOut(op, named.offer, oneLine(named.rest));
        return `Nothing changed: ${describeOffer(named.offer)} was accepted. ${told}`;
      }),
});

/** The filled order that words name or, if they name none, the writer's only one while its crew is still at home. */
async function findBackedOutOf(op: Operation, words: string): Promise<{ offer: Offer; rest: string } | undefined> {
  const named = await takeAccepted(op, words).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
  if (named?.offer.turn.state !== "accepted" || named.offer.order.state !== "filled") return undefined;
  return named.rest !== words || (await readAssignment(op, named.offer.turn)).stage === "accepted"
    ? named
    : undefined;
}
