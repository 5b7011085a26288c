import type { JSX } from "preact";
import type { ZoneRow } from "../../../../procedures/modes/console.ts";
import type { Json } from "../api.ts";
import { useView } from "../live.ts";
import { Opens, Run } from "../parts/actions.tsx";
import { Badge, ModeBadge } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";
import { useSession } from "../session.ts";

export function Modes(): JSX.Element {
  return (
    <div class="tiles wide">
      {useView("modes")?.map((zone) => (
        <Zone key={zone.id} zone={zone} />
      ))}
    </div>
  );
}

function Zone({ zone }: { zone: Json<ZoneRow> }): JSX.Element {
  const { me } = useSession().overview;
  const { id, name, mode, proposed, since, why, evidence, change } = zone;
  return (
    <section class="card" aria-label={name}>
      <h2>
        {name} <ModeBadge mode={mode} />{" "}
        {since && (
          <span class="quiet">
            since <Time at={since} />
          </span>
        )}
      </h2>
      <div class="actions">
        <Opens form="mode" values={{ zone: id }}>
          Set the mode
        </Opens>
        <Opens form="weather" values={{ zone: id }} />
        {me.isDispatcher && <Run command={`weather ${id}`}>Check the weather now</Run>}
        {change && (
          <button type="button" onClick={() => printOnly(change.record)}>
            Print the record
          </button>
        )}
      </div>
      <p>{why}</p>
      {proposed && (
        <p class="notice warn">
          <ModeBadge mode={proposed} /> waits for a dispatcher to confirm it.{" "}
          {me.isDispatcher && <Run command={`mode ${id} confirm ${proposed}`}>Confirm the change</Run>}
        </p>
      )}
      {evidence.length > 0 && (
        <>
          <h3>Evidence</h3>
          <ul class="lines">
            {evidence.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </>
      )}
      {change && (
        <>
          <h3>Checklist {change.code}</h3>
          <pre class="script radio">{change.radio}</pre>
          <ul class="rows steps">
            {change.steps.map(({ id: step, label, done }) => (
              <li key={step}>
                <span>
                  <Badge tone={done ? "good" : "plain"}>{done ? "Done" : "To do"}</Badge>
                </span>
                <span>
                  {label}{" "}
                  {done && (
                    <span class="quiet">
                      {done.by}, <Time at={done.at} />
                    </span>
                  )}
                </span>
                {!done && me.isDispatcher && (
                  <Run command={`tick ${change.code} ${step}`} label={`Tick ${label}`}>
                    Tick
                  </Run>
                )}
              </li>
            ))}
          </ul>
          <ul class="lines">
            {change.staffing.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}

function printOnly(text: string): void {
  document.querySelector(".sheet")?.remove();
  const sheet = document.body.appendChild(
    Object.assign(document.createElement("pre"), { className: "sheet", textContent: text }),
  );
  addEventListener("afterprint", () => sheet.remove(), { once: true });
  print();
}
