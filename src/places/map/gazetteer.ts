import { describeOffset, least, milesBetween } from "../geometry.ts";
import { wordsOfName } from "../place-names.ts";
import type { Point } from "../types.ts";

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

const FARTHEST_LANDMARK_MILES = 25;
/** More people know a town than a summit, so a summit must be this many times nearer. */
const TOWN_PREFERENCE = 3;
const AT_WITHIN_MILES = 0.5;

/** The names of a center's places. */
export class Gazetteer {
  readonly #byName = new Map<string, Place[]>();
  readonly #landmarks: readonly Place[];

  constructor(places: readonly Place[]) {
    for (const place of places) {
      const key = wordsOfName(place.name).join("");
      this.#byName.get(key)?.push(place) ?? this.#byName.set(key, [place]);
    }
    this.#landmarks = [...this.#byName.values()].flatMap((namesakes) =>
      namesakes.filter(
        (place) => place.kind === "town" || (place.kind === "landmark" && isAlone(place, namesakes)),
      ),
    );
  }

  /** `words` are as `wordsOfName` gives them. */
  named(words: readonly string[]): readonly Place[] {
    return this.#byName.get(words.join("")) ?? [];
  }

  /** "2 miles NW of Drake" */
  describe(point: Point): string | undefined {
    const near = this.#landmarks.filter((place) => isWithin(FARTHEST_LANDMARK_MILES, place, point));
    const place = least(near, (each) => milesBetween(each, point) * (each.kind === "town" ? 1 : TOWN_PREFERENCE));
    if (!place) return undefined;
    return isWithin(AT_WITHIN_MILES, place, point)
      ? `near ${place.name}`
      : `${describeOffset(place, point)} of ${place.name}`;
  }
}

/** "2 miles N of Bald Mountain" is no help in a county with seven. */
function isAlone(place: Place, namesakes: readonly Place[]): boolean {
  const isRival = (other: Place): boolean =>
    !isWithin(AT_WITHIN_MILES, place, other) && isWithin(2 * FARTHEST_LANDMARK_MILES, place, other);
  return !namesakes.some(isRival);
}

/** Most of a state is ruled out by latitude, which costs no trigonometry. */
function isWithin(miles: number, a: Point, b: Point): boolean {
  return Math.abs(a.latitude - b.latitude) < miles / 60 && milesBetween(a, b) <= miles;
}
