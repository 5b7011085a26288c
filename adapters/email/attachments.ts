const CONTENT_TYPE = /^content-type:/i;
const NOT_TEXT = /^content-type:\s*(?:image|video|audio|application)\//i;
/** Many programs send any file as application/octet-stream. */
export const TEXT_FILE = /\.(?:txt|text|csv|tsv|html?|log)\b/i;
const ENCODED_LINE = /^[A-Za-z\d+/=]{60,}\r?$/;

/**
 * Reads a mail to its end, without the bulk of its photos and files, which would take memory and hold up every page
 * while they were decoded. Words may follow a photo, so cutting the mail short would not do.
 * Gives undefined if what is left is over `mostBytes`.
 */
export async function withoutAttachments(
  mail: AsyncIterable<Buffer>,
  mostBytes: number,
): Promise<Buffer | undefined> {
  let kept = "";
  let unfinished = "";
  let isInAttachment = false;
  let isNamedText = false;
  const isTooLarge = (): boolean => kept.length + unfinished.length > mostBytes;
  for await (const chunk of mail) {
    if (isTooLarge()) continue;
    const lines = (unfinished + chunk.toString("latin1")).split("\n");
    unfinished = lines.pop() ?? "";
    const wanted = lines.filter((line) => {
      if (line.startsWith("--") || CONTENT_TYPE.test(line)) isInAttachment = NOT_TEXT.test(line);
      isNamedText = !line.startsWith("--") && (isNamedText || (/name\*?=/i.test(line) && TEXT_FILE.test(line)));
      return !(isInAttachment && !isNamedText && ENCODED_LINE.test(line));
    });
    if (wanted.length > 0) kept += `${wanted.join("\n")}\n`;
  }
  return isTooLarge() ? undefined : Buffer.from(kept + unfinished, "latin1");
}
