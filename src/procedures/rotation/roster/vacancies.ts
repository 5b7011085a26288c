import { QUALIFYING } from "../../../conversation/vocabulary/meanings.ts";
import { means, type Term, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Member } from "../tables.ts";

/** What stands in for a name. */
const PLACEHOLDER =
  /\b(?:tb[acdn]|t\.b\.[acdn]|vacan(?:t|cy)|open|empty|unknown|unk|unnamed|unfilled|unconfirmed|expired|lapsed|some(?:one|body)|nobody|none|n a|x{2,}|needs?|needed|short|missing|another|more|other|third|3rd|4th)\b/i;
const ONLY_A_COUNT = /^(?:\P{L}*|(?:plus |and )?(?:\d+ ?x?|x ?\d+|one|two|three|an|name))$/iu;
/** Given names that are also words of time or doubt. */
const GIVEN_NAME = /^(?:May|Mon|Soon|Sun|Thu)$/;

/**
 * Whether an entry is a seat that is still to be filled, or someone who may not go. Any words can be a name, so
 * those that the vocabulary knows must not make a sentence of it: "still need one", "Doe maybe", "to follow".
 */
export function isVacancy({ name }: Member): boolean {
  if (ONLY_A_COUNT.test(name) || PLACEHOLDER.test(name) || name.includes("?")) return true;
  return termsOf(name).some((term, at) => {
    const isTelling = means(term, ...QUALIFYING, "negation") || (at < 2 && means(term, "to"));
    return isTelling && !isPartOfName(name, term);
  });
}

/** An initial, a piece of a longer word, or a surname such as Till. */
function isPartOfName(name: string, { text, start, end }: Term): boolean {
  if (text.length === 1 || /[\p{L}\d]/u.test(name[end] ?? "")) return true;
  const isLikeASurname = /^\p{Lu}\p{Ll}+$/u.test(text) && (start > 0 || name[end] === ",");
  return (
    GIVEN_NAME.test(text) || (isLikeASurname && !/^(?:Maybe|Tentative|Pending|Probably|Possibly|To)$/.test(text))
  );
}
