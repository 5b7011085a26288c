import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Badge } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";
import { Timeline } from "../parts/timeline.tsx";
import { useView } from "../session.ts";

const TONES = { reported: "warn", confirmed: "warn", escalating: "bad", closed: "plain" } as const;

export function Incidents(): JSX.Element | null {
  const [asked, setAsked] = useState(0);
  const incidents = useView("incidents", `code=${asked}`);
  if (!incidents) return null;
  const { list, chosen } = incidents;
  if (!chosen) return <p class="empty">There has been no incident. A smoke report opens one.</p>;
  return (
    <div class="split">
      <ul class="picks" aria-label="Incidents">
        {list.map(({ code, name, place, stage, openedAt }) => (
          <li key={code}>
            <button type="button" aria-current={code === chosen.code} onClick={() => setAsked(code)}>
              <strong>
                {code} {name ?? place}
              </strong>
              <span>
                <Badge tone={TONES[stage]}>{stage}</Badge> <Time at={openedAt} />
              </span>
            </button>
          </li>
        ))}
      </ul>
      <section class="card" aria-label={`Incident ${chosen.code}`}>
        <pre class="script">{chosen.state}</pre>
        {chosen.isPlaced && (
          <div class="actions">
            <h3>For CalTopo or Avenza</h3>
            {["gpx", "kml"].map((format) => (
              <a key={format} class="button" href={`api/incidents/${chosen.code}/${format}`} download>
                Download {format.toUpperCase()}
              </a>
            ))}
          </div>
        )}
        <div class="actions">
          <h3>Timeline</h3>
          <a
            class="button"
            download={`incident-${chosen.code}.csv`}
            href={`data:text/csv;charset=utf-8,${encodeURIComponent(`\ufeff${chosen.csv}`)}`}
          >
            Export CSV
          </a>
        </div>
        <Timeline entries={chosen.timeline} />
      </section>
    </div>
  );
}
