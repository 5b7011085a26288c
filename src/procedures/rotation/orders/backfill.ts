import { QUALIFYING } from "../../../conversation/vocabulary/meanings.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import type { Backfill } from "../tables.ts";

type Stated = Exclude<Backfill, "unstated">;

export const SPEAKS_OF_BACKFILL = /\bback[ -]?fill/i;

const SHORT_ANSWERS: readonly (readonly [Backfill, RegExp])[] = [
  ["authorized", /^(?:authori[sz]ed|approved|yes|ok)$/],
  ["not-authorized", /^(?:(?:not|un)(?:authori[sz]ed|approved)|no(?:authori[sz]ed)?|none|denied)$/],
  ["unstated", /^(?:unstated|notstated|unknown|unspecified|)$/],
];

const BACKFILL = "back[ -]?fill(?: (?:costs?|pay|expenses?|coverage|reimbursement))?";
/** Something else that the same words allow or refuse, such as "portal to portal". */
const OTHER = String.raw`(?<other>[\w-]+(?: [\w-]+){0,3}?)`;
const IS = "(?: (?:is|are|will|shall|can|has|have))?";
const BE = "(?: (?:be|been|being))?";
const GRANTED = "(?:authori[sz]ed|auth|approved|allowed|permitted|paid|covered|reimbursed|reimbursable|ok|okay)";
const GRANT = "(?:authori[sz]es?|approves?|allows?|pays?(?: for)?|covers?|reimburses?)";
const WHO = "(?:(?:the )?(?:incident|fire|ordering unit|we) )?";
const HERE = "(?: (?:for|on|by) (?:this|the) (?:order|incident|fire|assignment|request))?";
const among = (joint: string): string[] => [
  BACKFILL,
  `${OTHER} ${joint} ${BACKFILL}`,
  `${BACKFILL} ${joint} ${OTHER}`,
];

/** A clause is read only if one of these is the whole of it. */
const SENTENCES = [
  ...among("(?:and|or)").flatMap((things) => [
    ["authorized", `${things}${IS}${BE} (?:${GRANTED}|yes)`],
    ["authorized", `${WHO}(?:will )?${GRANT} ${things}`],
    ["not-authorized", `${things}${IS} not${BE} ${GRANTED}`],
    ["not-authorized", `${things}${IS}${BE} (?:denied|unauthori[sz]ed|unapproved|prohibited|no|none)`],
    ["not-authorized", `${WHO}(?:will|does|do|can) not ${GRANT} ${things}`],
  ]),
  // In "no rental and backfill approved" the no may or may not reach the backfill.
  ...among("n?or").map((things) => ["not-authorized", `(?:no|neither) ${things}(?:${IS}${BE} ${GRANTED})?`]),
  ["not-authorized", `${OTHER} and no ${BACKFILL}`],
].map(([backfill, pattern]) => ({ backfill: backfill as Stated, pattern: new RegExp(`^${pattern}${HERE}$`) }));

/** A comma ends a clause, unless what follows takes something from it. */
const CLAUSE =
  /(?:[^.,;!]|\.(?=\d)|,(?=\s*(?:but|except|if|unless|only|pending|provided|subject|when|once|until)\b))+/gi;
const SUPERSEDED = "(superseded)";

/** What an answer about backfill says: `authorized`, `no backfill`, `backfill will not be paid`. */
export function findBackfill(typed: string): Backfill | undefined {
  const key = nameKey(typed).replace(/backfill(?:is)?/, "");
  // The word alone could mean either, and a question is no answer.
  if ((!key && typed) || typed.includes("?")) return undefined;
  const sentence = readClause(typed.replace(/[.!]+$/, ""));
  return (
    SHORT_ANSWERS.find(([, pattern]) => pattern.test(key))?.[0] ??
    (sentence?.other ? undefined : sentence?.backfill)
  );
}

/** What special needs say of backfill. There is no `backfill` unless all their `words` on it are read, and agree. */
export function backfillNote(specialNeeds = ""): { words: string; backfill: Stated | undefined } {
  const clauses = (specialNeeds.match(CLAUSE) ?? []).filter((clause) => SPEAKS_OF_BACKFILL.test(clause));
  const [backfill, ...others] = new Set(clauses.map((clause) => readClause(clause)?.backfill));
  return {
    words: clauses.map((clause) => clause.trim()).join("; "),
    backfill: others.length > 0 ? undefined : backfill,
  };
}

/** Special needs once a later word on backfill has overtaken theirs. What was not read is marked, and stays. */
export function withoutBackfillNote(specialNeeds: string): string {
  return specialNeeds
    .replace(CLAUSE, (clause) => {
      if (!SPEAKS_OF_BACKFILL.test(clause) || clause.endsWith(SUPERSEDED)) return clause;
      const sentence = readClause(clause);
      if (!sentence) return `${clause} ${SUPERSEDED}`;
      const joint = "(?: (?:and|n?or) | ?[&/] ?)";
      return sentence.other
        ? clause.replace(new RegExp(`${joint}(?:no )?${BACKFILL}|${BACKFILL}${joint}`, "i"), "")
        : "";
    })
    .replace(/([.,;!])[.,;!]+/g, "$1")
    .replace(/^[\s.,;!]+|[\s,;]+$/g, "");
}

function readClause(clause: string): { backfill: Stated; other: string } | undefined {
  const plain = clause
    .toLowerCase()
    .replace(/\bwon['’]?t\b/g, "will not")
    .replace(/\b(?:can['’]?t|cannot)\b/g, "can not")
    .replace(/\b(is|are|does|do|has)n['’]?t\b/g, "$1 not")
    .replaceAll("&", " and ")
    .replaceAll("/", " or ")
    .replace(/(?:[\s:=*()]|\s-\s)+/g, " ")
    .trim();
  for (const { backfill, pattern } of SENTENCES) {
    const match = pattern.exec(plain);
    const other = match?.groups?.other ?? "";
    if (match && !termsOf(other).some((term) => means(term, "negation", ...QUALIFYING))) return { backfill, other };
  }
  return undefined;
}
