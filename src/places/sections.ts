/** Sections to a side of a township, and so its width in miles. */
export const SECTIONS_ACROSS = 6;
export const SECTIONS_IN_A_TOWNSHIP = 36;

/** Miles east and north. */
export interface Offset {
  readonly east: number;
  readonly north: number;
}

/** A section's south-west corner, from its township's. Sections snake from 1 in the north-east to 36 in the south-east. */
export function cornerOf(section: number): Offset {
  const row = Math.floor((section - 1) / SECTIONS_ACROSS);
  const along = (section - 1) % SECTIONS_ACROSS;
  return { east: row % 2 === 0 ? SECTIONS_ACROSS - 1 - along : along, north: SECTIONS_ACROSS - 1 - row };
}

/** Whether the sections with these corners are one, or share a side or a corner. */
export function touch(a: Offset, b: Offset): boolean {
  return Math.abs(a.east - b.east) <= 1 && Math.abs(a.north - b.north) <= 1;
}
