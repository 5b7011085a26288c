import { nameKey } from "../kernel/wording/names.ts";

/** Each kind, with the other words and call-sign prefixes that mean it. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  engine: ["e", "eng", "brush", "brush truck", "brush engine"],
  "water-tender": ["wt", "tender", "tactical tender"],
  truck: ["ladder", "tower", "truck company", "ladder company", "ladder truck"],
  squad: ["sq", "ia squad", "initial attack squad"],
  "fuels-crew": ["fuels"],
  "hand-crew": ["crew", "hotshots", "hotshot crew"],
  module: ["mod", "fire module", "wildland fire module", "suppression module"],
  rems: ["rapid extraction module", "rapid extraction module support"],
  prevention: ["prev", "patrol", "prevention technician"],
  overhead: ["o", "chief", "chief officer", "battalion", "battalion chief", "bc", "division chief"],
  "air-tanker": ["seat"],
  helicopter: ["h", "copter", "helo", "heli"],
  "air-attack": ["aa", "lead plane", "air attack or lead plane", "air attack/lead plane"],
};

const KIND_BY_WORD = new Map(
  Object.entries(KINDS).flatMap(([kind, words]) => [kind, ...words].map((word) => [nameKey(word), kind] as const)),
);

/** "Water Tenders", "tender" and "WT" are all `water-tender`. A kind of the center's own keeps its name. */
export function readKind(typed: string): string {
  const key = nameKey(typed);
  const singular = key.length > 3 ? key.replace(/s$/, "") : key;
  return (
    KIND_BY_WORD.get(key) ??
    KIND_BY_WORD.get(singular) ??
    typed
      .trim()
      .toLowerCase()
      .replace(/[\s_]+/g, "-")
  );
}

/** "water tender" */
export function describeKind(kind: string): string {
  return kind === "rems" ? "REMS" : kind.replaceAll("-", " ");
}

/** "water-tender", "wt", "tender" and so on. */
export function wordsForKind(kind: string): string[] {
  return [kind, ...(KINDS[kind] ?? [])];
}
