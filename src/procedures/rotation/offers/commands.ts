import { answeringCommand, requireAnswer } from "../../../conversation/answers/command.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { undoable } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { maySpeakForAgency } from "../agencies.ts";
import { takeRoster } from "../roster/command.ts";

export const acceptCommand = answeringCommand({
  name: "accept",
  aliases: ["accepted", "we accept", "i accept"],
  usage: "accept [CODE] [RESOURCE] [; note]",
  summary: "Take an order that was offered to your agency. A dispatcher can add: for AGENCY",
  listedFor: maySpeakForAgency,
  async run(op, _words, text) {
    const [acceptance = "", roster] = text.split(/^roster\b[ :\d]*(?=\n|.*;)/im);
    const accepted = await requireAnswer(op, acceptance);
    return roster
      ? `${accepted}\n${await takeRosterToo(op, `${/(?<=^Accepted |ROSTER )\d+/.exec(accepted)?.[0] ?? ""} ${roster.trim()}`)}`
      : accepted;
  },
});

/** A roster that came with the acceptance. If it is refused, the acceptance stands. */
async function takeRosterToo(op: Operation, roster: string): Promise<string> {
  try {
    return await undoable(op, () => takeRoster(op, roster));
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
});
