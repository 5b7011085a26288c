import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toGsm } from "../../src/kernel/wording/gsm.ts";
import { readLegal, readLegalFully } from "../../src/places/legal.ts";

const seeded = { seed: 20260715, numRuns: 2000 };
const plss = (township, range, ...sections) => ({ kind: "plss", township, range, sections });
const at = (latitude, longitude, digits = 3.7) => ({
  kind: "coordinates",
  latitude: expect.closeTo(latitude, digits),
  longitude: expect.closeTo(longitude, digits),
});

test.for([
  ["t5nr71ws36", plss("5N", "71W", 36)],
  ["5N 71W 36", plss("5N", "71W", 36)],
  ["T5N R71W SWNE 36", plss("5N", "71W", 36)],
  ["40 22.5 by 105 31.2", at(40.375, -105.52)],
  ["R71W T5N Sec 36", plss("5N", "71W", 36)],
  ["T-5-N, R-71-W, § 36", plss("5N", "71W", 36)],
  ["S2 of Sec 14 T5N R71W", plss("5N", "71W", 14)],
  ["T5N R71W Sec 36, 2 miles north of the gate", plss("5N", "71W", 36)],
  ["T5N R71W Secs 25 & 36", plss("5N", "71W", 25, 36)],
  ["T5N R71W sections 1 thru 3, and 12", plss("5N", "71W", 1, 2, 3, 12)],
  ["N40 22.5 x W105 31.2", at(40.375, -105.52)],
  ["40 22.5 x 105 31.2", at(40.375, -105.52)],
  ["40 22.5/105 31.2", at(40.375, -105.52)],
  ["Lat: 40.375 Long: −105.52 (WGS84)", at(40.375, -105.52)],
  ["40d 22m 30s N 105d 31m 12s W", at(40.375, -105.52)],
  ["40 deg 22.5 min north, 105 deg 31.2 min west", at(40.375, -105.52)],
  ["-105.52, 40.375", at(40.375, -105.52)],
  ["40.375-105.52", at(40.375, -105.52)],
  ["40.375 N 105.520 E", at(40.375, 105.52)],
  ["40.375, -105.52 near the dam", at(40.375, -105.52)],
])("reads %s", ([text, expected]) => {
  expect(readLegal(text)).toEqual(expected);
});

test.for([
  "T5N R71W Sec 36 and T5N R70W Sec 31",
  "T5N R71W and R70W Sec 1",
  "T5N R71W NE4",
  "T5N R71W NE 4",
  "T5N R71W Sec 25 or 36",
  "T5N R71W Sec 3 6",
  "T5N R71W Sec 9-4",
  "T5N R71W S2 S14",
  "T0N R71W Sec 4",
  "40 30 45 74 10",
  "40.375",
  "40 22 30.5",
  "40 61.5, 105 31.2",
  "40.375 N -105.52 E",
  "40,375 -105,52",
  "40N 105W",
  "mile marker 12.5, highway 34.1",
  "970-555-0101",
])("does not guess at %s", (text) => {
  expect(readLegal(text)).toEqual({ kind: "unread", reason: expect.any(String) });
});

describe("properties", () => {
  const int = (min, max) => fc.integer({ min, max });

  test("any township, range and section reads back, however it is spelt", () => {
    const spellings = [
      (t, ns, r, ew, s) => `T${t}${ns[0]} R${r}${ew[0]} Sec ${s}`,
      (t, ns, r, ew, s) => `T. ${t} ${ns[0]}., R. ${r} ${ew[0]}., sec. ${s}, NW¼SE¼`,
      (t, ns, r, ew, s) => `SW1/4 of Section ${s}, Township ${t} ${ns}, Range ${r} ${ew} of the 6th P.M.`,
      (t, ns, r, ew, s) => `s${s}-t${t}${ns[0]}-r${r}${ew[0]}`.toLowerCase(),
      (t, ns, r, ew, s) => `NE ${s} ${t}${ns[0]} ${r}${ew[0]}`,
    ];
    const parts = fc.tuple(
      int(1, 160),
      fc.constantFrom("North", "South"),
      int(1, 120),
      fc.constantFrom("East", "West"),
      int(1, 36),
    );
    fc.assert(
      fc.property(parts, fc.constantFrom(...spellings), ([t, ns, r, ew, s], spell) => {
        expect(readLegal(spell(t, ns, r, ew, s))).toEqual(plss(`${t}${ns[0]}`, `${r}${ew[0]}`, s));
      }),
      seeded,
    );
  });

  test("any position reads back, as typed and as it arrives by text", () => {
    const two = (n) => String(n).padStart(2, "0");
    const angles = [
      ([d, m, s]) => (d + m / 60 + s / 3600).toFixed(5),
      ([d, m, s]) => `${d} ${(m + s / 60).toFixed(3)}`,
      ([d, m, s]) => `${d}° ${(m + s / 60).toFixed(3)}’`,
      ([d, m, s]) => `${d}°${m}′${s}″`,
      ([d, m, s]) => `${d}:${two(m)}:${two(s)}`,
      ([d, m, s]) => `${d} ${m} ${s}`,
    ];
    const pairs = [
      (a, b) => `${a}, -${b}`,
      (a, b) => `${a} ${b}`,
      (a, b) => `${a}N ${b}W`,
      (a, b) => `N ${a} W ${b}`,
      (a, b) => `X: -${b} Y: ${a}`,
    ];
    const angle = (min, max) => fc.tuple(int(min, max), int(0, 59), int(0, 59));
    const value = ([d, m, s]) => d + m / 60 + s / 3600;
    fc.assert(
      fc.property(
        angle(18, 71),
        angle(66, 179),
        fc.constantFrom(...angles),
        fc.constantFrom(...pairs),
        (north, west, write, join) => {
          const text = join(write(north), write(west));
          expect(readLegal(text), text).toEqual(at(value(north), -value(west)));
          expect(readLegal(toGsm(text))).toEqual(readLegal(text));
        },
      ),
      seeded,
    );
  });

  test("no jumble throws, or reads as an impossible place", () => {
    const piece = fc.oneof(
      int(0, 400).map(String),
      fc.constantFrom(..."TNRWSE .,-°'\"/;:", "Sec ", "LAT "),
      fc.string({ maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 16 }), (pieces) => {
        const legal = readLegal(pieces.join(""));
        if (legal.kind === "plss") expect(legal.sections.filter((s) => s < 1 || s > 36)).toEqual([]);
        else if (legal.kind === "coordinates")
          expect(Math.abs(legal.latitude) <= 90 && Math.abs(legal.longitude) <= 180).toBe(true);
        else expect(legal.reason).not.toBe("");
      }),
      seeded,
    );
  });
});

/** Each row of a table has a text, and a legal, a position, or a word in capitals for neither. */
function expectEachRow(table, digits) {
  for (const line of readFileSync(table, "utf8").trimEnd().split("\n").slice(1)) {
    const [input, expected] = line.split("\t");
    const [, township, range, sections] = /^T(\S+) R(\S+) S(.+)$/.exec(expected) ?? [];
    const listed = sections?.split(",").flatMap((span) => {
      const [first, last = first] = span.split("-").map(Number);
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    });
    const wanted = /^[A-Z]+$/.test(expected)
      ? { kind: "unread" }
      : listed
        ? plss(township, range, ...listed)
        : at(...expected.split(",").map(Number), digits);
    expect.soft(readLegal(input), input).toMatchObject(wanted);
    expect.soft(readLegal(toGsm(input)), `${input}, by text`).toMatchObject(wanted);
  }
}

test("reads positions as people and machines write them, and nothing else as one", () => {
  // Its grid references are rounded to 100 meters.
  expectEachRow("test/fixtures/places/positions.tsv", 3.4);
});

const SAMPLES = "../shared/data/locations.tsv";
test.skipIf(!existsSync(SAMPLES))("reads the collected samples, where they are at hand", () => {
  expectEachRow(SAMPLES);
});

test.for([
  ["NW¼SW¼ Sec 14 T5N R71W 6th P.M.", { parts: ["NW", "SW"], meridian: "06" }],
  [
    "the northeast quarter of the south half of Section 14, T33N R2W, N.M.P.M.",
    { parts: ["NE", "S"], meridian: "23" },
  ],
  ["S2 NE4 14-5N-71W", { parts: ["S", "NE"], meridian: undefined }],
  ["T12N R5EWM SWNE 14", { parts: ["SW", "NE"], meridian: "33" }],
  ["T5N R71W Sec 14 NE and SW", { parts: [] }],
  ["T5N R71W Sec 14 NW of Drake", { parts: [] }],
  ["T5N R71W Sec 14, SW winds", { parts: [] }],
  ["T5N R71W Sec 14 near Boise", { meridian: undefined }],
  ["T5N R71W Sec 14, 40.3643 -105.4417", { point: { latitude: 40.3643, longitude: -105.4417 } }],
])("%s also says %j", ([text, expected]) => {
  expect(readLegalFully(text)).toMatchObject({ legal: { sections: [14] }, ...expected });
});

test.for([
  ["Sec 9, 1-2 miles W", [9]],
  ["Sec 9, 10 to 15 acres", [9]],
  ["Sec 9, 14:30", [9]],
  ["Sec 25 NE, 26 NW", [25, 26]],
  ["Sec 25 NE1/4 and 26 NW1/4", [25, 26]],
  ["Sec 25 and 26 along the ridge", [25, 26]],
])("the sections of %s are %j", ([words, sections]) => {
  expect(readLegal(`T5N R71W ${words}`).sections).toEqual(sections);
});

test.for(["T4-5N R71W Sec 1", "T4 & 5N R71W Sec 1", "T5N R71W Sec 3O", "-85.512, 40.312"])(
  "%s is not guessed at",
  (typed) => {
    expect(readLegal(typed).kind).toBe("unread");
  },
);
