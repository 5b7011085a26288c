const LINK = /<((?:https?|mailto|tel):[^<>|]*)(?:\|([^<>]*))?>/g;

/** Undoes what Slack does to typed text: it wraps links and phone numbers, and escapes three characters. */
export function readTyped(text: string): string {
  return text
    .replace(LINK, (_whole, url: string, label?: string) => readLink(url, label))
    .replace(/<([@#])[A-Z0-9]+\|([^<>]*)>/g, "$1$2")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** A link that Slack made of what was typed is that text again. One that a person put behind words keeps both. */
function readLink(url: string, label: string | undefined): string {
  const address = url.replace(/^(mailto|tel):/, "");
  if (!label) return address;
  // Slack links any run of digits that might be a phone number, such as a pair of coordinates.
  if (url.startsWith("tel:") && (!/\p{L}/u.test(label) || label.replace(/\D/g, "").length >= 7)) return label;
  if (bare(label) === bare(address)) return label;
  // It shows a long pasted address cut short.
  const [, start] = /^(.+?)(?:…|\.\.\.)/.exec(bare(label)) ?? [];
  return start && bare(address).startsWith(start) ? address : `${label} (${address})`;
}

function bare(address: string): string {
  return address.replace(/^https?:\/\/|\/$/gi, "").toLowerCase();
}
