import PostalMime, { type Attachment, type Email } from "postal-mime";
import type { FedMessage } from "../../src/conversation/feed.ts";
import { TEXT_LIMIT } from "../../src/kernel/operations/limits.ts";
import { textOf } from "../../src/kernel/text-file.ts";
import { TEXT_FILE } from "./attachments.ts";
import { asRead } from "./body.ts";
import { textWithTables } from "./html-tables.ts";

// Reading holds up every page.
const MOST_ATTACHMENTS = 5;
const MOST_BODIES = 8;
const MOST_OVERFLOW = 50_000;
/** So that no word is cut in two. */
const OVERLAP = 100;

const HTML = /^\s*<(?:!doctype|\?xml|html|head|meta|body|table|div|style|p|pre)\b/i;
const MAIL_HEADER = /^(?:from|to|date|received|return-path|mime-version|message-id|content-type):/gim;
const HEADER_BLOCK = /^(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t].*\n)*)+(?=\n|$)/;
/** The words of a link to a map seldom give the position that its address does. */
const MAP_LINK = /(?<=href=["'])[^"'<>]{0,300}?\d\d\.\d{3,}[^"'<>]{0,300}/gi;
const WITH_ZONE = /\d:\d\d\s*(?:[+-]\d{4}|UTC?|GMT|Z|[ECMP][SD]T)\b/i;

/** Every word of a mail that a machine sent, since any part of it may be the one that holds the call. */
export async function wholeMessage(raw: Buffer): Promise<FedMessage> {
  const parsed = await PostalMime.parse(raw);
  // A Windows program may write in its own code page, whatever the mail says that it is in.
  const mail = `${parsed.subject}${parsed.text}${parsed.html}`.includes("\ufffd")
    ? await PostalMime.parse(textOf(raw))
    : parsed;
  const all = await bodiesOf(mail);
  const bodies = all.map(asRead).filter(Boolean).slice(0, MOST_BODIES);
  const files = mail.attachments.map(({ filename, mimeType }) => filename ?? mimeType).join(", ");
  return {
    subject: mail.subject,
    // A log's newest notes come last.
    overflow: all.map((body) => body.slice(TEXT_LIMIT - OVERLAP).slice(-MOST_OVERFLOW)).join("\n"),
    bodies: bodies.length > 0 || !files ? bodies : [asRead(`(attached, and not text: ${files})`)],
  };
}

/** A file that holds a mail with its headers, a web page, or only the words. */
export async function savedMessage(file: Buffer): Promise<FedMessage> {
  const text = textOf(file);
  const headers = HEADER_BLOCK.exec(`${text.trimStart()}\n`)?.[0] ?? "";
  // A page's own labels may be Date: or From:.
  const isMail = (headers.match(MAIL_HEADER)?.length ?? 0) > 1 && /@|^content-type:/im.test(headers);
  if (!isMail) return { bodies: textsOf(text).map(asRead) };
  // As it came, it is in the encoding that it names. An editor may have saved it again in another.
  const isAsItCame = file.includes("\n") && file.toString("latin1", 0, 2) === headers.slice(0, 2);
  return wholeMessage(isAsItCame ? file : Buffer.from(text.trimStart()));
}

/** When it says that it was written. A time with no zone could be hours out, so it says nothing. */
export function dateOf({ date, headers }: Email): Date | undefined {
  const time = Date.parse(date ?? "");
  // A clock that was never set says 1970.
  return time > 1e12 && headers.some(({ key, value }) => key === "date" && WITH_ZONE.test(value))
    ? new Date(time)
    : undefined;
}

async function bodiesOf({ text = "", html, attachments }: Email, isAttached = false): Promise<string[]> {
  const bodies = [...textsOf(text), ...(html ? textsOfHtml(html) : [])];
  for (const file of attachments.filter(holdsWords).slice(0, MOST_ATTACHMENTS)) {
    const content = Buffer.from(file.content as ArrayBuffer);
    if (file.mimeType === "text/html") bodies.push(...textsOfHtml(textOf(content)));
    else if (file.mimeType !== "message/rfc822") bodies.push(...textsOf(textOf(content)));
    else if (!isAttached) {
      const mail = await PostalMime.parse(content);
      bodies.push(...(await bodiesOf(mail, true)), mail.subject ?? "");
    }
  }
  return bodies;
}

function holdsWords({ mimeType, filename }: Attachment): boolean {
  return /^text\/|^message\/rfc822$/.test(mimeType) || TEXT_FILE.test(filename ?? "");
}

/** Some programs send HTML and call it plain text. */
function textsOf(text: string): string[] {
  return HTML.test(text) ? textsOfHtml(text) : [text];
}

function textsOfHtml(html: string): string[] {
  return [textWithTables(html), (html.match(MAP_LINK) ?? []).join("\n").replaceAll("&amp;", "&")];
}
