import type { SelectQueryBuilder } from "kysely";
import { after, describeDuration, MINUTE, SECOND, timeOfDay } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Tables } from "../kernel/store/tables.ts";
import { pageByCode } from "../paging/pages.ts";
import { takeCode } from "./command.ts";
import type { Hindrance } from "./handling.ts";
import type { Message } from "./tables.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    /** Set for a text that its provider could not hand over at the time, and that was fetched afterwards. */
    readonly writtenAt?: Date;
    /** It is from before a backup was restored, so the gateway that was lost may have acted on it. */
    readonly predatesRestore?: boolean;
  }
}

/** A provider's times are whole seconds. */
const ROUNDING_MS = SECOND;

export function delayOf({ actor, now }: Operation): number {
  return actor.writtenAt ? Math.max(0, now.getTime() - actor.writtenAt.getTime()) : 0;
}

/** Late enough for people to be told so. */
export function cameLate(op: Operation): boolean {
  return delayOf(op) >= MINUTE;
}

/** "Your text of 15:42 came 12 min late" */
export function describeDelay(op: Operation, opening: string): string {
  const written = timeOfDay(op.actor.writtenAt ?? op.now, op.center.timeZone);
  return `${opening} of ${written} came ${describeDuration(delayOf(op))} late`;
}

/** A text is too old to act on when a page would be too old to send. */
export function tooOld(op: Operation, mayBeAFire: boolean): Hindrance | undefined {
  const { predatesRestore } = op.actor;
  if (!predatesRestore && delayOf(op) < op.center.config.escalation.giveUpAfter) return undefined;
  const hindrance = notRun(op, predatesRestore ? ", from before a backup was restored" : "");
  return { ...hindrance, urgency: mayBeAFire ? "alarm" : "routine" };
}

/**
 * A late "ack" must not answer a page that came after it, nor a late "en route" undo a later "on scene". So it
 * is overtaken by whatever its writer has since been paged with or has said, unless its code sets it apart.
 */
export async function overtaken(op: Operation, text: string): Promise<Hindrance | undefined> {
  const { writtenAt } = op.actor;
  if (!writtenAt) return undefined;
  const said = await messagesSince(op, writtenAt).where("outcome", "=", "acted").execute();
  const code = await codeIn(op, text);
  // A reply names what was answered in its first line, and what is still open below that.
  const concerns = ({ text, reply }: Message): boolean =>
    `${text} ${reply?.text.split("\n", 1)}`.includes(String(code));
  const isOvertaken = code ? said.some(concerns) : said.length > 0 || (await wasPagedSince(op, writtenAt));
  return isOvertaken ? notRun(op, ", after newer messages") : undefined;
}

async function wasPagedSince(op: Operation, writtenAt: Date): Promise<boolean> {
  const page = await op.db
    .selectFrom("pages")
    .innerJoin("deliveries", "pageId", "pages.id")
    .select("code")
    .where("recipientId", "=", op.actor.id)
    .where("code", "is not", null)
    .where("pages.createdAt", ">", after(writtenAt, ROUNDING_MS))
    .limit(1)
    .executeTakeFirst();
  return page !== undefined;
}

/** What the actor has written since. */
export function messagesSince(op: Operation, since: Date): SelectQueryBuilder<Tables, "messages", Message> {
  return op.db.selectFrom("messages").selectAll().where("sender", "=", op.actor.id).where("at", ">", since);
}

/** The code of a page, where the text's second word or first is one. A time or an address may look the same. */
async function codeIn(op: Operation, text: string): Promise<number | undefined> {
  const { code } = takeCode(text.replace(/^\p{L}+[\s:,]*/u, ""));
  return code !== undefined && (await pageByCode(op, code)) ? code : undefined;
}

function notRun(op: Operation, how: string): Hindrance {
  return {
    refusal: `${describeDelay(op, "Your text")}${how}, so nothing was done.`,
    why: `${describeDelay(op, "This text")}${how}, so Toneout did NOTHING with it.`,
    telling: "in-turn",
  };
}
