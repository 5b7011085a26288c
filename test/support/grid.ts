import { crc32, deflateRawSync } from "node:zlib";

// A made-up survey on the 6th Meridian, which puts T5N R71W Sec 36 about where the real one is.
const MILE = { north: 1 / 69, east: 1 / 52.7 };
const T1N_R71W = { south: 40.002, west: -105.398 };

/** The 36 sections of a township north and west of the initial point, as BLM's service gives them. */
export function sectionsOf(
  township: number,
  range: number,
  { meridian = "06", shift = 0, cornersToASide = 1 } = {},
) {
  const three = (n) => String(n).padStart(3, "0");
  const PLSSID = `CO${meridian}${three(township)}0N${three(range)}0W0`;
  const rows = [
    [31, 32, 33, 34, 35, 36],
    [30, 29, 28, 27, 26, 25],
    [19, 20, 21, 22, 23, 24],
    [18, 17, 16, 15, 14, 13],
    [7, 8, 9, 10, 11, 12],
    [6, 5, 4, 3, 2, 1],
  ];
  const steps = Array.from({ length: cornersToASide }, (_, i) => i / cornersToASide);
  const square = [
    ...steps.map((step) => [0, step]),
    ...steps.map((step) => [step, 1]),
    ...steps.map((step) => [1, 1 - step]),
    ...steps.map((step) => [1 - step, 0]),
    [0, 0],
  ];
  return rows.flatMap((row, north) =>
    row.map((section, east) => {
      const number = String(section).padStart(2, "0");
      const ring = square.map(([x, y]) => [
        T1N_R71W.west + shift + (6 * (71 - range) + east + x) * MILE.east,
        T1N_R71W.south + (6 * (township - 1) + north + y) * MILE.north,
      ]);
      return {
        type: "Feature",
        geometry: { type: "Polygon", coordinates: [ring] },
        properties: { PLSSID, FRSTDIVID: `${PLSSID}SN${number}0`, FRSTDIVTYP: "SN", FRSTDIVNO: number },
      };
    }),
  );
}

export const geoJsonOf = (features) => JSON.stringify({ type: "FeatureCollection", features });

/** A zipped shapefile of features that have one ring each. */
export function shapefileOf(features, prj?: string, project = (corner) => corner) {
  const shapes = features.map(({ geometry }, i) => {
    const corners = geometry.coordinates[0].map((corner) => project(corner));
    const record = Buffer.alloc(56 + 16 * corners.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE(record.length / 2 - 4, 4);
    record.writeInt32LE(5, 8);
    record.writeInt32LE(1, 44);
    record.writeInt32LE(corners.length, 48);
    for (const [at, number] of corners.flat().entries()) record.writeDoubleLE(number, 56 + 8 * at);
    return record;
  });
  const [names, width] = [Object.keys(features[0].properties), 25];
  const header = Buffer.alloc(33 + 32 * names.length);
  header.writeUInt32LE(features.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + width * names.length, 10);
  for (const [i, name] of names.entries()) {
    header.write(`${name.slice(0, 10).padEnd(11, "\0")}C`, 32 + 32 * i);
    header[48 + 32 * i] = width;
  }
  header[header.length - 1] = 0x0d;
  const rows = features.map(
    ({ properties }) => ` ${names.map((name) => String(properties[name] ?? "").padEnd(width)).join("")}`,
  );
  return zipOf({
    "grid/Sections.shp": Buffer.concat([Buffer.alloc(100), ...shapes]),
    "grid/Sections.dbf": Buffer.concat([header, Buffer.from(rows.join(""))]),
    ...(prj && { "grid/Sections.prj": Buffer.from(prj) }),
  });
}

export function zipOf(files: Record<string, Buffer>) {
  const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, bytes] of Object.entries(files)) {
    const packed = deflateRawSync(bytes, { level: 1 });
    const common = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0]),
      words(0, crc32(bytes), packed.length, bytes.length, name.length),
    ]);
    entries.push(Buffer.concat([words(0x04034b50), common, Buffer.from(name), packed]));
    directory.push(
      words(0x02014b50),
      Buffer.from([20, 0]),
      common,
      Buffer.alloc(10),
      words(offset),
      Buffer.from(name),
    );
    offset += entries.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = words(0x06054b50, 0, entries.length * 0x10001, listing.length, offset);
  return Buffer.concat([...entries, listing, end, Buffer.alloc(2)]);
}

export const UTM_13 =
  'PROJCS["NAD_1983_UTM_Zone_13N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-105.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
