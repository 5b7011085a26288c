import { type Coordinates, type Unread, unread } from "./types.ts";

const LONGEST_PAIR = 120;

const NUMBER = String.raw`\d+(?:\.\d+)?`;
/** One angle: a label, a hemisphere or sign, then degrees and perhaps minutes and seconds. */
const ANGLE = new RegExp(
  `^(?:(?<label>LAT|LON|X|Y) ?)?(?:(?<before>[NSEW]) ?)?(?<sign>[+-])?(?<degrees>${NUMBER})(?<mark> ?°)?` +
    `(?:(?:(?<=°) ?| )(?<minutes>${NUMBER})(?: ?')?(?:(?:(?<=') ?| )(?<seconds>${NUMBER})(?: ?")?)?)?(?: ?(?<behind>[NSEW]))?$`,
);

/** Many spellings, brought down to the one that ANGLE reads. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [
    / (?:NEAR|AT|BY|OFF|ON) \D*$|\(?\b(?:WGS|NAD)[ -]?(?:84|83)\)?|\bAPPROX(?:IMATELY|\.)?|\bGPS:?|[()[\]~]|\.$/g,
    " ",
  ],
  [/\bLAT(?:ITUDE)?\.? ?[/,&] ?LON(?:G|GITUDE)?\.?:?/g, " "],
  [/LAT(?:ITUDE)?\.? ?[:=]?/g, "LAT "],
  [/(?:LON(?:GITUDE|G)?|LNG)\.? ?[:=]?/g, "LON "],
  [/\b([XY]) ?[:=]/g, "$1 "],
  [/(N)ORTH|(S)OUTH|(E)AST|(W)EST/g, "$1$2$3$4"],
  [/(\d) ?D ?([\d.]+) ?M ?([\d.]+) ?S/g, `$1°$2'$3"`],
  [/(?<=\d) ?(?:DEG(?:REES?)?\.?|D(?![A-Z])|\*)/g, "°"],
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
}

/** Reads upper-case text as a latitude and a longitude, if there is exactly one way to. */
export function readCoordinates(typed: string): Coordinates | Unread {
  const text = RESPELLINGS.reduce((sofar, [from, to]) => sofar.replace(from, to), typed).trim();
  const readings = new Map<string, Coordinates | Unread>();
  // Try every place at which the first angle could end, rather than guess at one.
  for (let cut = 1; cut < text.length && text.length <= LONGEST_PAIR; cut++) {
    if (/^[\d.]{2}|^[+-]\d/.test(text.slice(cut - 1))) continue;
    const first = readAngle(text.slice(0, cut).trim());
    const divider = /^ ?(?:[,;/^]|X(?= -?\d))? ?/.exec(text.slice(cut))?.[0] ?? "";
    const second = readAngle(text.slice(cut + divider.length));
    if (!first || !second) continue;
    // With only a space between them, "40 7 22.8" is one angle and not two of different forms.
    const plainlyTwo = first.parts === second.parts || divider.trim() || second.signed || second.axis;
    const reading = plainlyTwo && pair(first, second);
    if (reading) readings.set(JSON.stringify(reading), reading);
  }
  const [only, ...others] = readings.values();
  if (!only) return unread("it is neither township, range and section nor a valid latitude and longitude");
  return others.length > 0 ? unread("its numbers can be read in more than one way") : only;
}

function readAngle(text: string): Angle | undefined {
  const parts = ANGLE.exec(text)?.groups;
  if (!parts?.degrees || (parts.before && parts.behind)) return undefined;
  const { label, sign, mark } = parts;
  const hemisphere = parts.before ?? parts.behind;
  const written = [parts.degrees, parts.minutes, parts.seconds].filter((part) => part !== undefined);
  const numbers = written.length === 1 && hemisphere ? unpack(parts.degrees) : written;

  const [degrees = 0, minutes = 0, seconds = 0] = numbers.map(Number);
  const fractionTooEarly = numbers.slice(0, -1).some((part) => part.includes("."));
  const wholeDegreesOnly = numbers.length === 1 && !parts.degrees.includes(".");
  if (fractionTooEarly || wholeDegreesOnly || minutes >= 60 || seconds >= 60) return undefined;

  const axes = new Set([label, hemisphere].flatMap((word) => (word ? [axisOf(word)] : [])));
  const negative = hemisphere ? "SW".includes(hemisphere) : sign === "-";
  if (axes.size > 1 || (sign && negative !== (sign === "-"))) return undefined;
  return {
    value: (negative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600),
    axis: [...axes][0],
    signed: Boolean(hemisphere ?? sign),
    parts: numbers.length,
    mayBeMinutes: Boolean(hemisphere) && !mark && /^\d{1,3}\.[0-5]\d$/.test(written.join(" ")),
  };
}

/** Splits DDMM.mm and DDMMSS.s, which are written without spaces. */
function unpack(number: string): string[] {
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
  if (!north.axis && !east.signed && !east.axis && north.value < 0 && east.value <= 90)
    return unread("its first number could be the latitude or the longitude");
  if (north.mayBeMinutes && east.mayBeMinutes) return unread("it could be decimal degrees, or degrees and minutes");
  const round = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;
  // Dispatchers in the Americas leave the minus off.
  return {
    kind: "coordinates",
    latitude: round(north.value),
    longitude: round(east.signed ? east.value : -east.value),
  };
}
