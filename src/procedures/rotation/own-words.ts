const NOT_THEIR_OWN = /^(?:>|--\s*$|_{5}|-{5}|on .{5,200} wrote:|from: |sent from my )/im;

/** What someone wrote themselves, without a signature or the message that they were replying to. */
export function ownWords(text: string): string {
  return text.slice(0, NOT_THEIR_OWN.exec(text)?.index).trim();
}
