import { grouped } from "../../kernel/grouping.ts";
import { least, milesBetween, offsetBetween } from "../geometry.ts";
import {
  isFractional,
  originOf,
  SECTIONS_ACROSS,
  SECTIONS_IN_A_TOWNSHIP,
  sectionAt,
  tractOf,
} from "../sections.ts";
import type { Plss, Point } from "../types.ts";
import { type Anchor, estimate, estimateLegal, estimateSquares } from "./anchors.ts";
import { indexByBox } from "./box-index.ts";
import type { Township } from "./grid.ts";
import { type Ground, groundOf, type Parcel, shareMeridian } from "./parcel.ts";
import { type Box, boxAround, boxOf, isInside, keptInside, pointInBox, pointsOf } from "./shapes.ts";

/** A township whose sides are this near to six miles has its sections where arithmetic puts them. */
const REGULAR_WITHIN_MILES = 0.5;
/** How far one that is not may look for one that is. */
const NEIGHBOURS_MILES = 12;
/** A state line, or two files that overlap, can list one section twice. */
const SAME_GROUND_MILES = 1.5;

export interface FoundLegal {
  readonly legal: Plss;
  readonly approximate: boolean;
}

/** A township or a section, to be drawn. */
export interface Square {
  readonly label: string;
  readonly rings: Ground["outline"];
  readonly approximate: boolean;
}

/** Turns a legal into ground, and a point into a legal: by surveyed sections, else by townships, else by anchors. */
export class Survey {
  readonly isEmpty: boolean;
  readonly #townshipsIn: (box: Box) => Township[];
  readonly #byName: ReadonlyMap<string, Township[]>;
  readonly #anchors: readonly Anchor[];

  constructor(townships: readonly Township[], anchors: readonly Anchor[]) {
    this.isEmpty = townships.length + anchors.length === 0;
    this.#townshipsIn = indexByBox(townships, ({ box }) => box);
    this.#anchors = anchors;
    this.#byName = grouped(townships, nameOf);
  }

  /** Each place that it could be. A legal without its meridian may be in two, a hundred miles apart. */
  place(parcel: Parcel): (Ground & Pick<Parcel, "meridian">)[] {
    const townships = (this.#byName.get(nameOf(parcel.legal)) ?? []).filter((each) => shareMeridian(each, parcel));
    const found = townships
      .flatMap((township) => {
        const ground = surveyed(township, parcel) ?? this.#divided(township, parcel);
        return ground ? [{ ...ground, meridian: township.meridian }] : [];
      })
      .sort((a, b) => Number(a.approximate) - Number(b.approximate));
    const distinct = found.filter(({ middle }, i) =>
      found.slice(0, i).every((other) => milesBetween(middle, other.middle) > SAME_GROUND_MILES),
    );
    const estimated = distinct.length === 0 && estimate(this.#anchors, parcel);
    return estimated ? [estimated] : distinct;
  }

  legalAt(point: Point): FoundLegal | undefined {
    const around = this.#townshipsIn(boxAround(point, 0));
    for (const township of around) {
      const section = township.rings.findIndex((rings, i) => i > 0 && rings && isInside(point, rings));
      if (section > 0) return { legal: legalOf(township, section), approximate: false };
    }
    const township = around.find(({ rings }) => isInside(point, rings[0] ?? []));
    const legal = (township && this.#sectionIn(township, point)) ?? estimateLegal(this.#anchors, point);
    return legal && { legal, approximate: true };
  }

  /** The lines to draw in a box: as they were surveyed where the grid has any there, and else by the anchors. */
  squaresIn(box: Box, size: "townships" | "sections"): Square[] {
    const townships = this.#townshipsIn(box);
    if (townships.length === 0)
      return estimateSquares(this.#anchors, box, size === "sections" ? 1 : SECTIONS_ACROSS).map(
        ({ legal, ring }) => ({
          label: size === "sections" ? String(legal.sections[0]) : labelOf(legal),
          rings: [ring],
          approximate: true,
        }),
      );
    if (size === "townships")
      return townships.map((township) => ({
        label: labelOf(township),
        rings: outlineOf(township),
        approximate: false,
      }));
    const sections = Array.from({ length: SECTIONS_IN_A_TOWNSHIP }, (_, i) => i + 1);
    return townships.flatMap((township) =>
      sections.flatMap((section) => {
        const parcel = { legal: legalOf(township, section) };
        const ground = surveyed(township, parcel) ?? this.#divided(township, parcel);
        return ground ? [{ label: String(section), rings: ground.outline, approximate: ground.approximate }] : [];
      }),
    );
  }

  /** For a township whose file has only its outline. A section that falls outside that does not exist. */
  #divided(township: Township, parcel: Parcel): Ground | undefined {
    const [outline] = township.rings;
    const ground = outline && estimate(this.#anchorsFor(township), parcel);
    const isThere = ground && [ground.middle, ...ground.outline.flat()].some((point) => isInside(point, outline));
    return isThere ? ground : undefined;
  }

  #sectionIn(township: Township, point: Point): Plss | undefined {
    const [anchor] = this.#anchorsFor(township);
    if (!anchor) return undefined;
    const [origin, { east, north }] = [originOf(township), offsetBetween(anchor.point, point)];
    const inside = {
      east: anchor.inSurvey.east + east - origin.east,
      north: anchor.inSurvey.north + north - origin.north,
    };
    return legalOf(township, sectionAt(inside));
  }

  /** Its own middle or, if a river or a state line has cut it short, that of the nearest whole township. */
  #anchorsFor(township: Township): Anchor[] {
    const middle = pointInBox(township.box, 0.5, 0.5);
    const whole = this.#townshipsIn(boxAround(middle, NEIGHBOURS_MILES)).filter(
      (each) => isRegular(each) && shareMeridian(each, township),
    );
    const nearest = least(whole.map(middleAsAnchor), ({ point }) => milesBetween(point, middle));
    return nearest && !isFractional(township) ? [nearest] : [];
  }
}

function nameOf({ township, range }: Pick<Plss, "township" | "range">): string {
  return `${township} ${range}`;
}

function labelOf({ township, range }: Pick<Plss, "township" | "range">): string {
  return `T${township} R${range}`;
}

/** A file of sections has none, and the box around them stands for it. */
function outlineOf({ rings: [own], box }: Township): Ground["outline"] {
  const corner = (across: number, up: number): Point => pointInBox(box, across, up);
  return own?.map(pointsOf) ?? [[corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)]];
}

function legalOf({ township, range }: Township, section: number): Plss {
  return { kind: "plss", township, range, sections: [section] };
}

function surveyed(township: Township, { legal, parts = [] }: Parcel): Ground | undefined {
  const sections = legal.sections.map((section) => township.rings[section]);
  if (!sections.every((rings) => rings !== undefined)) return undefined;
  const { east, north, width, height } = tractOf(parts);
  const middles = sections.map((rings) =>
    keptInside(pointInBox(boxOf(rings), east + width / 2, north + height / 2), rings),
  );
  return groundOf(middles, sections.flat().map(pointsOf), false);
}

function isRegular(township: Township): boolean {
  if (!township.rings[0] || isFractional(township)) return false;
  const { east, north } = offsetBetween(pointInBox(township.box, 0, 0), pointInBox(township.box, 1, 1));
  return [east, north].every((side) => Math.abs(side - SECTIONS_ACROSS) <= REGULAR_WITHIN_MILES);
}

function middleAsAnchor(township: Township): Anchor {
  const { east, north } = originOf(township);
  return {
    point: pointInBox(township.box, 0.5, 0.5),
    inSurvey: { east: east + SECTIONS_ACROSS / 2, north: north + SECTIONS_ACROSS / 2 },
    meridian: township.meridian,
  };
}
