import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { Wording } from "../../kernel/wording/templates.ts";
import { closePage, type SentPage } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { asAnyone, isPerson, type Recipient } from "../../paging/recipients.ts";
import { type CallOut, callOutChanged } from "./store.ts";
import type { CallOutRow } from "./tables.ts";
import { CALL_OUT } from "./tables.ts";
import { hasSaid } from "./tally.ts";

const MOST_NEEDED = 999;

interface CallOutDraft extends Omit<CallOutRow, "pageId" | "endedAt"> {
  readonly title: string;
  readonly to: readonly Recipient[];
  readonly wording: Wording;
  readonly about?: string;
  /** Calls for the same thing that this one repeats. Whoever is already coming is not asked again. */
  readonly earlier?: readonly CallOut[];
}

/** Pages people to ask who can come. It is chased until enough of them can, or all have answered. */
export async function sendCallOut(op: Operation, draft: CallOutDraft): Promise<SentPage> {
  const { title, to, wording, about, earlier = [], ...row } = draft;
  const asked = to
    .filter((recipient) => !isPerson(recipient, op.actor.id))
    .filter((recipient) => !earlier.some((callOut) => hasSaid(callOut, recipient, "yes")))
    // Any one of them answers for the page, and nobody's "unavailable" calls for their backup.
    .map(asAnyone);
  if (asked.length === 0) {
    const why = earlier.length > 0 ? "everyone has already answered available" : "there is nobody else to page";
    throw new Refusal("conflict", `NOT SENT: for ${row.name}, ${why}.`);
  }
  for (const { pageId } of earlier) await closePage(op, pageId, "the call-out was sent again");

  const needed = row.needed && row.needed > 1 ? row.needed : undefined;
  const sent = await sendChased(op, { kind: CALL_OUT, title, to: asked, wording, about, needed });
  await op.db
    .insertInto("callOuts")
    .values({ ...row, pageId: sent.page.id })
    .execute();
  await callOutChanged.run(op, row);
  return sent;
}

const COUNTS = ["a|an|one", "two", "three", "four", "five", "six"].map(
  (words) => new RegExp(`^(?:${words})$`, "i"),
);
/** What follows a number that does not count people. */
const MEASURES =
  "ac|acres?|homes?|houses?|structures?|buildings?|mph|percent|mi|miles?|ft|feet|h|hrs?|hours?|min\\w*|days?|few|couple|lot|shift|crews?";
const ITEM = new RegExp(
  String.raw`(?:^(?:need )?|[,+] ?|\b(?:and|plus) )(\d{1,3}|[a-z]+)(?=$|[,;]| (?!(?:${MEASURES})\b))`,
  "gi",
);

function countOf(word: string): number {
  return Number(word) || COUNTS.findIndex((count) => count.test(word)) + 1;
}

/** How many people `4`, `need 4 engineers` or `2 divs and a safety` asks for. `80 ac` asks for none. */
export function readNeeded(need: string): number | undefined {
  const words = [...need.matchAll(ITEM)].map(([, word = ""]) => word);
  // By itself, "a crew" says nothing of how many.
  if (words.every((word) => /^an?$/i.test(word) || !countOf(word))) return undefined;
  const counts = words.map(countOf);
  const sum = counts.reduce((total, count) => total + count, 0);
  return sum > 0 && sum <= MOST_NEEDED ? sum : undefined;
}
