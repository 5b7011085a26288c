import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Point } from "../../../../places/types.ts";
import { fetchView, useFetched, useLive } from "../live.ts";
import type { Fire } from "../parts/fire.tsx";
import type { Drawing } from "./drawing.ts";

const GROUND_KEEPS_MS = 60_000;

/** A fire, or where a report that is being typed would put one. */
export interface Mark extends Pick<Fire, "position" | "outline"> {
  readonly code?: number;
  readonly name: string;
}

export interface MapProps {
  readonly marks: readonly Mark[];
  /** Those to keep in view, if not all. */
  readonly about?: readonly Mark[];
  /** Without it, the map is only to be looked at. */
  onPick?(point: Point): void;
  readonly picked?: Point | undefined;
  readonly children?: ComponentChildren;
}

/** Leaflet is fetched only once a map is shown, so that a phone's first page does not wait for it. */
export function FireMap({ marks, about = marks, onPick, picked, children }: MapProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [drawing, setDrawing] = useState<Drawing>();
  const [bounds, setBounds] = useState("");
  const latest = useRef({ onPick }).current;
  latest.onPick = onPick;
  // The ground changes only with the center's files.
  const epoch = String(Math.floor(useLive().now / GROUND_KEEPS_MS));
  const chart = useFetched(() => fetchView("map"), epoch).data;
  const ground = useFetched(
    async () => (bounds ? fetchView("ground", bounds) : undefined),
    `${epoch} ${bounds}`,
  ).data;

  useEffect(() => {
    const made = import("./drawing.ts").then(({ Drawing }) => {
      const pick = onPick && ((point: Point): void => latest.onPick?.(point));
      const own = element.current ? new Drawing(element.current, setBounds, pick) : undefined;
      setDrawing(own);
      return own;
    });
    return () => void made.then((own) => own?.remove());
  }, []);
  useEffect(() => void (chart && drawing?.drawChart(chart)), [drawing, JSON.stringify(chart)]);
  useEffect(() => void (ground && drawing?.drawGround(ground)), [drawing, ground]);
  useEffect(
    () => drawing?.drawMarks(marks, picked),
    [drawing, JSON.stringify([marks.map(({ code, name, position }) => [code, name, position]), picked])],
  );

  const placed = about.flatMap(({ position }) => position ?? []);
  const extent = placed.length > 0 ? placed : (chart?.extent ?? []);
  useEffect(() => drawing?.follow(extent), [drawing, JSON.stringify(extent)]);

  const unplaced = marks.filter(({ code, position }) => code && !position).map(({ code }) => code);
  return (
    <div class="map-frame">
      <div
        ref={element}
        class="map-canvas"
        role="application"
        aria-label={onPick ? "Map. The arrows move it, and Enter picks its middle" : "Map"}
      />
      {onPick && (
        <button type="button" class="refit" onClick={() => drawing?.fit(extent)}>
          Fit
        </button>
      )}
      <div class="captions">
        {unplaced.length > 0 && <p class="notice warn">Not on the map: {unplaced.join(", ")}</p>}
        {children}
      </div>
      {chart?.tiles?.includes("nationalmap.gov") && <small class="credit">USGS The National Map</small>}
    </div>
  );
}
