import { type Box, emptyBox, growBox, type Ring } from "./shapes.ts";

/** What a polygon in a grid file is of. */
export interface Label {
  /** Such as 5N and 71W. */
  readonly township: string;
  readonly range: string;
  readonly meridian: string | undefined;
  /** Tells apart townships of one name on one meridian: their states, and BLM's mark for a duplicate. */
  readonly variant: string;
  /** Zero for a whole township. */
  readonly section: number;
}

export interface Township extends Omit<Label, "section"> {
  readonly box: Box;
  /** By section. The township's own outline, if the file has it, is at zero. */
  readonly rings: (Ring[] | undefined)[];
}

/** How many numbers a block holds. Rings are cut from blocks, since a buffer of its own would cost each more than its corners do. */
const BLOCK = 2 ** 16;

/** Gathers the polygons of one file into townships. */
export class Grid {
  readonly #townships = new Map<string, Township>();
  #block = new Float32Array(0);
  #used = 0;

  get townships(): Township[] {
    return [...this.#townships.values()];
  }

  /** Each ring is longitude, latitude, longitude, latitude and so on. */
  add({ township, range, meridian, variant, section }: Label, rings: readonly (readonly number[])[]): void {
    const key = `${township} ${range} ${meridian} ${variant}`;
    const found = this.#townships.get(key) ?? { township, range, meridian, variant, box: emptyBox(), rings: [] };
    this.#townships.set(key, found);
    const before = found.rings[section] ?? [];
    // A polygon that is listed twice would be a hole in itself.
    const added = rings.map((ring) => this.#keep(ring)).filter((ring) => !before.some((old) => isSame(old, ring)));
    for (const ring of added) growBox(found.box, ring);
    found.rings[section] = before.concat(added);
  }

  #keep(numbers: readonly number[]): Ring {
    if (this.#used + numbers.length > this.#block.length)
      [this.#block, this.#used] = [new Float32Array(Math.max(BLOCK, numbers.length)), 0];
    this.#block.set(numbers, this.#used);
    this.#used += numbers.length;
    return this.#block.subarray(this.#used - numbers.length, this.#used);
  }
}

function isSame(a: Ring, b: Ring): boolean {
  return a.length === b.length && a.every((number, i) => number === b[i]);
}

export function countSections(townships: readonly Township[]): number {
  return townships.reduce((sum, { rings }) => sum + rings.slice(1).filter(Boolean).length, 0);
}
