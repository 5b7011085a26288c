import { isInNorthAmerica } from "../geometry.ts";
import { type Coordinates, coordinates, type Unread, unread } from "../types.ts";

const LONGEST_PAIR = 120;

const NUMBER = String.raw`\d+(?:\.\d+)?`;
/** One angle: a label, a hemisphere or sign, then degrees and perhaps minutes and seconds. */
const ANGLE = new RegExp(
  `^(?:(?<label>LAT|LON|X|Y) ?)?(?:(?<before>[NSEW]) ?)?(?<sign>[+-])?(?<degrees>${NUMBER})(?<mark> ?°)?` +
    `(?:(?:(?<=°) ?| )(?<minutes>${NUMBER})(?: ?')?(?:(?:(?<=') ?| )(?<seconds>${NUMBER})(?: ?")?)?)?(?: ?(?<behind>[NSEW]))?$`,
);

/** Many spellings, brought down to the one that ANGLE reads. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\b(?:WGS|NAD)[ -]?(?:84|83)|\bAPPROX(?:IMATELY|\.)?|\bGPS:?|[()[\]~]|\.$/g, " "],
  // A time of day may stand before decimal degrees.
  [/^[012]?\d:\d\d (?=\d\d\.\d{3,}[ ,]+-?\d+\.\d+$)/, ""],
  // KML and some receivers give an altitude third.
  [/^([^,]+\.\d{3,}, ?[^, ]+\.\d{3,}), ?-?[\d.]+$/, "$1"],
  [/(?<=, ?|^)- (?=\d)/g, "-"],
  [/\bLAT(?:ITUDE)?\.? ?[/,&] ?LON(?:G|GITUDE)?\.?:?/g, " "],
  [/LAT(?:ITUDE)?\.? ?[:=]?/g, "LAT "],
  [/(?:LON(?:GITUDE|G)?|LNG)\.? ?[:=]?/g, "LON "],
  [/\b([XY]) ?[:=]/g, "$1 "],
  [/(N)ORTH|(S)OUTH|(E)AST|(W)EST/g, "$1$2$3$4"],
  [/(\d) ?D ?([\d.]+) ?M ?([\d.]+) ?S/g, `$1°$2'$3"`],
  [/(?<=\d) ?(?:DEG(?:REES?)?\.?|D(?![A-Z])|\*)/g, "°"],
  // A keyboard has no degree sign, so a tick after an angle's first number stands for one.
  [/(?<=(?:^|[,;/NSEW+-]|\.\d+'? |" ) ?\d{2,3})'(?= ?\d)/g, "°"],
  [/(?<=\d) ?(?:MIN(?:UTES?)?\.?|M(?![A-Z]))/g, "'"],
  [/(?<=\d) ?(?:SEC(?:ONDS?)?\.?|' ?')/g, '"'],
  // A hyphen or a colon after a whole number parts degrees from minutes; after a decimal, a hyphen is a sign.
  [/(?<=(?<![\d.])\d+)[-:](?=\d)/g, " "],
  [/ (?:-|BY) /g, ", "],
  [/\s+/g, " "],
];

interface Angle {
  /** Signed where the text gave a sign or a hemisphere. */
  readonly value: number;
  readonly axis: "latitude" | "longitude" | undefined;
  readonly signed: boolean;
  /** 1 for degrees alone, 2 with minutes, 3 with seconds. */
  readonly parts: number;
  /** 18.24S may be 18.24 degrees, or 18 degrees 24 minutes. */
  readonly mayBeMinutes: boolean;
  /** It has a degree sign, a label or a hemisphere, or else three decimals: no ordinary number looks like it. */
  readonly isEvident: boolean;
  readonly decimals: number;
}

/** Reads the whole of a folded text as a latitude and a longitude. Undefined if it is no such pair. */
export function readAngles(typed: string): Coordinates | Unread | undefined {
  if (typed.length > LONGEST_PAIR || isGridAddress(typed)) return undefined;
  const text = RESPELLINGS.reduce((sofar, [from, to]) => sofar.replace(from, to), withoutDots(typed)).trim();
  const readings = new Map<string, Coordinates | Unread>();
  // Try every place at which the first angle could end, rather than guess at one.
  for (let cut = 1; cut < text.length; cut++) {
    if (/^[\d.]{2}|^[+-]\d/.test(text.slice(cut - 1))) continue;
    const first = readAngle(text.slice(0, cut).trim());
    const divider = /^ ?(?:[,;/^|]|X(?= -?\d))? ?/.exec(text.slice(cut))?.[0] ?? "";
    const second = readAngle(text.slice(cut + divider.length));
    if (!first || !second) continue;
    // With only a space between them, "40 7 22.8" is one angle and not two of different forms.
    const plainlyTwo = first.parts === second.parts || divider.trim() || second.signed || second.axis;
    const reading = plainlyTwo && pair(first, second);
    if (reading) readings.set(JSON.stringify(reading), reading);
  }
  const [only, ...others] = readings.values();
  return others.length > 0 ? unread("its numbers can be read in more than one way") : only;
}

/** `4500 W 1200 N` is a street address in Utah, and `N4022 W10526` one in Wisconsin. Pilots write `4022N 10526W`. */
function isGridAddress(text: string): boolean {
  const numbers = text.match(/[\d.]+/g) ?? [];
  const areShortAndWhole = numbers.length === 2 && numbers.some((number) => /^\d{4,5}$/.test(number));
  return (
    areShortAndWhole && (!/^\d{4}N[ ,/]*\d{5}W$/.test(text) || numbers.every((number) => /[05]0$/.test(number)))
  );
}

/** `40.21.858` is degrees and decimal minutes, and `40.21.51` degrees, minutes and seconds. Both angles must agree. */
function withoutDots(text: string): string {
  const dotted = /(?<![\d.])(\d{2,3})\.(\d\d?)\.(\d+(?:\.\d+)?)/g;
  const lasts = [...text.matchAll(dotted)].map(([, , , last = ""]) => last);
  if (lasts.every((last) => /^[0-5]\d(?:\.|$)/.test(last))) return text.replace(dotted, "$1 $2 $3");
  const areMinutes = lasts.every((last) => /^\d{2,}$/.test(last) && last.length === lasts[0]?.length);
  return areMinutes ? text.replace(dotted, "$1 $2.$3") : text;
}

function readAngle(text: string): Angle | undefined {
  const parts = ANGLE.exec(text)?.groups;
  if (!parts?.degrees || (parts.before && parts.behind)) return undefined;
  const { label, sign, mark } = parts;
  const hemisphere = parts.before ?? parts.behind;
  const written = [parts.degrees, parts.minutes, parts.seconds].filter((part) => part !== undefined);
  const numbers = written.length === 1 ? unpack(parts.degrees, Boolean(hemisphere)) : written;

  const [degrees = 0, minutes = 0, seconds = 0] = numbers.map(Number);
  const fractionTooEarly = numbers.slice(0, -1).some((part) => part.includes("."));
  const wholeDegreesOnly = numbers.length === 1 && !numbers[0]?.includes(".");
  if (fractionTooEarly || wholeDegreesOnly || minutes >= 60 || seconds >= 60) return undefined;

  const axes = new Set([label, hemisphere].flatMap((word) => (word ? [axisOf(word)] : [])));
  const negative = hemisphere ? "SW".includes(hemisphere) : sign === "-";
  if (axes.size > 1 || (sign && negative !== (sign === "-"))) return undefined;
  const decimals = numbers.at(-1)?.split(".")[1]?.length ?? 0;
  return {
    value: (negative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600),
    axis: [...axes][0],
    signed: Boolean(hemisphere ?? sign),
    parts: numbers.length,
    mayBeMinutes: Boolean(hemisphere) && !mark && /^\d{1,3}\.[0-5]\d$/.test(written.join(" ")),
    isEvident: Boolean(mark ?? label ?? hemisphere) || decimals >= 3,
    decimals,
  };
}

/** Beside a hemisphere, DDMM.mm and DDMMSS.s are written without spaces. A CAD writes millionths of a degree. */
function unpack(number: string, hasHemisphere: boolean): string[] {
  if (!hasHemisphere) return [number.replace(/^(\d{2,3})(\d{6})$/, "$1.$2")];
  const packed = /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$/.exec(number) ?? /^(\d{2,3})(\d\d(?:\.\d+)?)$/.exec(number);
  return packed ? packed.slice(1) : [number];
}

function axisOf(word: string): Angle["axis"] {
  return ["LAT", "Y", "N", "S"].includes(word) ? "latitude" : "longitude";
}

function pair(first: Angle, second: Angle): Coordinates | Unread | undefined {
  const longitudeFirst =
    first.axis === "longitude" || second.axis === "latitude" || (!first.axis && first.value < -90);
  const [north, east] = longitudeFirst ? [second, first] : [first, second];
  if (north.axis === "longitude" || east.axis === "latitude") return undefined;
  if (Math.abs(north.value) > 90 || Math.abs(east.value) > 180) return undefined;
  // Dispatchers in the Americas leave the minus off.
  const point = coordinates(north.value, east.signed ? east.value : -east.value);
  if (Math.min(Math.abs(north.value), Math.abs(east.value)) <= 1)
    return unread("it is what a CAD sends when it has no position");
  if (!north.axis && !east.signed && !east.axis && north.value < 0 && east.value <= 90)
    return unread("its first number could be the latitude or the longitude");
  if (north.mayBeMinutes && east.mayBeMinutes) return unread("it could be decimal degrees, or degrees and minutes");
  if (north.isEvident && east.isEvident && (east.signed || east.axis)) return point;
  // Times, dates and ten-codes are pairs of numbers too. Plain ones count only if they come out where fires are paged.
  if (!isInNorthAmerica(point)) return undefined;
  // With no minus, it also takes some decimals, or a longitude that is too large for a minute or a ten-code.
  const digits = Math.min(...[north, east].map(({ parts, decimals }) => 2 * (parts - 1) + decimals));
  return east.signed || digits > 2 || (digits === 2 && east.value >= 100) ? point : undefined;
}
