import type { Email } from "postal-mime";
import { nameKey } from "../../src/kernel/wording/names.ts";
import { bodyOf } from "./body.ts";

/** Where quoted text begins. */
const QUOTE =
  /^(?:\s*>|On\b[^\n]*(?:\n[^\n]*){0,2}wrote:|[^\n]*\bwrote:\s*$|[^\n]*<[^<>\s]+@[^<>\s]+>[^\n]{0,30}:\s*$|-{2,} ?(?:Original|Forwarded) message|Begin forwarded message|_{8,}|\*?From:\*? |SMOKE REPORT: Response Zone[\s\S]*^\d\d:\d\d Page \d)/im;
/** What a mail program puts around a quotation, and what Toneout puts below a page. */
const QUOTING =
  /^(?:On\b.*\d\d|\*?(?:From|To|Cc|Sent|Date|Subject):|You can answer by replying)|wrote:\s*$|\/answer\/\d+-/;

/** Where a signature begins, short of the writer's own name. */
const SIGNATURE =
  /^(?:--\s*$|Sent (?:from|via|with) |Get Outlook|(?:thanks|thank you|regards|best(?: regards)?|kind regards|sincerely|cheers|respectfully|v\/r)[,.!]?\s*$|confidential|this (?:e-?mail|message|electronic))/im;

/** A paragraph of several lines, the first of which is a name. */
const NAME_BLOCK = /(?<=\S)[ \t]*\n\s*\n(?:\p{Lu}(?:\p{Ll}+|\.) ?){2,4}(?:\n.*\S.*)+/u;
/** What no signature holds: a sentence about its writer, or a crew member's qualification. */
const SAYS_MORE = /\bI\b|n['’]t\b|[Uu]n(?:able|avail)|\b[A-Z]{3}[A-Z\d]\)?$/m;
const POSTSCRIPT = /^P\.? ?S\b.*(?:\n.*\S.*)*/m;

/** A line that only greets. */
const GREETING =
  /^\s*(?:(?:hi|hello|hey|dear|good (?:morning|afternoon|evening))(?: (?:there|all|dispatch|toneout))?|dispatch)[,:.!]?[ \t]*\n(?=\s*\S)/i;
/** In a mail that opens with one quotation, marked line by line, what stands apart below it. */
const BELOW_QUOTE = /^\s*(?:On\b[\s\S]{0,300}?wrote:\s*\n)?(?:>.*\n)+[ \t]*\n(?![\s\S]*\n>)([^>][\s\S]*)/;

const MESSAGE_ID = /<[!-;=?-~]{1,250}>/g;
const LONGEST_THREAD = 20;

/** What the writer typed: above the quoted text or else below it, without the greeting and the signature. */
export function typedPart(mail: Email, ownNames: readonly string[]): string {
  const names = [mail.from?.name ?? "", ...ownNames].map(nameKey).filter((name) => name.length > 3);
  const body = bodyOf(mail);
  const [above = ""] = body.split(QUOTE);
  const own = above.trim() ? above : (BELOW_QUOTE.exec(body)?.[1] ?? "");
  const lines = withoutNameBlock(own.split(SIGNATURE)[0] ?? "")
    .replace(GREETING, "")
    .split("\n");
  // In a roster, the writer's own name is a line like the others.
  const signed = lines.findIndex(
    (line) =>
      names.includes(nameKey(line.split(/[,|]/)[0] ?? "")) && !/^\s*roster/i.test(lines.find(Boolean) ?? ""),
  );
  const typed = lines
    .slice(0, signed === -1 ? undefined : signed)
    .join("\n")
    .trim();
  const postscript = POSTSCRIPT.exec(own)?.[0].trim() ?? "";
  return typed.includes(postscript) ? typed : `${typed}\n${postscript}`.trim();
}

/** The subject and the lines that are not `known` already, nor part of how a mail program quotes. */
export function restOf(mail: Email, known: string): string {
  const knownKey = nameKey(known);
  return [mail.subject?.replace(/^(?:(?:re|fwd?)\s*:\s*)+/i, "") ?? "", ...bodyOf(mail).split("\n")]
    .map((line) => line.replace(/^[>\s]+/, ""))
    .filter((line) => !QUOTING.test(line) && !knownKey.includes(nameKey(line)))
    .join("\n");
}

/** Cuts off a signature that has no sign-off. Under a bare "roster", such lines are the crew. */
function withoutNameBlock(text: string): string {
  const block = NAME_BLOCK.exec(text);
  const above = text.slice(0, block?.index);
  const isSignature =
    block && !SAYS_MORE.test(block[0]) && !/^(?:roster)?[\W\d]*$/i.test(above.split("\n").at(-1) ?? "");
  return isSignature ? above : text;
}

/** The ids that an answer to this mail refers to (RFC 5322, 3.6.4). Nothing but an id can pass into its headers. */
export function threadOf({ messageId, references, inReplyTo }: Email): string[] {
  const [own] = messageId?.match(MESSAGE_ID) ?? [];
  return own ? [...((references ?? inReplyTo)?.match(MESSAGE_ID) ?? []), own].slice(-LONGEST_THREAD) : [];
}
