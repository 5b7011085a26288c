import { after } from "../kernel/clock.ts";
import type { Via } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import { openQuestions } from "../paging/questions/open.ts";
import type { Command } from "./command.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling } from "./handling.ts";
import { latestMessage } from "./tables.ts";

interface Exchange {
  readonly text: string;
  /** Whether Toneout did what it said. */
  readonly ok: boolean;
  /** Whether it was even a command. Someone who keeps mistyping one is no machine. */
  readonly isCommand: boolean;
}

interface Patience {
  readonly ifMissed: number;
  readonly ifOk: number;
}

/** How far back `patienceLeft` looks. */
const CONVERSATION_MS = 30 * 60_000;

const MOST_MISSES = 15;
const MOST_STRAYS = 6;
const MOST_SAME_MISSES = 2;
const MOST_REPEATS = 8;

/**
 * How many more messages like this one will be answered, given a sender's earlier ones, newest first.
 * An unrecognised machine would answer each answer for ever; a person soon says something else.
 */
export function patienceLeft({ text, isCommand }: Omit<Exchange, "ok">, earlier: readonly Exchange[]): Patience {
  const runOf = (like: (exchange: Exchange) => boolean): number => {
    const end = earlier.findIndex((exchange) => !like(exchange));
    return end === -1 ? earlier.length : end;
  };
  return {
    ifOk: MOST_REPEATS - runOf((exchange) => exchange.text === text),
    ifMissed: Math.min(
      MOST_MISSES - runOf(({ ok }) => !ok),
      MOST_STRAYS - (isCommand ? 0 : runOf((exchange) => !exchange.isCommand)),
      MOST_SAME_MISSES - runOf((exchange) => !exchange.ok && exchange.text === text),
    ),
  };
}

/** Once it has run out, the writer gets no reply, and dispatch hears of their messages together. */
export function withinPatience({ reply, referral, ...handling }: Handling, { ifOk, ifMissed }: Patience): Handling {
  const left = reply?.ok ? ifOk : ifMissed;
  const isLast = left === 1 && referral?.urgency !== "alarm";
  const telling = left <= 0 ? "gathered" : isLast ? "last" : referral?.telling;
  return { ...handling, reply: left > 0 ? reply : undefined, referral: referral && { ...referral, telling } };
}

const selectRecent = prepare((db, $: Slots<{ sender: string; via: Via; from: Date; until: Date }>) =>
  db
    .selectFrom("messages")
    .select(["outcome", "text", "answer", "takenAt"])
    .where((row) => row.and({ sender: $.sender, via: $.via }))
    .where((row) => row.between("takenAt", $.from, $.until))
    .where("outcome", "<>", "automatic")
    .orderBy("id", "desc")
    .limit(20),
);

/** A new page, or a dispatcher's answer, begins a new conversation, so that whoever it wakes is answered. */
export async function earlierExchanges(op: Operation, commands: readonly Command[]): Promise<Exchange[]> {
  const { id: sender, via } = op.actor;
  const [open, recent] = await Promise.all([
    openQuestions(op),
    op.transaction.read(selectRecent({ sender, via, from: after(op.now, -CONVERSATION_MS), until: op.now })),
    // Not needed until the text is read, but it costs no round trip here.
    latestMessage(op),
  ]);
  const pagedAt = open.at(-1)?.page.createdAt ?? new Date(0);
  const messages = recent.filter(({ takenAt }) => takenAt >= pagedAt);
  const answered = messages.findIndex(({ answer }) => answer !== null);
  return messages.slice(0, answered === -1 ? undefined : answered).map(({ outcome, text }) => ({
    text,
    ok: outcome === "acted",
    isCommand: outcome !== "passed-on" || matchCommand(commands, text) !== undefined,
  }));
}
