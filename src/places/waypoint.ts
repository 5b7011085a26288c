import { escapeHtml } from "../kernel/wording/plain.ts";
import { type Point, pointAt } from "./types.ts";

/** A pin for a map app, with the ground around it that it stands for. */
export interface Waypoint extends Point {
  readonly name: string;
  readonly description: string;
  readonly time: Date;
  /** Closed rings. */
  readonly outline: readonly (readonly Point[])[];
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** XML has no way to write some characters, even as numbers. */
const xml = (text: string): string => escapeHtml(text.replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, ""));
const rounded = ({ latitude, longitude }: Point): Point => pointAt(latitude, longitude);

/** GPX 1.1. It has no polygons, so the outline is a track. */
export function asGpx({ name, description, time, outline, ...point }: Waypoint): string {
  const at = ({ latitude, longitude }: Point): string => `lat="${latitude}" lon="${longitude}"`;
  const segments = outline.map(
    (ring) => `<trkseg>${ring.map((each) => `<trkpt ${at(rounded(each))}/>`).join("")}</trkseg>`,
  );
  return lines(
    DECLARATION,
    '<gpx version="1.1" creator="Toneout" xmlns="http://www.topografix.com/GPX/1/1">',
    `<wpt ${at(point)}><time>${time.toISOString()}</time><name>${xml(name)}</name><desc>${xml(description)}</desc></wpt>`,
    segments.length > 0 && `<trk><name>${xml(name)}, legal</name>${segments.join("")}</trk>`,
    "</gpx>",
  );
}

/** KML 2.2. Apps show a description as HTML, so it is escaped twice. */
export function asKml({ name, description, time, outline, ...point }: Waypoint): string {
  const at = (points: readonly Point[]): string =>
    `<coordinates>${points
      .map(rounded)
      .map(({ latitude, longitude }) => `${longitude},${latitude}`)
      .join(" ")}</coordinates>`;
  const asHtml = description.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const style =
    "<Style><LineStyle><color>ff0000ff</color><width>2</width></LineStyle><PolyStyle><fill>0</fill></PolyStyle></Style>";
  return lines(
    DECLARATION,
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${xml(name)}</name>`,
    `<Placemark><name>${xml(name)}</name><description>${xml(asHtml)}</description>`,
    `<TimeStamp><when>${time.toISOString()}</when></TimeStamp><Point>${at([point])}</Point></Placemark>`,
    ...outline.map(
      (ring) =>
        `<Placemark><name>${xml(name)}, legal</name>${style}<Polygon><outerBoundaryIs><LinearRing>${at(ring)}</LinearRing></outerBoundaryIs></Polygon></Placemark>`,
    ),
    "</Document></kml>",
  );
}

function lines(...all: (string | false)[]): string {
  return `${all.filter(Boolean).join("\n")}\n`;
}
