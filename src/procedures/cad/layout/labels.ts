import type { CadField, Layout } from "../config.ts";
import { GAP } from "../parts.ts";
import { literal } from "../words.ts";
import type { Value } from "./values.ts";

interface Found {
  readonly label: string;
  readonly field: CadField;
  readonly at: number;
  readonly opensLine: boolean;
  /** It runs on from the word before: "RECALL:", but also "TrailheadINFO:". */
  readonly isJoined: boolean;
}

/** A value of one line ends at a blank one, or at one that has a label which the layout does not list. */
const NEXT_ITEM = /(?<=\S[ \t]*)\n[ \t]*\n|\n(?=[ \t]*\p{L}[\p{L}\d #/'.()-]{0,24}:(?!\/\/|\d\d))/u;

/** Reads the labelled values, and gives what stands before the first of them. */
export function readLabels(text: string, labels: Layout["labels"]): { lead: string; values: Value[] } {
  const found = realLabels(findLabels(text, labels), text);
  const values = found.flatMap(({ label, field, at }, index): Value[] => {
    const whole = text.slice(at + label.length, found[index + 1]?.at).replace(/^[ \t]*:/, "");
    if (field === "notes") return [{ field, label, text: whole }];
    const gap = whole.indexOf(GAP);
    const end = Math.min(NEXT_ITEM.exec(whole)?.index ?? whole.length, gap < 0 ? whole.length : gap + GAP.length);
    return [
      { field, label, text: whole.slice(0, end) },
      { field: field === "skip" || field === "private" ? "skip" : "notes", text: whole.slice(end) },
    ];
  });
  return { lead: text.slice(0, found[0]?.at), values };
}

function findLabels(text: string, labels: Layout["labels"]): Found[] {
  // The longest first, so that a label which holds another wins.
  const names = Object.keys(labels).sort((a, b) => b.length - a.length);
  if (names.length === 0) return [];
  return [...text.matchAll(new RegExp(names.map(literal).join("|"), "g"))].map(({ 0: label, index: at }) => ({
    label,
    field: labels[label] ?? "skip",
    at,
    opensLine: !text.slice(text.lastIndexOf("\n", at) + 1, at).trim(),
    isJoined: at > 0 && /^\p{L}{2}/u.test(text.charAt(at - 1) + label),
  }));
}

/** Leaves out what only looks like a label: in "INFO: 2ND CALL: FLAMES", the call has its type already. */
function realLabels(found: readonly Found[], text: string): Found[] {
  const real: Found[] = [];
  for (const [index, one] of found.entries()) {
    const twins = found.filter((other) => other.label === one.label && other !== one);
    const last = real.at(-1);
    const isInNotes = last?.field === "notes" && one.field !== "notes";
    const isFirstOfLine = !last || text.slice(last.at, one.at).includes("\n");
    const isOutdone =
      (one.isJoined && twins.some(({ isJoined }) => !isJoined)) ||
      (!one.opensLine && (isInNotes || isFirstOfLine) && twins.some(({ opensLine }) => opensLine)) ||
      ((isInNotes || one.field === "callType") && real.some(({ label }) => label === one.label));
    if (!isOutdone || one.field === "private" || opensAnotherCall(one, real, found.slice(index + 1)))
      real.push(one);
  }
  return real;
}

/** A second call repeats both the type and the place. */
function opensAnotherCall(one: Found, before: readonly Found[], after: readonly Found[]): boolean {
  const repeats = ({ label }: Found): boolean => before.some((earlier) => earlier.label === label);
  const other = { callType: "location", location: "callType" }[one.field as string];
  if (!other || one.isJoined || !repeats(one)) return false;
  const earlier = before.filter(({ field }) => field === other).map(({ label }) => label);
  return (
    new Set(earlier).size < earlier.length ||
    after.some((next) => next.field === other && !next.isJoined && repeats(next))
  );
}
