import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Point } from "../../../../places/types.ts";
import type { Spot } from "../../views/map.ts";
import type { Json } from "../api.ts";
import { fetchView, useFetched } from "../live.ts";
import { useSession } from "../session.ts";
import type { Report } from "../smoke-draft.ts";
import { BLANK, changeReport, hasNoWords, readDesk } from "../smoke-draft.ts";
import type { MapProps } from "./map.tsx";
import { FireMap } from "./map.tsx";

interface Props extends Pick<MapProps, "marks" | "about"> {
  /** For the smoke form, which has a report under way. */
  onLegal?(legal: string): void;
}

/** A map on which a click gives a position and its legal, and starts a report. */
export function ReportingMap({ onLegal, ...shown }: Props): JSX.Element {
  const { overview, go } = useSession();
  const [picked, setPicked] = useState<Point>();
  const query = picked ? `latitude=${picked.latitude}&longitude=${picked.longitude}` : "";
  const { data } = useFetched(
    async () => (query ? { query, ...(await fetchView("spot", query)) } : undefined),
    query,
  );
  const spot = data?.query === query ? data : undefined;

  function report({ asLegal }: Json<Spot>, kept: Partial<Report> = BLANK): void {
    setPicked(undefined);
    if (onLegal) onLegal(asLegal);
    else {
      changeReport({ ...kept, legal: asLegal });
      go("smoke");
    }
  }

  return (
    <FireMap {...shown} picked={picked} onPick={setPicked}>
      <div role="status">
        {picked && spot && (
          <div class="spot">
            <p>
              <strong>{spot.legal ?? "No legal is known here"}</strong>
              <br />
              {picked.latitude.toFixed(5)}, {picked.longitude.toFixed(5)} <span class="quiet">{spot.near}</span>
            </p>
            {overview.forms.smoke && (
              <button type="button" class="primary" onClick={() => report(spot)}>
                {onLegal ? "Use as the legal" : "Start a report here"}
              </button>
            )}
            {!onLegal && !hasNoWords(readDesk().report) && (
              <button type="button" onClick={() => report(spot, {})}>
                Add it to the half-typed one
              </button>
            )}
            <button type="button" onClick={() => setPicked(undefined)}>
              Clear
            </button>
          </div>
        )}
      </div>
    </FireMap>
  );
}
