import type { Offset } from "./geometry.ts";
import type { Plss } from "./types.ts";

// The survey as it was meant to be: square miles, six by six to a township.

/** Sections to a side of a township, and so its width in miles. */
export const SECTIONS_ACROSS = 6;
export const SECTIONS_IN_A_TOWNSHIP = 36;

type Township = Pick<Plss, "township" | "range">;

/** A square or a rectangle, by its south-west corner and its sides. */
export interface Tract extends Offset {
  readonly width: number;
  readonly height: number;
}

/** A section's south-west corner, from its township's. Sections snake from 1 in the north-east to 36 in the south-east. */
export function cornerOf(section: number): Offset {
  const row = Math.floor((section - 1) / SECTIONS_ACROSS);
  const along = (section - 1) % SECTIONS_ACROSS;
  return { east: row % 2 === 0 ? SECTIONS_ACROSS - 1 - along : along, north: SECTIONS_ACROSS - 1 - row };
}

/** The section at some miles from its township's south-west corner. Past an edge, it is the one on that edge. */
export function sectionAt({ east, north }: Offset): number {
  const inside = (miles: number): number => Math.min(SECTIONS_ACROSS - 1, Math.max(0, Math.floor(miles)));
  const row = SECTIONS_ACROSS - 1 - inside(north);
  return row * SECTIONS_ACROSS + (row % 2 === 0 ? SECTIONS_ACROSS - inside(east) : inside(east) + 1);
}

/** Whether the sections with these corners are one, or share a side or a corner. */
export function touch(a: Offset, b: Offset): boolean {
  return Math.abs(a.east - b.east) <= 1 && Math.abs(a.north - b.north) <= 1;
}

/** Half townships were put in where two surveys did not meet, so arithmetic cannot find them. */
export function isFractional({ township, range }: Township): boolean {
  return (township + range).includes(".");
}

/** A township's south-west corner, from its meridian's initial point. Only differences between near ones mean anything. */
export function originOf({ township, range }: Township): Offset {
  const nearEdge = (name: string): number =>
    SECTIONS_ACROSS * (/[NE]$/.test(name) ? Number.parseFloat(name) - 1 : -Number.parseFloat(name));
  return { east: nearEdge(range), north: nearEdge(township) };
}

/** Each section's south-west corner, as `originOf` measures. */
export function cornersOf(legal: Plss): Offset[] {
  const origin = originOf(legal);
  return legal.sections
    .map(cornerOf)
    .map(({ east, north }) => ({ east: origin.east + east, north: origin.north + north }));
}

/** The inverse of `cornersOf`, for any point in a section. */
export function legalAt({ east, north }: Offset): Plss {
  const name = (miles: number, up: string, down: string): string =>
    miles >= 0
      ? `${Math.floor(miles / SECTIONS_ACROSS) + 1}${up}`
      : `${Math.ceil(-miles / SECTIONS_ACROSS)}${down}`;
  const names = { township: name(north, "N", "S"), range: name(east, "E", "W") };
  const origin = originOf(names);
  return {
    kind: "plss",
    ...names,
    sections: [sectionAt({ east: east - origin.east, north: north - origin.north })],
  };
}

/** The share of a section that its quarters and halves name, smallest first. */
export function tractOf(parts: readonly string[] = []): Tract {
  return parts.reduceRight<Tract>(
    (whole, part) => {
      const width = /[EW]/.test(part) ? whole.width / 2 : whole.width;
      const height = /[NS]/.test(part) ? whole.height / 2 : whole.height;
      const [east, north] = [part.includes("E") ? width : 0, part.includes("N") ? height : 0];
      return { east: whole.east + east, north: whole.north + north, width, height };
    },
    { east: 0, north: 0, width: 1, height: 1 },
  );
}
