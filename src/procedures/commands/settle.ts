import { asPerson, isDispatcher } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { settle } from "../../conversation/clarifying.ts";
import type { Command } from "../../conversation/command.ts";
import { describeSettling } from "../../conversation/referrals/wording.ts";
import { replyAddress, sendReply } from "../../conversation/replies.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { withNamedRole } from "../../paging/duty-officers.ts";
import { describeMessage, requireMessage } from "../messages/dealing.ts";

/** A dispatcher answers, for its writer, the question that a message was asked. */
export function settleCommand(commandsAt: (center: Center) => readonly Command[]): Command {
  return {
    name: "settle",
    isAskedFor: true,
    usage: "settle MESSAGE DIGIT",
    summary: "Say what a message meant, with the digit that its writer was asked for",
    may: isDispatcher,
    async run(op, words) {
      const [, number, digit] = /^#?(m ?\d+|\d+)[\s,:]+(\d)\W*$/i.exec(words) ?? [];
      if (!number) throw new Refusal("invalid", `Nothing was done. Send: ${this.usage}`);
      const message = await requireMessage(op, number.replace(" ", ""));
      const person = op.center.person(message.personId);
      const ways = describeSettling(message);
      const reading = message.clarification?.readings[Number(digit) - 1];
      if (!person || !ways)
        throw new Refusal("conflict", `Nothing was done: ${describeMessage(message)} has no question open.`);
      if (!reading) throw new Refusal("invalid", `Nothing was done. Send ${ways}.`);

      const asWriter = {
        ...op,
        actor: { ...asPerson(person, op.actor.via), enteredBy: { id: op.actor.id, name: op.actor.name } },
      };
      const reply = await settle(
        { ...asWriter, actor: await withNamedRole(asWriter) },
        commandsAt(op.center),
        message,
        reading,
      );
      const channel = CHANNELS.find((name) => name === message.via && name !== "voice");
      if (channel)
        await sendReply(op, replyAddress(person, channel), {
          ok: true,
          text: `${op.actor.name} has answered for you. ${reply}`,
        });
      return `For ${person.name}: ${reply}`;
    },
  };
}
