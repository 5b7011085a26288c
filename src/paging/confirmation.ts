import { counted, listed } from "../kernel/wording/plain.ts";
import type { SentPage } from "./pages.ts";
import type { Recipient } from "./recipients.ts";
import { distinct } from "./recipients.ts";

const MOST_NAMED = 3;

/** "Page 1042 is going to North Zone FDO, Module Lead 1, Module Lead 2 and 4 others." */
export function confirm({ page, deliveries }: SentPage): string {
  const everyone = distinct(deliveries.map(({ recipient }) => recipient));
  const reachable = new Set(deliveries.filter(({ failure }) => !failure).map(({ recipient }) => recipient));
  const going = nameSome(everyone.filter((one) => reachable.has(one)));
  const missed = nameSome(everyone.filter((one) => !reachable.has(one)));
  return `Page ${page.code} is going to ${going || "nobody"}.${missed && ` It CANNOT reach ${missed}.`}`;
}

function nameSome(recipients: readonly Recipient[]): string {
  // A group's two rooms have one name.
  const names = [...new Set(recipients.map(({ name }) => name))];
  const others = names.length - MOST_NAMED;
  return listed(others > 1 ? [...names.slice(0, MOST_NAMED), counted(others, "other")] : names);
}
