import "leaflet/dist/leaflet.css";
import * as L from "leaflet";
import type { Point } from "../../../../places/types.ts";
import type { Chart, GroundInView } from "../../views/map.ts";
import type { Json } from "../api.ts";
import type { Mark } from "./map.tsx";

/** One fire is shown with about ten miles around it. */
const CLOSEST_FIT = 11.5;
/** USGS has no closer tiles, and they are stretched from here on. */
const CLOSEST_TILES = 16;
const NORTH_AMERICA: L.LatLngTuple = [42, -105];
/** A map that someone has moved is theirs for this long, and only then follows the fires again. */
const THEIRS_FOR_MS = 120_000;
/** A square must be this many pixels across to be given its name. */
const ROOM_FOR = { township: 72, section: 30 };
const STACKED_WITHIN = 22;

const at = ({ latitude, longitude }: Point): L.LatLngTuple => [latitude, longitude];

/** Leaflet takes a string for HTML, so words are only ever given to it as elements. */
function words(text: string, tag = "span"): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function label(where: L.LatLngExpression, className: string, html: HTMLElement, zIndexOffset = 0): L.Marker {
  return L.marker(where, {
    icon: L.divIcon({ className: `label ${className}`, html, iconSize: [0, 0] }),
    interactive: false,
    keyboard: false,
    zIndexOffset,
  });
}

/** All that is drawn on one Leaflet map. Its colours are the theme's, by class. */
export class Drawing {
  readonly #map: L.Map;
  readonly #layers = { chart: L.layerGroup(), grid: L.layerGroup(), names: L.layerGroup(), marks: L.layerGroup() };
  readonly #resizing: ResizeObserver;
  readonly #isLinked: boolean;
  #extent: readonly Point[] = [];
  #touchedAt = Number.NEGATIVE_INFINITY;
  #marks: readonly Mark[] = [];
  #picked: Point | undefined;
  #places: GroundInView["places"] = [];
  #stations: Chart["stations"] = [];

  constructor(
    element: HTMLElement,
    onMove: (bounds: string) => void,
    onPick: ((point: Point) => void) | undefined,
  ) {
    const map = L.map(element, {
      zoomSnap: 0.5,
      minZoom: 4,
      maxZoom: 17,
      zoomControl: !!onPick,
      attributionControl: false,
    });
    [this.#map, this.#isLinked] = [map, !!onPick];
    L.control.scale({ metric: false, position: "bottomright" }).addTo(map);
    for (const layer of Object.values(this.#layers)) layer.addTo(map);

    map.on("moveend", () => {
      const box = map.getBounds();
      onMove(`west=${box.getWest()}&south=${box.getSouth()}&east=${box.getEast()}&north=${box.getNorth()}`);
    });
    const pick = (point: L.LatLng): void => onPick?.({ latitude: point.lat, longitude: point.wrap().lng });
    map.on("zoomend", () => this.drawMarks(this.#marks, this.#picked));
    map.on("click", ({ latlng }) => pick(latlng));
    element.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && target === element && pick(map.getCenter()),
    );
    for (const type of ["pointerdown", "wheel", "keydown"])
      element.addEventListener(
        type,
        () => {
          this.#touchedAt = performance.now();
        },
        { capture: true, passive: true },
      );
    map.setView(NORTH_AMERICA, 4);

    this.#resizing = new ResizeObserver(() => {
      map.invalidateSize();
      this.follow(this.#extent);
    });
    this.#resizing.observe(element);
  }

  remove(): void {
    this.#resizing.disconnect();
    this.#map.remove();
  }

  /** Keeps some points in view, unless someone has just moved the map. */
  follow(points: readonly Point[]): void {
    this.#extent = points;
    if (performance.now() - this.#touchedAt > THEIRS_FOR_MS) this.fit(points);
  }

  fit(points: readonly Point[]): void {
    this.#touchedAt = Number.NEGATIVE_INFINITY;
    if (points.length > 0)
      this.#map.fitBounds(points.map(at), {
        paddingTopLeft: [45, 45],
        paddingBottomRight: [75, 45],
        maxZoom: CLOSEST_FIT,
        animate: false,
      });
  }

  drawChart({ tiles, stations, lines }: Json<Chart>): void {
    const layer = this.#layers.chart.clearLayers();
    if (tiles) L.tileLayer(tiles, { maxNativeZoom: CLOSEST_TILES }).addTo(layer);
    for (const { name, line } of lines) {
      const drawn = L.polyline(line.map(at), { className: "county-line", interactive: false }).addTo(layer);
      label(drawn.getCenter(), "line-name", words(name)).addTo(layer);
    }
    this.#stations = stations;
    this.#drawNames();
  }

  drawGround({ townships, sections, places }: Json<GroundInView>): void {
    const layer = this.#layers.grid.clearLayers();
    for (const [kind, squares] of [
      ["section", sections],
      ["township", townships],
    ] as const) {
      const rings = squares.flatMap((square) => square.rings.map((ring) => ring.map(at)));
      const estimated = squares.some(({ approximate }) => approximate) ? "estimated" : "";
      L.polyline(rings, { className: `${kind}-line ${estimated}`, interactive: false }).addTo(layer);
      for (const square of squares) {
        const box = L.latLngBounds(square.rings.flat().map(at));
        const across = this.#pixel(box.getNorthEast()).x - this.#pixel(box.getNorthWest()).x;
        if (across >= ROOM_FOR[kind])
          label(
            kind === "section" ? box.getCenter() : box.getNorthWest(),
            `${kind}-name`,
            words(square.label),
            -1000,
          ).addTo(layer);
      }
    }
    this.#places = places;
    this.#drawNames();
  }

  /** A legal is its square, since a pin would claim to know where in it the fire is. */
  drawMarks(marks: readonly Mark[], picked: Point | undefined): void {
    const layer = this.#layers.marks.clearLayers();
    for (const [index, { code, name, position, outline }] of marks.entries()) {
      if (!position) continue;
      const className = code ? "burning" : "drafted";
      if (outline.length > 0)
        L.polygon(
          outline.map((ring) => [ring.map(at)]),
          { className, interactive: false },
        ).addTo(layer);
      else
        L.circleMarker(at(position), { className: `${className} point`, radius: 7, interactive: false }).addTo(
          layer,
        );
      const text = words(String(code ?? name), code && this.#isLinked ? "a" : "span");
      Object.assign(text, { title: name, href: `#incidents/${code}` });
      L.DomEvent.disableClickPropagation(text);
      // The numbers of fires that are close together are stacked.
      const near = marks
        .slice(0, index)
        .filter(
          (other) =>
            other.position &&
            this.#pixel(at(other.position)).distanceTo(this.#pixel(at(position))) < STACKED_WITHIN,
        );
      text.style.marginTop = `${near.length * 1.6}em`;
      label(at(position), `mark ${className}`, text, 1000).addTo(layer);
    }
    if (picked)
      L.circleMarker(at(picked), { className: "drafted point", radius: 5, interactive: false }).addTo(layer);
    [this.#marks, this.#picked] = [marks, picked];
    this.#drawNames();
  }

  /** A name that would lie over a fire, or over an earlier name, is left out. Its place is still marked. */
  #drawNames(): void {
    const layer = this.#layers.names.clearLayers();
    const em = Number.parseFloat(getComputedStyle(this.#map.getContainer()).fontSize);
    const boxOf = (point: Point, letters: number): L.Bounds => {
      const middle = this.#pixel(at(point));
      return L.bounds(middle.subtract([em / 2, em * 0.7]), middle.add([em * (1 + 0.56 * letters), em * 0.7]));
    };
    const taken = this.#marks.flatMap(({ position }) => (position ? [boxOf(position, 7)] : []));
    for (const place of [...this.#stations.map((station) => ({ ...station, kind: "station" })), ...this.#places]) {
      const box = boxOf(place, place.name.length);
      const isClear = !taken.some((other) => other.intersects(box));
      if (isClear) taken.push(box);
      if (isClear || place.kind === "station")
        label(at(place), `place ${place.kind}`, words(isClear ? place.name : "")).addTo(layer);
    }
  }

  #pixel(point: L.LatLngExpression): L.Point {
    return this.#map.project(point);
  }
}
