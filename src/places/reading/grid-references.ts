import { createRequire } from "node:module";
import proj4 from "proj4";
import { isInNorthAmerica } from "../geometry.ts";
import { type Coordinates, coordinates, type Unread, unread } from "../types.ts";
import type { Notation } from "./notation.ts";

// Node finds only a default export in it, and bundlers only named ones.
const mgrs: typeof import("mgrs") = createRequire(import.meta.url)("mgrs");

const BAND = "[C-HJ-NP-X]";
const BETWEEN = String.raw`[\s,;/]+`;
const METERS = String.raw`(?:\.\d+)? ?M?`;
const EASTING = String.raw`(?:(?:EASTING|E|X)[:=]? ?)?0?(?<easting>[1-8]\d{5})${METERS}(?: ?E)?`;
const NORTHING = String.raw`(?:(?:NORTHING|N|Y)[:=]? ?)?(?<northing>[1-9]\d{6})${METERS}(?: ?N)?`;
const ZONE = String.raw`(?<label>(?:UTM:? ?)?(?:ZONE|Z):? ?|UTM:? ?)?(?<zone>\d\d?) ?(?<band>${BAND}|NORTH)?`;

const standingAlone = (source: string): RegExp => new RegExp(String.raw`(?<![\w.+-])${source}(?![\w+])`, "g");

/** `13T 462500 4468300`, with the zone first or last and the northing first or second. */
export const UTM: readonly Notation[] = [
  [ZONE, EASTING, NORTHING],
  [ZONE, NORTHING, EASTING],
  [EASTING, NORTHING, ZONE],
].map((order) => ({
  pattern: standingAlone(order.join(BETWEEN)),
  read({ groups: { label, zone, band, easting, northing } = {}, 0: found, input }) {
    // Three plain numbers among others may be anything.
    if ((!label && !band && found !== input) || Number(zone) < 1 || Number(zone) > 60) return undefined;
    const [longitude = 0, latitude = 0] = proj4(`+proj=utm +zone=${Number(zone)} +datum=WGS84`).inverse([
      Number(easting),
      Number(northing),
    ]);
    const point = coordinates(latitude, longitude);
    if (!isInNorthAmerica(point)) return unread("its UTM zone and northing are not in North America");
    // N is also written for the northern hemisphere. S is a band across the southern states.
    const fits = !band || band.startsWith("N") || band === bandOf(latitude);
    return fits ? point : unread(`its northing is not in band ${band}`);
  },
}));

function bandOf(latitude: number): string | undefined {
  return "NPQRSTUVWX"[Math.floor(latitude / 8)];
}

/** `13T DE 625 683`. It names a square by its south-west corner. */
export const USNG: Notation = {
  pattern: standingAlone(String.raw`(\d\d?) ?(${BAND}) ?([A-HJ-NP-Z][A-HJ-NP-V]) ?(\d{2,10})(?:[ -](\d{2,5}))?`),
  read([, zone = "", band, square, first = "", second = ""]) {
    const digits = first.length > 5 ? first : first + second;
    if (digits.length < 4) return undefined;
    if (digits.length < 6 || digits.length % 2 === 1 || (digits !== first && first.length !== second.length))
      return unread("a USNG position needs two numbers of the same length, of three to five digits");
    return readUsng(`${Number(zone)}${band}${square}`, digits);
  },
};

function readUsng(square: string, digits: string): Coordinates | Unread {
  try {
    const [west, south] = mgrs.inverse(square + digits);
    // The library gives a place for a square that its zone does not have, so the way back is checked.
    if (mgrs.forward(mgrs.toPoint(square + digits), 1).replace(/^0|\d+$/g, "") === square)
      return coordinates(south, west);
  } catch {
    // It throws for some such squares.
  }
  return unread(`there is no USNG square ${square} with those numbers`);
}

const PLUS_DIGITS = "23456789CFGHJMPQRVWX";
/** The size in degrees of a step in each pair of digits. An eleventh digit, a few yards, is left out. */
const PLUS_STEPS = [20, 1, 1 / 20, 1 / 400, 1 / 8000];

/** `85GP9H75+P8` */
export const PLUS_CODE: Notation = {
  pattern: standingAlone(String.raw`([${PLUS_DIGITS}]{8}|[${PLUS_DIGITS}]{4})\+([${PLUS_DIGITS}]{2,3})`),
  read([code, area = "", spot]) {
    if (!/[A-Z]/.test(code)) return undefined;
    if (area.length < 8) return unread("a short Plus Code needs its first four characters too");
    const middle = (axis: 0 | 1): number =>
      PLUS_STEPS.reduce(
        (sum, step, i) => sum + step * PLUS_DIGITS.indexOf((area + spot).charAt(2 * i + axis)),
        1 / 16000,
      );
    const point = coordinates(middle(0) - 90, middle(1) - 180);
    return isInNorthAmerica(point) ? point : unread("its Plus Code is not in North America");
  },
};
