import { HOUR } from "../../src/kernel/clock.ts";
import { Violation } from "./checks/violation.ts";
import type { Season } from "./season.ts";

const MOST_LINES = 60;
const LONGEST_LINE = 320;

export function describeProgress({ journal: { sent, heard, faults }, fires, view }: Season): string {
  return `${fires.length} fires, ${view.orders.size} orders, ${sent.length} messages in, ${heard.length} out, ${faults.length} faults`;
}

export function describeCounts({ journal }: Season, judged: Record<string, number>): string {
  const faults = {};
  for (const kind of journal.faults.map(({ kind }) => kind).sort()) faults[kind] = (faults[kind] ?? 0) + 1;
  const table = (counts: object) => Object.entries(counts).map(([what, n]) => `${String(n).padStart(8)}  ${what}`);
  return ["Faults:", ...table(faults), "Judged:", ...table(judged)].join("\n");
}

/** The conversation that led to a failure: the lines about its subjects and the outages, and then what was wrong. */
export function describeFailure({ journal, clock }: Season, error: Error): string {
  const about = error instanceof Violation ? error.about : [];
  const concerns = ({ at, text }) =>
    about.length === 0 ||
    about.some((subject) => text.includes(subject)) ||
    (at > clock.at - HOUR && /FAULT (?!webhook)|MENDED/.test(text));
  const lines = journal.lines.filter(concerns).slice(-MOST_LINES);
  const what = error instanceof Violation ? `Check ${error.check} failed: ${error.message}` : error.stack;
  return [...lines.map(({ text }) => text.slice(0, LONGEST_LINE)), "", what].join("\n");
}
