import type { Operation } from "../../kernel/operations/operation.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import type { Asked } from "../../paging/questions/open.ts";
import type { Lexicon } from "../vocabulary/lexicon.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import type { Term } from "../vocabulary/terms.ts";
import { means } from "../vocabulary/terms.ts";
import { keyOf } from "../vocabulary/tokens.ts";

/** Adds what the writer's pages may be called. Few texts need it, and it costs queries. */
export async function withSubjects(
  op: Operation,
  lexicon: Lexicon,
  asked: readonly Asked[],
  terms: readonly Term[],
): Promise<Lexicon> {
  const isPlain = (term: Term): boolean =>
    means(term, "code")
      ? asked.some(({ page }) => page.code === Number(term.key))
      : means(term, ...IDLE, "ack", "yes", "no", "unable", "coming", "en-route", "accept", "available", "arrival");
  if (terms.every(isPlain)) return lexicon;
  const named = new Map<string, string[]>();
  for (const { page, question } of asked) {
    const names = (await question.namesOf?.(op, page)) ?? [];
    // "Headed to Estes" will do for Estes Park.
    const short = names
      .map((name) => name.trim().split(" ")[0] ?? "")
      .filter((word) => /^\p{L}{5,}$/u.test(word) && !lexicon.find(keyOf(word)));
    for (const key of [...names, ...short].map(keyOf)) named.set(key, [...(named.get(key) ?? []), page.id]);
  }
  for (const [key, pageIds] of named) lexicon.add(key, "subject", pageIds.join());
  return lexicon;
}

/** "Estes Park, Panorama Peak" is also either of those, and "Panorama Peak fire". */
export function namesOfPlace(place: string): string[] {
  return [place, ...place.split(",")].filter(hasWords).flatMap((name) => [name, `${name} fire`]);
}

/** A subject's ids are those of all the pages that it names. */
export function isSubject(term: Term, { page }: Asked): boolean {
  return term.ids?.subject?.includes(page.id) ?? false;
}
