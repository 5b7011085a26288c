const INVISIBLE = /[^\P{Cc}\n\t]|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;

/** Text from outside, without what cannot be seen or stored. Line breaks are kept. */
export function clean(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(INVISIBLE, "")
    .trim();
}

export function oneLine(text: string): string {
  return clean(text).replace(/\s+/g, " ");
}

/** Whether it holds more than spaces and punctuation. */
export function hasWords(text: string): boolean {
  return /[\p{L}\d]/u.test(text);
}

/** Cuts to at most `limit` UTF-16 units, which is how the providers count, and shows that it did. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const kept = text.slice(0, Math.max(0, limit - 3)).replace(/[\ud800-\udbff]$/, "");
  return `${kept.trimEnd()}...`;
}

/** "A", "A and B", "A, B and C" */
export function listed(items: readonly string[], joiner: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joiner} ${items.at(-1)}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** "A, B, C and 4 others" */
export function someOf(items: readonly string[], most = 3): string {
  const others = items.length - most;
  return listed(others > 1 ? [...items.slice(0, most), counted(others, "other")] : items);
}
