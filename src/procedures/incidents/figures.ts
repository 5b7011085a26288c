import { isOfficer } from "../../center/actors.ts";
import { MayBeRemark } from "../../conversation/remarks.ts";
import { isAsWritten } from "../../conversation/unsure.ts";
import { IDLE } from "../../conversation/vocabulary/meanings.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import { after, DAY, HOUR, nextTimeOfDay, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { confirmIfOutsider } from "./choosing.ts";
import { incidentByCode } from "./store.ts";
import type { Facts } from "./tables.ts";

const ACRES =
  /(?<![\d/.])(?:(\d\d?) (?=\d\/))?(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?|\.\d+)(?:\/([1-9]\d*))? ?(?:ac|acres?)\b/i;
const NAMED_CAUSE = /\bcaused?(?: by| is| was|:)? +([^,;]+)/i;
const CAUSE =
  /\b(lightning|human|arson|(?:escaped |abandoned )?campfire|debris burn\w*|fireworks|undetermined)(?:[ -]caused?)?(?=\s*(?:$|[,;.\d]))/i;
/** A time that comes round again sooner than this was more likely meant of the future than of yesterday. */
const SOON_MS = 3 * HOUR;

/** What a dispatcher logs of a fire as it is contained, controlled and put out. */
export interface Figures {
  readonly at: Date | undefined;
  readonly facts: Pick<Facts, "acres" | "cause">;
  /** ", 1/4 ac, cause lightning", or nothing. */
  readonly described: string;
  /** The words that are none of these. */
  readonly rest: string;
}

/** Reads `1130, 2.5 ac, cause lightning` in any order. A time is the latest moment that was that time of day. */
export function readFigures(op: Operation, words: string, { namesCause = true } = {}): Figures {
  const [size = "", whole = "0", part = "", parts = "1"] = ACRES.exec(words) ?? [];
  const unsized = size ? words.replace(size, ",") : words;
  const timed = termsOf(unsized).find(({ times }) => times);
  const untimed = timed ? `${unsized.slice(0, timed.start)},${unsized.slice(timed.end)}` : unsized;
  const [phrase = "", cause] = NAMED_CAUSE.exec(untimed) ?? (namesCause ? CAUSE.exec(untimed) : null) ?? [];
  const at = timed?.times
    ?.map((time) => nextTimeOfDay(after(op.now, -DAY), time, op.center.timeZone))
    .sort((a, b) => +b - +a)[0];
  const isToCome =
    means(timed, "until") || /^by/i.test(timed?.text ?? "") || (at && after(at, DAY) < after(op.now, SOON_MS));
  if (isToCome && !isAsWritten(op)) throw new MayBeRemark("record that as having happened ALREADY");

  const rest = oneLine(untimed.replace(phrase, ""))
    .replace(/(?: ?,)+/g, ",")
    .replace(/^[\s,;.]+|[\s,;]+$/g, "");
  return {
    at,
    facts: {
      ...(size && { acres: Number(whole) + Number(part.replaceAll(",", "")) / Number(parts) }),
      ...(cause && { cause: cause.trim() }),
    },
    described: `${size && `, ${size}`}${cause ? `, cause ${cause.trim()}` : ""}`,
    rest: termsOf(rest).every((term) => means(term, "to", ...IDLE)) ? "" : rest,
  };
}

/** Puts "at" before a time that words open with, so that it is not taken for an incident's number. */
export async function withTimeMarked(op: Operation, words: string, text: string): Promise<string> {
  const [digits] = /^\d{4}\b/.exec(words) ?? [];
  if (!digits) return words;
  if (await isATime(op, digits)) return `at ${words}`;
  // At 10:08, "contained 1002" may be either.
  const [term] = termsOf(digits);
  const at = term && momentOf(term, { ...op, now: after(op.now, -SOON_MS) });
  const incident = at && at <= op.now && isOfficer(op.actor) ? await incidentByCode(op, Number(digits)) : undefined;
  if (incident) await confirmIfOutsider(op, incident, "record that of", text);
  return words;
}

/** Whether four digits that could be a time of day are one, and not the number of an open incident. */
export async function isATime(op: Operation, digits: string): Promise<boolean> {
  const incident = digits.startsWith("0") ? undefined : await incidentByCode(op, Number(digits));
  return termsOf(digits)[0]?.times !== undefined && !(incident && after(incident.closedAt ?? op.now, DAY) > op.now);
}

/** "Contained 11:30, controlled 14:00, 2.5 ac, cause lightning", or nothing. */
export function describeFigures(
  { center }: Operation,
  { containedAt, controlledAt, outAt, acres, cause }: Facts,
): string {
  const times = Object.entries({ contained: containedAt, controlled: controlledAt, out: outAt }).flatMap(
    ([what, at]) => (at ? [`${what} ${timeOfDay(new Date(at), center.timeZone)}`] : []),
  );
  const line = [...times, acres !== undefined && `${Number(acres.toFixed(2))} ac`, cause && `cause ${cause}`]
    .filter(Boolean)
    .join(", ");
  return line.charAt(0).toUpperCase() + line.slice(1);
}
