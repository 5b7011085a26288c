import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { IncidentDetails } from "../../../../procedures/incidents/console.ts";
import type { Json } from "../api.ts";
import { useView } from "../live.ts";
import { ReportingMap } from "../map/reporting.tsx";
import { Controls, Opens } from "../parts/actions.tsx";
import { Coming, Hazards, Holder, SizeUp, Stage } from "../parts/fire.tsx";
import { Steady } from "../parts/steady.tsx";
import { Age, Time } from "../parts/time.tsx";
import { Timeline } from "../parts/timeline.tsx";
import { useSession } from "../session.ts";

/** The forms that a fire's page offers. A center has only those of the procedures that it has set up. */
const STEPS = {
  "On it": ["send", "release", "command", "fastattack", "staging", "supervisor"],
  "The fire": ["confirm", "sizeup", "clicrs", "name", "zone", "note"],
  "More help": [
    "law",
    "wildlandteam",
    "lrc",
    "taskforce",
    "striketeam",
    "imt",
    "registry",
    "unified",
    "delegation",
  ],
  Tonight: ["relieved", "night", "night-over", "support", "support-over"],
  "The end": ["contained", "controlled", "close", "merge"],
};
const ONCE_CLOSED = { Afterwards: ["note", "contained", "controlled", "reopen"] };

export function Incidents({ chosen: asked }: { chosen: string }): JSX.Element | null {
  // A new fire must not take the place of the one that is being read.
  const first = useRef("");
  const incidents = useView("incidents", `code=${asked || first.current}`);
  if (!incidents) return null;
  const { list, chosen } = incidents;
  first.current ||= String(chosen?.code ?? "");
  if (list.length === 0) return <p class="empty">There has been no incident. A smoke report opens one.</p>;

  return (
    <div class="split">
      <Steady class="picks" items={list} keyOf={({ code }) => code}>
        {({ code, name, place, stage, progress, openedAt }) => (
          <a href={`#incidents/${code}`} aria-current={code === chosen?.code}>
            <strong class="clipped">
              {code} {name ?? place}
            </strong>
            <span>
              <Stage stage={stage} progress={progress} /> <Time at={openedAt} />
            </span>
          </a>
        )}
      </Steady>
      {chosen ? <Incident key={chosen.code} fire={chosen} /> : <p class="empty">There is no incident {asked}.</p>}
    </div>
  );
}

function Incident({ fire }: { fire: Json<IncidentDetails> }): JSX.Element {
  const { forms } = useSession().overview;
  const { code, name, where, openedAt, closedAt, next, facts, position } = fire;
  const values = { incident: String(code) };
  return (
    <section class="incident" aria-label={`Incident ${code}`}>
      <div class="card state">
        <div class="line">
          <h2 class="clipped">
            {code} {name}
          </h2>
          <Stage {...fire} />
          <span class="span">
            {closedAt ? (
              <Time at={closedAt} />
            ) : (
              <strong>
                <Age at={openedAt} />
              </strong>
            )}
          </span>
        </div>
        <p class="quiet">{where}</p>
        <Holder fire={fire} />
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a large fire, and the keyboard must reach it */}
        <div class="scrolls stack" tabIndex={0}>
          <Hazards fire={fire} />
          <Coming fire={fire} most={Number.POSITIVE_INFINITY} />
          <SizeUp fire={fire} />
        </div>
        {next && (
          <div class="line next">
            <span class="clipped">
              <span class="quiet">Next</span> {next.question}
            </span>
            <Controls controls={next.controls} of={`next for ${code}`} />
          </div>
        )}
      </div>
      <div class="panel map">
        {position ? (
          <ReportingMap marks={[fire]} />
        ) : (
          <p class="empty">It has no position. Correct its page with a legal or coordinates.</p>
        )}
      </div>
      <div class="card whole">
        {Object.entries(closedAt ? ONCE_CLOSED : STEPS).map(
          ([heading, names]) =>
            names.some((form) => forms[form]) && (
              <div key={heading} class="step-row">
                <h3>{heading}</h3>
                <div class="actions">
                  {names.map((form) => (
                    <Opens key={form} form={form} values={values} />
                  ))}
                </div>
              </div>
            ),
        )}
        <div class="step-row">
          <h3>Its record</h3>
          <div class="actions">
            <a class="button" href={`#pages/${code}`}>
              Who was paged
            </a>
            {!closedAt && <Opens form="correct" values={{ page: String(code) }} />}
            {position &&
              ["gpx", "kml"].map((format) => (
                <a
                  key={format}
                  class="button"
                  href={`api/incidents/${code}/${format}`}
                  title="For CalTopo or Avenza"
                  download
                >
                  Download {format.toUpperCase()}
                </a>
              ))}
            <a
              class="button"
              download={`incident-${code}.csv`}
              href={`data:text/csv;charset=utf-8,${encodeURIComponent(`\ufeff${fire.csv}`)}`}
            >
              Export CSV
            </a>
          </div>
        </div>
      </div>
      {facts.length > 0 && (
        <dl class="card whole">
          {facts.map(({ label, text }) => (
            <div key={label}>
              <dt class="quiet">{label}</dt>
              <dd class="text">{text}</dd>
            </div>
          ))}
        </dl>
      )}
      <div class="card whole">
        <h3>Timeline, newest first</h3>
        <Timeline entries={fire.timeline.toReversed()} />
      </div>
    </section>
  );
}
