import type { JSX } from "preact";
import type { StationCoverage } from "../../../../procedures/coverage/console.ts";
import type { UnitRow } from "../../../../procedures/resources/console.ts";
import type { ResourceRow } from "../../../../procedures/resources/console-row.ts";
import type { Json } from "../api.ts";
import { useView } from "../live.ts";
import { Controls, Opens } from "../parts/actions.tsx";
import { Badge, Phone } from "../parts/badge.tsx";
import { Eta, StatusMark, StatusWords } from "../parts/resource.tsx";
import { Steady } from "../parts/steady.tsx";

type BoardUnit = Json<UnitRow> & { readonly reported?: boolean | undefined };

export function Board(): JSX.Element | null {
  const board = useView("board");
  const daily = useView("daily");
  const coverage = useView("coverage");
  if (!board || !daily || !coverage) return null;
  const units = board.units.map((unit) => ({
    ...unit,
    reported: daily.find(({ unitId }) => unitId === unit.id)?.reported,
  }));
  const late = units.filter(({ reported }) => reported === false).map(({ name }) => name);

  return (
    <>
      <div class="actions">
        {["status", "track", "avail", "oncall", "recall", "backfill", "move-up"].map((form) => (
          <Opens key={form} form={form} />
        ))}
        {late.length > 0 && <Badge tone="warn">Yet to report today: {late.join(", ")}</Badge>}
      </div>
      {units.length === 0 && <p class="empty">There are no units to show.</p>}
      <div class="tiles">
        {units.map((unit) => (
          <Unit key={unit.id} unit={unit} />
        ))}
        {coverage.coverage && <Stations coverage={coverage.coverage} />}
      </div>
    </>
  );
}

function Stations({ coverage }: { coverage: Json<StationCoverage> }): JSX.Element {
  return (
    <section class="card" aria-label="Station coverage">
      <h2>
        Station coverage <span class="quiet">companies available: {coverage.available}</span>
      </h2>
      <ul class="stations">
        {coverage.stations.map(({ name, companies }) => (
          <li key={name}>
            <Badge tone={companies.length > 0 ? "good" : "warn"}>
              {name}: {companies.join(" ") || "empty"}
            </Badge>
          </li>
        ))}
      </ul>
      <div class="actions">
        {["working", "recall-end", "backfill-release"].map((form) => (
          <Opens key={form} form={form} />
        ))}
      </div>
      <Steady class="rows sign-ups" items={coverage.advice} keyOf={({ text }) => text}>
        {({ text, controls }) => (
          <>
            <span>{text}</span>
            <span class="actions">
              <Controls controls={controls} of={text} />
            </span>
          </>
        )}
      </Steady>
      {coverage.callOuts.map(({ text, isShort }) => (
        <p key={text} class={`notice ${isShort ? "warn" : "good"}`}>
          {text}
        </p>
      ))}
    </section>
  );
}

function Unit({ unit }: { unit: BoardUnit }): JSX.Element {
  const { id, name, dutyOfficer, reported, resources, mayStatus } = unit;
  const values = { unit: id };
  return (
    <section class="card" aria-label={name}>
      <div class="line">
        <h2 class="clipped">{name}</h2>
        {reported !== undefined && (
          <Badge tone={reported ? "good" : "warn"}>{reported ? "Reported" : "Not reported"}</Badge>
        )}
      </div>
      {dutyOfficer && (
        <p class="clipped">
          <strong>{dutyOfficer.name}</strong> <Phone number={dutyOfficer.phone} />
        </p>
      )}
      {mayStatus && (
        <div class="actions">
          <Opens form="fdo" values={values} />
          {reported !== undefined && (
            <>
              <Opens form="daily" values={values} />
              <Opens form="same" values={values}>
                Same
              </Opens>
            </>
          )}
        </div>
      )}
      <ul class="rows resources">
        {resources.map((resource) => (
          <Resource key={resource.id} resource={resource} mayStatus={mayStatus} />
        ))}
      </ul>
    </section>
  );
}

function Resource({ resource, mayStatus }: { resource: Json<ResourceRow>; mayStatus: boolean }): JSX.Element {
  const { id, kind, status, fire, place, note, eta, trackedByOfficer, availability } = resource;
  const details = [
    [fire, place].filter(Boolean).join(" "),
    note,
    kind,
    availability && `out of area: ${availability}`,
    trackedByOfficer && "duty officer tracks",
  ]
    .filter(Boolean)
    .join(" · ");
  return (
    <li>
      <strong>{id}</strong>
      <span class="clipped">
        <span class={`badge status ${status}`}>
          <StatusMark resource={resource} />
          <StatusWords resource={resource} />
          {eta && <Eta at={eta} isWatched />}
        </span>
      </span>
      {mayStatus && <Opens form="status" values={{ resources: id }} label={`Status ${id}`} />}
      <span class="quiet details clipped" title={details}>
        {details}
      </span>
    </li>
  );
}
