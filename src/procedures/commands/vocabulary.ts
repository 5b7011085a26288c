import { sql } from "kysely";
import { z } from "zod";
import { isDispatcher } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { TEACHABLE } from "../../conversation/vocabulary/meanings.ts";
import { learn, lexiconFor, lexiconOf } from "../../conversation/vocabulary/names.ts";
import { isUnknown, termsOf } from "../../conversation/vocabulary/terms.ts";
import { keyOf, tokensOf } from "../../conversation/vocabulary/tokens.ts";
import { after, DAY } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isSameName, takeName } from "../../kernel/wording/names.ts";
import { hasWords, listed, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { route } from "../contract/route.ts";
import type { View } from "../contract/view.ts";

declare module "../contract/view.ts" {
  interface Views {
    vocabulary: Vocabulary;
  }
}

const USAGE = "vocabulary [add MEANING: WORDS | remove WORDS]";
const COUNTED_FOR_MS = 30 * DAY;
const MOST_LISTED = 15;
const MOST_WORDS = 6;

const vocabularySchema = z.object({
  unknown: z
    .array(z.object({ phrase: z.string(), times: z.int(), example: z.string() }))
    .describe("Of the last 30 days, the commonest first"),
  added: z.array(z.object({ phrase: z.string(), meaning: z.string(), by: z.string() })),
  meanings: z.array(z.string()),
});

type Vocabulary = z.output<typeof vocabularySchema>;

/** What was most often not understood and is still unknown, and what has been added. */
async function readVocabulary(op: Operation): Promise<Vocabulary> {
  const { rows } = await sql<Vocabulary["unknown"][number]>`
    select phrase, count(*)::int as times, min(left(text, 160)) as example
    from messages, unnest(unknown_phrases) as phrase
    where taken_at > ${after(op.now, -COUNTED_FOR_MS)}
    group by phrase order by times desc, max(id) desc limit ${MOST_LISTED * 10}`.execute(op.db);
  const lexicon = await lexiconFor(op, rows.map(({ phrase }) => phrase).join(" "));
  return {
    unknown: rows.filter(({ phrase }) => termsOf(phrase, lexicon).some(isUnknown)).slice(0, MOST_LISTED),
    added: await op.db
      .selectFrom("learntWords")
      .select(["phrase", "meaning", "byName as by"])
      .orderBy("at", "desc")
      .limit(MOST_LISTED * 10)
      .execute(),
    meanings: [...TEACHABLE],
  };
}

export const vocabularyView: View<Vocabulary> = { may: isDispatcher, read: readVocabulary };

export const vocabularyRoute = route({
  method: "GET",
  path: "/vocabulary",
  summary: "The phrases that were most often not understood, and the words that have been added",
  response: vocabularySchema,
  run: readVocabulary,
});

export const vocabularyCommand: Command = {
  name: "vocabulary",
  aliases: ["vocab"],
  usage: USAGE,
  summary: "List the phrases that were most often not understood, or say what one means",
  hasFreeText: true,
  may: isDispatcher,
  async run(op, words) {
    const [, verb = "", rest = ""] = /^(add|remove)\s+(.+)/is.exec(words) ?? [];
    if (verb) return /add/i.test(verb) ? add(op, rest) : remove(op, oneLine(rest));
    if (hasWords(words)) throw new Refusal("invalid", `Nothing changed. Send: ${USAGE}`);
    const lines = (await readVocabulary(op)).unknown.map(({ phrase, times }) => `${times}x "${phrase}"`);
    return lines.length > 0
      ? ["Not understood in the last 30 days:", ...lines, "To add one: VOCABULARY ADD YES: the words"].join("\n")
      : "Every phrase of the last 30 days is known.";
  },
};

async function add(op: Operation, words: string): Promise<string> {
  const named = takeName(words.replace(":", " "), (name) => TEACHABLE.find((each) => isSameName(each, name)));
  const phrase = oneLine(named?.rest ?? "").replace(/^["“]|["”]$/g, "");
  const tokens = tokensOf(phrase);
  if (!named)
    throw new Refusal("invalid", `Nothing was added. After ADD, give the meaning: ${listed(TEACHABLE, "or")}.`);
  if (tokens.length === 0 || tokens.length > MOST_WORDS || tokens.slice(1).some(({ gap }) => gap))
    throw new Refusal(
      "invalid",
      `Nothing was added: give 1 to ${MOST_WORDS} words, with no comma or full stop among them.`,
    );
  const [only, more] = termsOf(phrase, lexiconOf(op.center));
  if (only && !more && !isUnknown(only))
    throw new Refusal(
      "conflict",
      `Nothing was added: "${phrase}" has a meaning already. Only "vocabulary" in the center's file can change one.`,
    );
  await learn(op, phrase, named.found);
  await log(op, "vocabulary.added", `"${phrase}" means ${named.found}`);
  return `"${phrase}" now means ${named.found.toUpperCase()}.`;
}

async function remove(op: Operation, phrase: string): Promise<string> {
  const { numDeletedRows } = await op.db
    .deleteFrom("learntWords")
    .where("key", "=", keyOf(phrase))
    .executeTakeFirst();
  if (!numDeletedRows)
    throw new Refusal("not-found", `Nothing changed: "${shorten(phrase, 40)}" is not among the added words.`);
  await log(op, "vocabulary.removed", `"${phrase}" was removed`);
  return `"${phrase}" is no longer known.`;
}
