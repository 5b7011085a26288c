import { sql } from "kysely";
import { callSignsOf } from "../../center/call-signs.ts";
import type { Center } from "../../center/center.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { builtInLexicon, Lexicon } from "./lexicon.ts";
import type { Meaning } from "./meanings.ts";
import { TEACHABLE } from "./meanings.ts";
import { keyOf } from "./tokens.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    /** Words that dispatch has added, and places that someone has confirmed. */
    learntWords: { key: string; phrase: string; meaning: Meaning; byName: string; at: Date };
  }
}

/** A text is about to be read. Listeners add the names that their procedure knows just now. */
export const naming = new Hook<Lexicon>();

const ofCenters = new WeakMap<Center, Lexicon>();

/** The built-in words, the center's own, and the names of its resources and units. */
export function lexiconOf(center: Center): Lexicon {
  const known = ofCenters.get(center);
  if (known) return known;
  const lexicon = new Lexicon(builtInLexicon());
  const own = TEACHABLE.flatMap((meaning) =>
    (center.config.vocabulary[meaning] ?? []).map((phrase) => ({ phrase, meaning })),
  );
  for (const { phrase } of own) lexicon.forget(phrase);
  for (const { phrase, meaning } of own) lexicon.add(phrase, meaning);
  for (const [name, { id }] of callSignsOf(center)) lexicon.add(name, "resource", id);
  for (const { id, aliases } of center.config.resources)
    for (const name of [id, id.replace(/^O(?=-)/, "0"), ...aliases]) lexicon.add(name, "resource", id);
  for (const { id, kind } of center.config.resources) {
    // "The tender" is clear enough where there is only one.
    if (center.config.resources.some((other) => other.kind === kind && other.id !== id)) continue;
    for (const name of [kind, kind.replace(/^water-/, "")])
      for (const article of ["", "the "]) lexicon.add(article + name, "resource", id);
  }
  for (const { name } of center.config.units) lexicon.add(name, "place");
  ofCenters.set(center, lexicon);
  return lexicon;
}

const selectLearnt = prepare((db, $: Slots<{ text: string }>) =>
  db.selectFrom("learntWords").select(["phrase", "meaning"]).where(sql<boolean>`strpos(${$.text}, key) > 0`),
);

/** All that is known for reading one text from the actor. */
export async function lexiconFor(op: Operation, text: string): Promise<Lexicon> {
  const lexicon = new Lexicon(lexiconOf(op.center));
  const learnt = await op.transaction.read(selectLearnt({ text: keyOf(text) }));
  for (const { phrase, meaning } of learnt) lexicon.add(phrase, meaning);
  await naming.run(op, lexicon);
  // People sign their texts, but someone called Will or May also uses those words.
  const { name = "", unit } = op.actor.person ?? {};
  for (const part of name.split(" "))
    if (/\p{L}{3}/u.test(part) && !lexicon.find(keyOf(part))) lexicon.add(part, "signature");
  for (const whole of [name, op.center.unit(unit)?.name ?? ""]) lexicon.add(whole, "signature");
  return lexicon;
}

export async function learn(op: Operation, phrase: string, meaning: Meaning): Promise<void> {
  const row = { key: keyOf(phrase), phrase, meaning, byName: op.actor.name, at: op.now };
  await op.db
    .insertInto("learntWords")
    .values(row)
    .onConflict((conflict) => conflict.column("key").doUpdateSet(row))
    .execute();
}
