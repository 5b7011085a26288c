import { z } from "zod";
import { readKind } from "../../center/resource-kinds.ts";
import { duration, id, listOf, number, readAs, reference, timeOfDay, words } from "../../center/values.ts";

const count = number.refine((n) => Number.isInteger(n) && n > 0, "must be a whole number, 1 or more.");
const qualification = words.toUpperCase();

const date = readAs(
  (text) => (z.iso.date().safeParse(text).success ? text : undefined),
  "is not a date. Write its year, month and day: 2024-08-15.",
);

/** How many people hold each qualification. `SRB+ICT5` is someone who holds both. */
const counts = z.record(qualification, count).default({});

const minimum = z.strictObject({
  kind: words.transform(readKind),
  /** Without it, every type that has no entry of its own. */
  type: listOf(words).optional(),
  people: count,
  /** Each is a person of their own. */
  positions: counts,
  /** Held by anyone on the roster, whatever position they fill. */
  skills: counts,
});

const MINIMUMS = z.array(minimum).parse([
  { kind: "engine", people: "3", positions: { ENGB: "1", FFT2: "2" } },
  { kind: "engine", type: "1", people: "4", positions: { ENGB: "1", FFT2: "3" } },
  { kind: "tender", people: "1", skills: { CDL: "1" } },
  { kind: "tender", type: ["T1", "T2"], people: "2", positions: { FFT1: "1", FFT2: "1" }, skills: { CDL: "1" } },
  { kind: "crew", people: "18", positions: { CRWB: "1", FFT1: "3" } },
  {
    kind: "crew",
    type: "2IA",
    people: "18",
    positions: { CRWB: "1", ICT5: "3", FFT2: "12" },
    skills: { FAL3: "3" },
  },
  { kind: "module", people: "5", positions: { "SRB+ICT5": "1", FFT1: "2" }, skills: { FAL3: "2" } },
  {
    kind: "module",
    type: ["1", "2"],
    people: "7",
    positions: { "SRB+ICT5": "1", FFT1: "2" },
    skills: { FAL3: "2" },
  },
  { kind: "rems", people: "4", positions: { EMPF: "1", EMTF: "3" }, skills: { FFT1: "1" } },
]);

const COUNTS_AS: Record<string, string[]> = {
  DIVS: ["TFLD"],
  TFLD: ["SRB"],
  STEN: ["ENGB"],
  STCR: ["CRWB"],
  ICT3: ["ICT4"],
  ICT4: ["ICT5", "SRB"],
  ENGB: ["SRB", "ENOP"],
  CRWB: ["SRB"],
  FELB: ["SRB"],
  FIRB: ["SRB"],
  HEQB: ["SRB"],
  HMGB: ["SRB"],
  SRB: ["FFT1"],
  ICT5: ["FFT1"],
  ENOP: ["FFT1"],
  FFT1: ["FFT2"],
  FAL1: ["FAL2"],
  FAL2: ["FAL3"],
  SAWYER: ["FAL3"],
  EMPF: ["EMTF"],
  AEMF: ["EMTF"],
};

const rotation = z.strictObject({
  acceptWithin: duration.prefault("30m"),
  /** Both are counted from the offer. By default they fall a half and two thirds of the way through it. */
  remindAfter: duration.optional(),
  callAfter: duration.optional(),
  rosterWithin: duration.prefault("30m"),
  lists: z.record(id, listOf(reference)),
  /** The center's own come first, and so take the place of the defaults. */
  minimums: z
    .array(minimum)
    .prefault([])
    .transform((own) => [...own, ...MINIMUMS]),
  countsAs: z
    .record(qualification, listOf(qualification))
    .prefault({})
    .transform((own) => ({ ...COUNTS_AS, ...own })),
  resetAt: timeOfDay.prefault("07:00"),
  tourLength: duration.prefault("14d"),
  tourNotice: duration.prefault("2d"),
  ratingWithin: duration.prefault("48h"),
  missingRatingsToSuspend: count.prefault("2"),
  suspendFor: duration.prefault("30d"),
  inactiveAfterYears: count.prefault("4"),
  /** When each agency last went out before Toneout kept the record. */
  lastDispatched: z.record(reference, date).default({}),
});

export type Rotation = z.output<typeof rotation>;
export type Minimum = z.output<typeof minimum>;

const DEFAULTS = rotation.parse({ lists: {} });

/** The defaults serve what is still under way in a center that has since dropped its rotation. */
export function rotationOf({ config }: { readonly config: { readonly rotation?: Rotation } }): Rotation {
  return config.rotation ?? DEFAULTS;
}

export const rotationSections = {
  rotation: rotation.optional(),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof rotationSections> {}
}
