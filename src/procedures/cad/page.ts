import type { FedMessage } from "../../conversation/feed.ts";
import { TEXT_LIMIT } from "../../kernel/operations/limits.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { clean, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { tablesAsLines } from "./layout/tables.ts";
import { anyOf } from "./words.ts";

/** A county's message, ready to be read. */
export interface CadPage {
  readonly subject: string;
  /** Each may hold the call. None is empty. */
  readonly bodies: readonly string[];
}

/** A gateway that turns mail into texts writes the subject above the body. */
const SUBJECT_LINE = /^Subj(?:ect)?:(.*)\n+/i;
const FORWARDED = /^(?:(?:re|fwd?)\s*:\s*|\[ext(?:ernal)?\]\s*)+/i;
const SUBJECT_LIMIT = 300;
/** What a subject says of every page. */
const BOILERPLATE = new RegExp(
  `^${anyOf(`cad cfs page paging dispatch(?:ed)? alert message msg text notification notify call incident event
    new update fire ems 911 from for no subject`)}$`,
  "i",
);

export function pageOf({ subject = "", bodies }: FedMessage, isLabel: (cell: string) => boolean): CadPage {
  const [first = "", ...others] = bodies.map((body) => clean(body).replace(/[^\S\n\t]/g, " "));
  const line = subject ? null : SUBJECT_LINE.exec(`${first}\n`);
  return {
    subject: shorten(oneLine(line?.[1] ?? subject).replace(FORWARDED, ""), SUBJECT_LIMIT),
    bodies: [first.slice(line?.[0].length), ...others]
      .filter(Boolean)
      .map((body) => tablesAsLines(shorten(body, TEXT_LIMIT), isLabel)),
  };
}

/** All that it says. A mail's HTML is left out where it only repeats its plain text. */
export function textOfPage({ subject, bodies }: CadPage): string {
  const distinct = bodies.filter(
    (body, at) => !bodies.slice(0, at).some((one) => nameKey(one).includes(nameKey(body))),
  );
  return [subject && `Subject: ${subject}`, ...distinct].filter(Boolean).join("\n");
}

/** The subject, unless it says nothing that the rest does not. */
export function tellingSubject({ subject, bodies }: CadPage): string {
  const known = nameKey(bodies.join(""));
  const isNews = (word: string): boolean => !BOILERPLATE.test(word) && !known.includes(nameKey(word));
  return subject.split(/[^\p{L}\d]+/u).some(isNews) ? subject : "";
}
