import { grouped } from "../grouping.ts";
import { counted, someOf } from "./plain.ts";

/** Fewer alike than this are each given in full. */
const FOLDED_FROM = 3;
const MOST_PLACES = 12;
const PLACE = /\b(row|line) (\d+)/;

/** Problems that differ only in their place and their subject are given once, with the other places after. */
export function folded(problems: readonly string[]): string[] {
  const kindOf = (problem: string): string => {
    const [, place = "", message = problem] = /^(.*?: (?:\w+[[.]\S*)?)(.*)$/s.exec(problem) ?? [];
    return `${place.replace(/\d+/g, "")} ${message
      .replace(/"[^"]*"|\d/g, "")
      .split(" ")
      .slice(-4)}`;
  };
  const kinds = grouped(problems, (problem) => (PLACE.test(problem) ? kindOf(problem) : problem));
  return [...kinds.values()].flatMap((alike) => {
    const [first, ...others] = new Set(alike);
    if (others.length + 1 < FOLDED_FROM) return [...new Set(alike)];
    const places = others.map((problem) => PLACE.exec(problem)?.[2] ?? "");
    return `${first} The same goes for ${counted(others.length, `more ${PLACE.exec(first ?? "")?.[1]}`)}: ${someOf(places, MOST_PLACES)}.`;
  });
}
