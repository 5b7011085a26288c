import { convert, type HtmlToTextOptions } from "html-to-text";
import type { Email } from "postal-mime";
import { TEXT_LIMIT } from "../../src/kernel/operations/limits.ts";

// Reading holds up every page, and would take minutes over a megabyte of blank lines or unclosed tags.
const MOST_READ = 2 * TEXT_LIMIT;
const MOST_HTML = 200_000;
const EMBEDDED_PICTURE = /data:image\/[^"')]*/g;

export function bodyOf({ text, html = "" }: Email): string {
  return asRead(text?.trim() ? text : textOfHtml(html));
}

export function textOfHtml(html: string, { selectors: own = [], formatters = {} }: HtmlToTextOptions = {}): string {
  const selectors = [
    ...own,
    { selector: "a", options: { ignoreHref: true } },
    { selector: "img", format: "skip" },
    { selector: ".gmail_quote", format: "blockquote" },
    { selector: ".gmail_signature", format: "skip" },
    { selector: "#Signature", format: "skip" },
  ];
  const options = { wordwrap: false, selectors, formatters, limits: { maxDepth: 200 } } as const;
  return convert(html.replace(EMBEDDED_PICTURE, "").slice(0, MOST_HTML), options);
}

/** As much of a body as is ever read. */
export function asRead(body: string): string {
  return body.replace(/\r\n?/g, "\n").trim().slice(0, MOST_READ);
}
