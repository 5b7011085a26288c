import type { Generated, JSONColumnType, Selectable, SelectQueryBuilder } from "kysely";
import { sql } from "kysely";
import { after, HOUR } from "../kernel/clock.ts";
import type { Via } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import type { Tables } from "../kernel/store/tables.ts";
import type { Clarification } from "./unsure.ts";

/** "asked" is a question back, and also any message that was refused and whose writer was told why. */
export const OUTCOMES = ["acted", "asked", "passed-on", "automatic", "unlisted"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** How dispatch hears of a message: by a notice, by a notice and then a chase, or by a page and a call at once. */
export const URGENCIES = ["routine", "chased", "alarm"] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Reply {
  readonly ok: boolean;
  readonly text: string;
  readonly table?: boolean;
}

interface MessagesTable {
  id: Generated<number>;
  /** Made from its provider's id, so that it is taken once. */
  key: string | null;
  /** When it was written. */
  at: Date;
  takenAt: Date;
  via: Via;
  /** The number, account or mailbox that it came from, if it came by a provider. */
  address: string;
  /** A person's id, or else the address, or else the name of a feed or a token. */
  sender: string;
  senderName: string;
  personId: string | null;
  text: string;
  outcome: Outcome;
  reply: JSONColumnType<Reply | null, string | null>;
  /** What dispatch must know besides its words, such as that it came late. */
  why: string;
  /** Null unless dispatch has been told of it. */
  urgency: Urgency | null;
  /** What its writer was asked about it, until that is settled, and the code of the latest page by then. */
  clarification: JSONColumnType<(Clarification & { afterCode: number }) | null, string | null, null>;
  unknownPhrases: string[];
  /** It waits to be told to dispatch together with others. */
  isGathered: boolean;
  /** The page by which it is chased. */
  pageId: string | null;
  doneAt: Date | null;
  doneBy: string | null;
  /** What a dispatcher wrote back. */
  answer: string | null;
}

declare module "../kernel/store/tables.ts" {
  interface Tables {
    messages: MessagesTable;
    /** Always one row. No text from before `beganAt` is looked for, and all up to `checkedAt` have been found. */
    textChecks: { beganAt: Date | null; checkedAt: Date | null; isRestored: boolean };
  }
}

export type Message = Selectable<MessagesTable>;

const MESSAGE_COLUMNS = [
  "id",
  "key",
  "at",
  "takenAt",
  "via",
  "address",
  "sender",
  "senderName",
  "personId",
  "text",
  "outcome",
  "reply",
  "why",
  "urgency",
  "clarification",
  "unknownPhrases",
  "isGathered",
  "pageId",
  "doneAt",
  "doneBy",
  "answer",
] as const;

/** M12: unlike a page's code, so that neither is taken for the other. */
export function numberOf({ id }: Pick<Message, "id">): string {
  return `M${id}`;
}

export function waitsForDispatch({ outcome, urgency, doneAt }: Message): boolean {
  return (outcome === "passed-on" || outcome === "asked") && urgency !== null && !doneAt;
}

/** The same in SQL, word for word as its index has it. */
export const IS_OPEN = sql<boolean>`outcome in ('passed-on', 'asked') and urgency is not null and done_at is null`;

/** Those that wait for a dispatcher, oldest first. */
export function openMessages({ db }: Pick<Operation, "db">): SelectQueryBuilder<Tables, "messages", Message> {
  return db.selectFrom("messages").select(MESSAGE_COLUMNS).where(IS_OPEN).orderBy("id");
}

/** What the actor's own messages are kept under. */
export function asSender({ actor }: Operation): string {
  return actor.person?.id ?? actor.name;
}

const selectLatest = prepare((db, $: Slots<{ sender: string; since: Date }>) =>
  db
    .selectFrom("messages")
    .select(MESSAGE_COLUMNS)
    .where("sender", "=", $.sender)
    .where("takenAt", ">", $.since)
    .where(
      sql<boolean>`outcome <> 'automatic' and not (outcome = 'asked' and clarification is null and text ~ '^\\d$')`,
    )
    .orderBy("id", "desc")
    .limit(1),
);

/** The last thing that the actor wrote, if that was within the hour. A digit that chose nothing does not count. */
export async function latestMessage(op: Operation): Promise<Message | undefined> {
  const [latest] = await op.transaction.read(selectLatest({ sender: asSender(op), since: after(op.now, -HOUR) }));
  return latest;
}
