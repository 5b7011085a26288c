import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import proj4 from "proj4";
import { geoJsonOf, sectionsOf, shapefileOf, UTM_13 } from "../test/support/grid.ts";
import { median } from "./figures.ts";
import { serve } from "./toneout.ts";

/** Colorado is about 46 townships by 63. */
const [TOWNSHIPS, RANGES, FIRST_RANGE] = [46, 63, 40];
const NAMES = 50_000;
const STARTS = 5;
const [WARM_UP_REPORTS, REPORTS] = [300, 1000];

/** The rest of what BLM's service says of a section. */
const UNUSED_FIELDS = {
  OBJECTID: 408018,
  FRSTDIVTXT: "Section",
  FRSTDIVDUP: "0",
  FRSTDIVLAB: "03",
  SURVTYP: null,
  SURVTYPTXT: null,
  SOURCEDATE: null,
  SOURCEREF: null,
  "Shape.STArea()": 4827087.135430045,
  "Shape.STLength()": 8788.417730592339,
};
const GNIS_HEADER =
  "feature_id|feature_name|feature_class|state_name|state_numeric|county_name|county_numeric|map_name|date_created|date_edited|bgn_type|bgn_authority|bgn_date|prim_lat_dms|prim_long_dms|prim_lat_dec|prim_long_dec|source_lat_dms|source_long_dms|source_lat_dec|source_long_dec";
const CLASSES = ["Stream", "Summit", "Populated Place", "Reservoir", "Valley", "Lake", "Spring"];

/** One place in five shares its name. */
const nameOf = (i) => `Example${(i % (0.9 * NAMES)).toString(36)} Mountain`;

function writeState(folder) {
  const features = Array.from({ length: TOWNSHIPS * RANGES }, (_, i) =>
    sectionsOf(1 + (i % TOWNSHIPS), FIRST_RANGE + Math.floor(i / TOWNSHIPS), { cornersToASide: 4 }),
  )
    .flat()
    .map((feature) => ({ ...feature, properties: { ...feature.properties, ...UNUSED_FIELDS } }));
  const cornerOf = (i) => features[(i * 7919) % features.length].geometry.coordinates[0][0];
  const names = Array.from({ length: NAMES }, (_, i) => {
    const [longitude, latitude] = cornerOf(i).map((degrees) => degrees.toFixed(7));
    const source = `${(Number(latitude) + 0.05).toFixed(7)}|${longitude}`;
    return `${i}|${nameOf(i)}|${CLASSES[i % CLASSES.length]}|Colorado|08|Larimer|069|Example Quad|08/01/1990|03/15/2007||||401448N|1053208W|${latitude}|${longitude}|401535N|1053357W|${source}`;
  });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "names.txt"), [GNIS_HEADER, ...names].join("\n"));
  writeFileSync(join(folder, "grid.geojson"), geoJsonOf(features));
  writeFileSync(join(folder, "degrees.zip"), shapefileOf(features));
  writeFileSync(join(folder, "utm.zip"), shapefileOf(features, UTM_13, proj4(UTM_13).forward));
  console.log(`A made-up state of ${features.length} sections with 17 corners each, and ${NAMES} names`);

  // A legal with a place to check, and coordinates that need a legal and words.
  return Array.from({ length: WARM_UP_REPORTS + REPORTS }, (_, i) => {
    const [longitude, latitude] = cornerOf(i).map((degrees) => (degrees + 0.005).toFixed(4));
    const legal = `NE Sec ${1 + (i % 36)} T${1 + (i % TOWNSHIPS)}N R${FIRST_RANGE + (i % RANGES)}W`;
    const where =
      i % 2 ? { legal: `${latitude}, ${longitude}` } : { legal, location: `2 miles NW of ${nameOf(i)}` };
    return { responseZone: "Crew 1", ...where };
  });
}

/** The most that the process has held. Linux keeps that; elsewhere it is what it holds now. */
async function peakMegabytes({ pid, metric }) {
  if (process.platform !== "linux") return (await metric("process_resident_memory_bytes")) / 1e6;
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024) / 1e6;
}

/** What a state's grid and names add to a real `toneout serve`, against one with no map that takes turns with it. */
export async function statewideMap(folder, environment, verdict) {
  const reports = writeState(folder);
  const start = async (name, map) => {
    const began = performance.now();
    const gateway = await serve(join(folder, name), [1], environment, { map });
    const seconds = (performance.now() - began) / 1000;
    if (map.grid) await gateway.prints(/The map has/);
    const untilMap = (performance.now() - began) / 1000 - seconds;
    return { ...gateway, seconds, untilMap, megabytes: await peakMegabytes(gateway) };
  };
  // The first start in a folder also makes its database.
  for (const name of ["without", "with"]) await (await start(name, {})).stop();

  for (const file of ["grid.geojson", "degrees.zip", "utm.zip"]) {
    const map = { grid: [join(folder, file)], places: [join(folder, "names.txt")] };
    const [first, later] = [[], []];
    let running = [];
    for (let round = 0; round < 2 * STARTS; round++) {
      for (const gateway of running) await gateway.stop();
      const isFirst = round % 2 === 0;
      if (isFirst) rmSync(join(folder, "with/toneout-data/map"), { recursive: true, force: true });
      running = [await start("without", {}), await start("with", map)];
      (isFirst ? first : later).push(running);
    }
    const timings = [[], []];
    for (const report of reports) {
      for (const [i, gateway] of running.entries()) {
        const began = performance.now();
        const answer = await gateway.post("/smoke-reports/preview", report);
        timings[i].push(performance.now() - began);
        if (i === 1 && !answer.position?.legal) throw new Error(`${report.legal} was not placed`);
      }
    }
    for (const gateway of running) await gateway.stop();

    const [without, withMap] = timings.map((all) => all.slice(WARM_UP_REPORTS));
    const byKind = [0, 1].map((kind) =>
      median(withMap.map((ms, i) => ms - without[i]).filter((_, i) => i % 2 === kind)),
    );
    console.log(`${file}, ${Math.round(statSync(map.grid[0]).size / 1e6)} MB, adds`);
    for (const [when, pairs] of Object.entries({ "the first start": first, "a later start": later })) {
      const added = (figure) => median(pairs.map(([without, withMap]) => withMap[figure] - without[figure]));
      verdict(`to ${when}`, added("seconds"), 2, " s");
      console.log(`    and the map is in force ${added("untilMap").toFixed(2)} s after it`);
      verdict("  and to the peak of memory", added("megabytes"), 100, " MB");
    }
    verdict("to a report with a legal", byKind[0], 2, " ms");
    verdict("to a report with coordinates", byKind[1], 2, " ms");
  }
}
