import { grouped } from "../../kernel/grouping.ts";
import { describeOffset, milesBetween } from "../geometry.ts";
import { wordsOfName } from "../place-names.ts";
import type { Point } from "../types.ts";
import { indexByBox } from "./box-index.ts";
import { type Box, boxAround } from "./shapes.ts";

/** What matters of a place's class: how far its name carries, and whether people give directions from it. */
export type PlaceKind = "town" | "landmark" | "spot" | "area" | "line";

export interface Place extends Point {
  readonly name: string;
  readonly kind: PlaceKind;
  /** The head of a stream or a canyon, whose own point is its mouth. */
  readonly source?: Point | undefined;
}

/** By GNIS's classes, and the words that a center may use for them. Any other class is a spot. */
const CLASSES: readonly (readonly [RegExp, PlaceKind | undefined])[] = [
  [/^(?:populated place|town|city|village|community)$/, "town"],
  [/^(?:summit|peak|mountain|lookout|landmark|)$/, "landmark"],
  [/^(?:lake|reservoir|ridge|flat|basin|bay|island|swamp|slope|bench|cliff|park|woods|lava)$/, "area"],
  [/^(?:stream|creek|river|valley|canyon|gulch|arroyo|canal|ditch|channel|levee|trail|road)$/, "line"],
  // One point says nothing of where these end.
  [/^(?:civil|census|range|area|plain|forest|reserve|military|sea)$/, undefined],
];

export function kindOf(placeClass = ""): PlaceKind | undefined {
  const typed = placeClass.trim().toLowerCase();
  const found = CLASSES.find(([pattern]) => pattern.test(typed));
  return found ? found[1] : "spot";
}

/** The nearer search is nearly always enough, and has far fewer places to sort. */
const SEARCH_MILES = [6, 30];
const NAMESAKE_MILES = 50;
/** More people know a town than a summit, so a summit must be this many times nearer. */
const TOWN_PREFERENCE = 3;
const AT_WITHIN_MILES = 0.5;

/** The names of a center's places. */
export class Gazetteer {
  readonly #byName: ReadonlyMap<string, Place[]>;
  readonly #landmarksIn: (box: Box) => Place[];

  constructor(places: readonly Place[]) {
    this.#byName = grouped(places, ({ name }) => wordsOfName(name).join(""));
    const landmarks = places.filter(({ kind }) => kind === "town" || kind === "landmark");
    this.#landmarksIn = indexByBox(landmarks, ({ latitude, longitude }) => ({
      west: longitude,
      east: longitude,
      south: latitude,
      north: latitude,
    }));
  }

  /** `words` are as `wordsOfName` gives them. */
  named(words: readonly string[]): readonly Place[] {
    return this.#byName.get(words.join("")) ?? [];
  }

  /** The towns in a box, and then the landmarks. */
  landmarksIn(box: Box): Place[] {
    return this.#landmarksIn(box).sort((a, b) => Number(b.kind === "town") - Number(a.kind === "town"));
  }

  /** "2 miles NW of Drake" */
  describe(point: Point): string | undefined {
    for (const miles of SEARCH_MILES) {
      const remoteness = (place: Place): number =>
        milesBetween(place, point) * (place.kind === "town" ? 1 : TOWN_PREFERENCE);
      const place = this.#landmarksIn(boxAround(point, miles))
        .filter((each) => remoteness(each) <= miles)
        .sort((a, b) => remoteness(a) - remoteness(b))
        .find((each) => each.kind === "town" || this.#isAlone(each));
      if (!place) continue;
      return milesBetween(place, point) <= AT_WITHIN_MILES
        ? `near ${place.name}`
        : `${describeOffset(place, point)} of ${place.name}`;
    }
    return undefined;
  }

  /** "2 miles N of Bald Mountain" is no help in a county with seven. */
  #isAlone(place: Place): boolean {
    const distances = this.named(wordsOfName(place.name)).map((other) => milesBetween(place, other));
    return distances.every((miles) => miles <= AT_WITHIN_MILES || miles > NAMESAKE_MILES);
  }
}
