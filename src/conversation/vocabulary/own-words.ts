import type { Person } from "../../center/people.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { QUALIFYING } from "./meanings.ts";
import { means, termsOf } from "./terms.ts";

const QUOTED_OR_SIGNED = /^(?:>|--\s*$|_{5}|-{5}|on .{5,200} wrote:|from: )/im;

/** What someone wrote themselves, without the message that they were replying to, or their signature. */
export function ownWords(text: string, writer?: Pick<Person, "name">): string {
  const paragraphs = text.slice(0, QUOTED_OR_SIGNED.exec(text)?.index).split(/\n\s*\n/);
  const own = paragraphs
    .filter((paragraph, index) => index === 0 || !writer || !isSignedBy(writer, paragraph))
    .join("\n\n");
  const terms = termsOf(own);
  const signature = terms[terms.findLastIndex((term) => !means(term, "signature")) + 1];
  return own.slice(0, signature?.start).trim();
}

/** A block of lines under their own name, such as a title and a number, with nothing in it that an answer might say. */
function isSignedBy({ name }: Pick<Person, "name">, paragraph: string): boolean {
  const [first = "", second = ""] = paragraph.split("\n");
  const isSignOff = termsOf(first).every((term) => means(term, "courtesy", "thanks"));
  const hasMore = termsOf(paragraph).some((term) =>
    means(term, ...QUALIFYING, "negation", "unable", "reason", "question"),
  );
  return isSameName(isSignOff ? second : first, name) && !hasMore;
}
