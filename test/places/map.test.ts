import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import proj4 from "proj4";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { milesBetween } from "../../src/places/geometry.ts";
import { gapsInMap } from "../../src/places/map/config.ts";
import { loadMap } from "../../src/places/map/files/map-files.ts";
import { locate } from "../../src/procedures/smoke/locating.ts";
import { loadCenter, writeFolder } from "../support/files.ts";
import { geoJsonOf, sectionsOf, shapefileOf, UTM_13, zipOf } from "../support/grid.ts";
import { smallCenter } from "../support/small-center.ts";

const SECTIONS = [...sectionsOf(5, 71), ...sectionsOf(5, 72)];
const ANCHOR = { legal: "NE NE NE Sec 1 T7N R70W", latitude: 40.6103, longitude: -105.1727 };
const NO_AREA = { center: { name: "Test Dispatch", timeZone: "America/Denver" } };

async function mapOf(map, files = {}, more = {}) {
  const folder = writeFolder({ "center.yaml": stringify({ ...smallCenter(), ...more, map }), ...files });
  const center = await loadCenter(join(folder, "center.yaml"));
  const loaded = await loadMap(join(folder, "center.yaml"), center.config.map);
  return { ...loaded, center, find: (legal, location = "") => locate({ center, ...loaded }, { legal, location }) };
}
const near = (latitude, longitude) => ({
  latitude: expect.closeTo(latitude, 3),
  longitude: expect.closeTo(longitude, 3),
});
const relabelled = (label) =>
  SECTIONS.map((f) => ({
    ...f,
    properties: label(f.properties.PLSSID.slice(10, 12), Number(f.properties.FRSTDIVNO)),
  }));

describe("a grid", () => {
  test.for([
    ["BLM's GeoJSON", geoJsonOf(SECTIONS)],
    ["indented, with a byte-order mark", `\ufeff${JSON.stringify(JSON.parse(geoJsonOf(SECTIONS)), null, 60)}`],
    ["UTF-16", Buffer.from(`\ufeff${geoJsonOf(SECTIONS)}`, "utf16le")],
    ["listed twice", geoJsonOf([...SECTIONS, ...SECTIONS])],
    [
      "a county's fields, and long notes",
      geoJsonOf(
        relabelled((range, section) => ({
          Township: "T05N",
          Range: `${range} W`,
          Section: section,
          note: '}\\"{'.repeat(999),
        })),
      ),
    ],
    ["directions apart", geoJsonOf(relabelled((RNG, SEC) => ({ TWP: 5, TDIR: "N", RNG, RDIR: "W", SEC })))],
    ["one field", geoJsonOf(relabelled((range, section) => ({ TRS: `T5N R${range}W S${section}` })))],
    ["a shapefile", shapefileOf(SECTIONS)],
    ["a shapefile in UTM", shapefileOf(SECTIONS, UTM_13, proj4(UTM_13).forward)],
  ])("places both ways from %s", async ([, grid]) => {
    const { find, problems, notes } = await mapOf({ grid: "grid" }, { grid });
    expect([...problems, ...notes]).toEqual([]);
    expect(find("T5N R71W Sec 36").position).toMatchObject({ ...near(40.3571, -105.2936), approximate: false });
    expect(find("40.352, -105.409").position).toMatchObject({ legal: "T5N R72W Sec 36", approximate: false });
  });

  test.for([
    [geoJsonOf(SECTIONS).slice(0, -900), /cut short/],
    ["<html>Sign in</html>", /holds no polygons/],
    ["", /holds no polygons/],
    [geoJsonOf(relabelled((range, section) => ({ township: 5, range, section }))), /with their directions/],
    [shapefileOf(SECTIONS, undefined, proj4(UTM_13).forward), /not longitude and latitude/],
    [shapefileOf(SECTIONS, "nonsense"), /projection/],
    [zipOf({ "a.shp": Buffer.alloc(100) }), /no .dbf/],
    [zipOf({ "a.txt": Buffer.alloc(1) }), /no .shp/],
  ])("that is bad says why, and the rest of the map is used: %#", async ([grid, why]) => {
    const { find, problems } = await mapOf({ grid: ["grid", "absent"], anchors: [ANCHOR] }, { grid });
    expect(problems).toEqual([expect.stringMatching(why), expect.stringMatching(/absent: there is no such file/)]);
    expect(find("T5N R71W Sec 36").position.approximate).toBe(true);
  });

  test("places quarters, several sections and half townships, and checks coordinates against their legal", async () => {
    const half = sectionsOf(6, 71).map((f) => ({
      ...f,
      properties: { PLSSID: "CO060052N0710W0", FRSTDIVNO: f.properties.FRSTDIVNO },
    }));
    const { find } = await mapOf({ grid: "grid" }, { grid: geoJsonOf([...SECTIONS, ...half]) });
    expect(find("NW of SW Sec 36 T5N R71W").position).toMatchObject(near(40.3553, -105.3007));
    expect(find("T5N R71W Sec 25, 36").position).toMatchObject(near(40.3643, -105.2936));
    expect(find("T5½N R71W Sec 36").position).toMatchObject({
      ...near(40.444, -105.2936),
      legal: "T5.5N R71W Sec 36",
    });
    expect(find("T5N R71W Sec 36, 40.355 -105.29")).toMatchObject({
      position: near(40.355, -105.29),
      warnings: [],
    });
    expect(find("T5N R71W Sec 36, 40.352 -105.409").warnings).toEqual([
      "The coordinates are 6 miles W of T5N R71W Sec 36, in T5N R72W Sec 36. Check both. The map link is to the coordinates.",
    ]);
    expect(find("T9N R71W Sec 1")).toMatchObject({
      position: undefined,
      warnings: [expect.stringMatching(/not on the center's map/)],
    });
    expect(find("40.9, -105.3").position).toMatchObject({ legal: null, approximate: false });
  });

  test("that is large is kept as it was read, until its file changes or the copy is damaged", async () => {
    const state = (shift) =>
      geoJsonOf(
        Array.from({ length: 150 }, (_, i) => sectionsOf(1 + (i % 15), 65 + Math.floor(i / 15), { shift })).flat(),
      );
    const folder = writeFolder({ grid: state(0) });
    const longitude = async () => {
      const { atlas } = await loadMap(
        join(folder, "center.yaml"),
        { grid: ["grid"], places: [], anchors: [] },
        join(folder, "kept"),
      );
      return atlas.survey
        .place({ legal: { township: "5N", range: "71W", sections: [36] } })[0]
        .middle.longitude.toFixed(2);
    };
    expect(await longitude()).toBe("-105.29");
    const copy = join(folder, "kept", readdirSync(join(folder, "kept"))[0]);
    const { ino } = statSync(copy);
    expect([await longitude(), statSync(copy).ino]).toEqual(["-105.29", ino]);
    writeFileSync(copy, "damaged");
    expect(await longitude()).toBe("-105.29");
    writeFileSync(join(folder, "grid"), state(1));
    expect(await longitude()).toBe("-104.29");
  });

  test("never guesses between two meridians", async () => {
    const grid = geoJsonOf([...SECTIONS, ...sectionsOf(5, 71, { meridian: "23", shift: -3 })]);
    const [anywhere, local] = [
      await mapOf({ grid: "grid" }, { grid }, NO_AREA),
      await mapOf({ grid: "grid" }, { grid }),
    ];
    expect(anywhere.find("T5N R71W Sec 36")).toMatchObject({
      position: undefined,
      warnings: [expect.stringMatching(/Add the 6th Meridian or New Mexico Meridian/)],
    });
    expect(anywhere.find("T5N R71W Sec 36 NMPM").position).toMatchObject(near(40.3571, -108.2936));
    expect(local.find("T5N R71W Sec 36").position).toMatchObject(near(40.3571, -105.2936));
    expect(local.find("T5N R71W Sec 36 NMPM").warnings[0]).toMatch(/outside the center's area/);
    expect(local.find("T5N R71W Sec 36 W.M.").position).toBeUndefined();
  });

  test("of townships alone is divided approximately, and a short one as its neighbour is", async () => {
    const township = (range, west, east) => ({
      type: "Feature",
      properties: { PLSSID: `CO060050N0${range}0W0` },
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [west, 40.35],
            [east, 40.35],
            [east, 40.437],
            [west, 40.437],
          ],
        ],
      },
    });
    const { find } = await mapOf(
      { grid: "grid" },
      { grid: geoJsonOf([township(71, -105.398, -105.284), township(72, -105.43, -105.398)]) },
    );
    expect(find("T5N R71W Sec 36").position).toMatchObject({ ...near(40.3573, -105.2936), approximate: true });
    expect(find("T5N R72W Sec 36").position).toMatchObject(near(40.3573, -105.4073));
    expect(find("T5N R72W Sec 31").position).toBeUndefined();
    expect(find("40.352, -105.409").position).toMatchObject({ legal: "T5N R72W Sec 36", approximate: true });
  });
});

test("anchors place every section and find it again, across the base line too, and no further than they can", async () => {
  const { find } = await mapOf({ anchors: [ANCHOR] });
  for (const township of ["T7N R70W", "T1N R75W", "T2S R68W"]) {
    for (let section = 1; section <= 36; section++) {
      const { latitude, longitude, legal } = find(`${township} Sec ${section}`).position;
      expect(find(`${latitude}, ${longitude}`).position).toMatchObject({ legal, approximate: true });
    }
  }
  expect(["T50N R71W Sec 36", "T5.5N R71W Sec 36"].map((legal) => find(legal).position)).toEqual([
    undefined,
    undefined,
  ]);
  const { center } = await mapOf({ anchors: [ANCHOR, { ...ANCHOR, legal: "NE NE NE Sec 1 T7N R71W" }] });
  expect(gapsInMap(center.config)).toEqual([
    { path: ["map", "anchors", 1], message: expect.stringMatching(/is 6 miles from/) },
  ]);
});

describe("place names", () => {
  const names = [
    "\ufefffeature_id|feature_name|feature_class|prim_lat_dec|prim_long_dec|source_lat_dec|source_long_dec",
    "1|Panorama Peak|Summit|40.3521|-105.4088|0.0|0.0",
    "2|Drake|Populated Place|40.4319|-105.3403|0.0|0.0",
    "3|Bald Mountain|Summit|40.9955|-105.5031|0.0|0.0",
    "4|Bald Mountain|Summit|40.3556|-105.2636|0.0|0.0",
    "5|Long Creek|Stream|40.36|-105.0|40.36|-105.6",
    "6|Midway|Populated Place|40.8|-105.3|0.0|0.0",
    "7|Far Peak|Summit|37.5|-107.5|0.0|0.0",
    "8|Nowhere|Summit|0.0|0.0|0.0|0.0",
    "9|Example County|Civil|40.9|-105.4|0.0|0.0",
  ].join("\r\n");
  const open = () =>
    mapOf({ grid: "grid", places: "names", anchors: [ANCHOR] }, { grid: geoJsonOf(SECTIONS), names });

  test.for([
    [
      "Panorama Peak",
      "T5N R71W Sec 36",
      "Panorama Peak is 6 miles W of T5N R71W Sec 36, in T5N R72W Sec 36. Check the legal.",
    ],
    ["near panorama pk", "40.357, -105.294", /^Panorama Peak is 6 miles W of the coordinates/],
    ["Drake, Panorama Peak", "T5N R71W Sec 3", /^Panorama Peak is/],
    ["3 miles W of Panorama Peak", "T5N R71W Sec 34", /^Panorama Peak is/],
    ["Bald Mtn", "T5N R72W Sec 6", /^The nearest Bald Mountain is 14 miles/],
    ["Long Creek", "T9N R71W Sec 1", /^Long Creek is 29 miles S of T9N R71W Sec 1. Check/],
    ["Midway", "T5N R71W Sec 36", /in T\w+ R71W Sec \d+ \(approximate\)/],
    ["Panorama Peak", "T50N R72W Sec 36", "Panorama Peak is in T5N R72W Sec 36."],
  ])("%s disagrees with %s", async ([location, legal, warning]) => {
    const found = (await open()).find(legal, location);
    expect(found.warnings.at(-1)).toMatch(warning);
    expect(found.location).toBe(location);
  });

  test("are not held against a legal that the words allow", async () => {
    const { find } = await open();
    for (const location of [
      "Bald Mountain",
      "6 miles east of Panorama Peak",
      "about five mi from Panorama Peak",
      "east of Panorama Peak",
      "seen from Panorama Peak",
      "moving toward Panorama Peak",
      "1200 Panorama Peak Rd",
      "Panorama Peak Trail",
      "Long Creek",
      "midway up the slope",
      "Far Peak",
      "Example County",
      "Nowhere",
      "a place that is not listed",
    ])
      expect.soft(find("T5N R71W Sec 36", location).warnings, location).toEqual([]);
  });

  test("give words to a position that has none", async () => {
    const { find } = await open();
    expect(find("40.4524, -105.3672").location).toBe("2 miles NW of Drake");
    expect(find("T5N R72W Sec 36").location).toBe("near Panorama Peak");
    expect(find("T6N R71W Sec 22").location).toBe("3 miles N of Drake (approximate)");
    expect(find("", "40.4524, -105.3672")).toMatchObject({
      location: "40.4524, -105.3672 (2 miles NW of Drake)",
      warnings: [],
    });
    expect(find("", "Panorama Peak T5N R71W Sec 36").warnings).toEqual([
      expect.stringMatching(/^Panorama Peak is 6 miles W/),
    ]);
    expect(find("T5N R71W Sec 36", "T5N R72W Sec 36").warnings).toEqual([
      expect.stringMatching(/^The position in the location is 6 miles W of the legal/),
    ]);
    expect(find("15:42 40.4524 -105.3672").position).toMatchObject({ latitude: 40.4524 });
    expect(find("", "seen from 40.4524, -105.3672").position).toBeUndefined();
    expect(find("39.2, -104.9").location).toBe("");
  });

  test("come from a center's own list too, whose bad rows are named", async () => {
    const list =
      'Our places\nName;Lat;Long\nThe Gate;40,352;105,409\nHelispot 2;"40 21.1 N";105 24.5 W\nSwapped;-105.4;40.3\n';
    const { find, notes, summary } = await mapOf({ places: "list.csv", anchors: [ANCHOR] }, { "list.csv": list });
    expect(summary).toBe("The map has 1 anchor and 2 places.");
    expect(notes).toEqual([expect.stringMatching(/left out row 5/)]);
    expect(find("T5N R71W Sec 36", "helispot 2").warnings[0]).toMatch(/^Helispot 2 is 6 miles W/);
  });
});

const REAL = resolve("../shared/data/map");
describe.skipIf(!existsSync(REAL))("real files, where they are at hand", () => {
  const featuresOf = (name) => JSON.parse(readFileSync(join(REAL, name), "utf8")).features;

  test("all load, and BLM's own middles are found", async () => {
    const grid = ["blm-sections-washington", "blm-townships-oklahoma", "blm-section-response-sample"].map((name) =>
      join(REAL, `${name}.geojson`),
    );
    const { find, problems, notes } = await mapOf(
      { grid, places: join(REAL, "gnis-north-front-range.txt") },
      {},
      NO_AREA,
    );
    expect([...problems, ...notes]).toEqual([]);
    for (const { properties } of featuresOf("blm-sections-washington.geojson")) {
      const [longitude, latitude] = properties.blm_center;
      const legal = `T${properties.township} R${properties.range} Sec ${properties.section}`;
      expect.soft(find(`${latitude}, ${longitude}`).position.legal).toBe(legal);
      if (properties.section <= 36)
        expect.soft(milesBetween(find(`${legal} WM`).position, { latitude, longitude }), legal).toBeLessThan(0.2);
    }
    expect(find("T35S R29E Sec 3").position).toMatchObject({ ...near(42.5675, -119.296), approximate: false });
    expect(find("T26N R20W Sec 1").position).toMatchObject({ ...near(36.7615, -99.3045), approximate: true });
    expect(find("40.4524, -105.3672").location).toBe("2 miles NW of Drake");
    const names = parse(readFileSync(join(REAL, "gnis-north-front-range.txt")), {
      columns: true,
      delimiter: "|",
      quote: false,
    });
    const doubted = names
      .filter(
        (row) => /^(?:Summit|Populated Place|Stream|Lake|Valley)$/.test(row.feature_class) && row.prim_lat_dec > 0,
      )
      .filter(({ feature_name }) => !feature_name.endsWith("(historical)"))
      .flatMap((row) => find(`${row.prim_lat_dec}, ${row.prim_long_dec}`, row.feature_name).warnings);
    expect(doubted).toEqual([]);
  });

  test("one anchor puts 95% of Larimer's points within 0.6 mile", async () => {
    const { find } = await mapOf({ anchors: [ANCHOR] });
    const rows = parse(readFileSync(join(REAL, "co-legal-and-point.csv")), { columns: true }).filter(
      ({ county }) => county === "LARIMER",
    );
    const misses = rows.filter((row) => {
      const { position } = find(
        `${row.q10} ${row.q40} ${row.q160} Sec ${row.section} T${row.township} R${row.range}`,
      );
      return milesBetween(position, { latitude: Number(row.lat), longitude: Number(row.lon) }) > 0.6;
    });
    expect(misses.length / rows.length).toBeLessThan(0.05);
  });
});
