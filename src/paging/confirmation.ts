import { describeDuration, MINUTE } from "../kernel/clock.ts";
import { someOf } from "../kernel/wording/plain.ts";
import type { SentPage } from "./pages.ts";
import type { Recipient } from "./recipients.ts";
import { distinct } from "./recipients.ts";

/** "Page 1042 is going to North Zone FDO, Module Lead 1, Module Lead 2 and 4 others." */
export function confirm(sent: SentPage): string {
  const { page, deliveries } = sent;
  const everyone = distinct(deliveries.map(({ recipient }) => recipient));
  const reachable = new Set(deliveries.filter(({ failure }) => !failure).map(({ recipient }) => recipient));
  const named = nameSome(everyone.filter((one) => reachable.has(one)));
  const missed = nameSome(everyone.filter((one) => !reachable.has(one)));
  const going = `Page ${page.code} is going to ${named || "nobody"}.${missed && ` It CANNOT reach ${missed}.`}`;
  return [going, ...slowness(sent)].join(" ");
}

/** A warning for the sender of a page that the carrier will be slow over, or nothing. */
export function slowness({ takesMs }: SentPage): string[] {
  if (!takesMs) return [];
  const minutes = Math.ceil(takesMs / MINUTE);
  return [`Its texts will take about ${describeDuration(minutes * MINUTE)} to reach everyone.`];
}

function nameSome(recipients: readonly Recipient[]): string {
  // A group's two rooms have one name.
  return someOf([...new Set(recipients.map(({ name }) => name))]);
}
