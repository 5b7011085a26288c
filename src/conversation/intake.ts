import type { Insertable } from "kysely";
import type { Via } from "../kernel/operations/actor.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { notDone } from "../kernel/operations/refusal.ts";
import { isOutage } from "../kernel/store/outages.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import type { Tables } from "../kernel/store/tables.ts";
import { clean, oneLine, shorten } from "../kernel/wording/plain.ts";
import { peekReplyCode } from "../paging/codes.ts";
import type { Handling } from "./handling.ts";
import { passOn } from "./handling.ts";
import { refer } from "./referrals/refer.ts";
import type { ReplyAddress } from "./replies.ts";
import { sendReply } from "./replies.ts";
import type { Reply } from "./tables.ts";

const REST_LIMIT = 600;

/** A message as it comes to the door. Who wrote it, and when, is in the operation's actor. */
export interface Incoming {
  readonly text: string;
  /** What was set aside as a subject, a signature or a forward. It is kept too, since that was a guess. */
  readonly rest?: string;
  /** The number, account or mailbox that it came from. */
  readonly address?: string;
  /** Its provider's id for it, so that a replay acts once. */
  readonly id?: string;
  /** Where to queue the reply, or "nobody" to give none. Without it, the reply is given back, to be shown on the spot. */
  readonly replyTo?: ReplyAddress | "nobody" | undefined;
}

export function messageKey(via: Via, address: string, id: string): string {
  return `${via}:${address}:${id}`;
}

const selectReply = prepare((db, $: Slots<{ key: string }>) =>
  db.selectFrom("messages").select("reply").where("key", "=", $.key),
);

const insertMessage = prepare((db, $: Slots<Insertable<Tables["messages"]>>) =>
  db.insertInto("messages").values($),
);

/**
 * The one way in. The message, its outcome and all that it causes are stored together, and only once.
 * If `decide` breaks down, the message goes to dispatch.
 */
export async function takeIn(
  op: Operation,
  incoming: Incoming,
  decide: () => Promise<Handling>,
): Promise<Reply | undefined> {
  const { address = "", id, replyTo, rest } = incoming;
  const { person, name, via, writtenAt } = op.actor;
  const key = id === undefined ? null : messageKey(via, address, id);
  const [earlier] = key ? await op.transaction.read(selectReply({ key })) : [];
  if (earlier) return replyTo ? undefined : (earlier.reply ?? undefined);

  const text = shorten(clean(incoming.text), TEXT_LIMIT);
  const handling = await op.transaction.undoable(decide).catch((error: unknown) => brokeDown(op, text, error));
  const { outcome, referral, clarification, unknownPhrases = [] } = handling;
  const reply = replyTo === "nobody" ? undefined : handling.reply;
  const row = {
    key,
    at: writtenAt ?? op.now,
    takenAt: op.now,
    via,
    address,
    sender: person?.id ?? (address || name),
    senderName: name,
    personId: person?.id ?? null,
    text,
    outcome,
    why: [referral?.why, rest && `It also says: ${shorten(oneLine(rest), REST_LIMIT)}`].filter(Boolean).join("\n"),
    urgency: referral?.urgency ?? null,
    clarification:
      clarification && reply
        ? JSON.stringify({ ...clarification, afterCode: (await peekReplyCode(op)) - 1 })
        : null,
    unknownPhrases: [...unknownPhrases],
    isGathered: false,
    pageId: referral?.pageId ?? null,
    reply: reply ? JSON.stringify({ ...reply, text: reply.text.toWellFormed() }) : null,
  };
  if (referral)
    await refer(
      op,
      await op.db.insertInto("messages").values(row).returningAll().executeTakeFirstOrThrow(),
      referral,
    );
  else op.transaction.write(insertMessage(row));
  if (!replyTo) return reply;
  if (reply && replyTo !== "nobody") await sendReply(op, replyTo, reply);
  return undefined;
}

/** Whatever it was, it may have been a fire. */
async function brokeDown(op: Operation, text: string, err: unknown): Promise<Handling> {
  if (isOutage(err)) throw err;
  op.logger.error({ err, via: op.actor.via, actor: op.actor.id }, "A message could not be acted on");
  const why = "Toneout met an internal error, and did NOTHING with it.";
  return passOn(op, text, {
    refusal: notDone(err),
    why,
    urgency: op.actor.person ? "chased" : "alarm",
    telling: "in-turn",
  });
}
