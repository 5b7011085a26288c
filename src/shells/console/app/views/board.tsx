import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StationCoverage } from "../../../../procedures/coverage/console.ts";
import type { DailyRow } from "../../../../procedures/duty/console.ts";
import type { ResourceRow, UnitRow } from "../../../../procedures/resources/console.ts";
import {
  AVAILABILITIES,
  describeStatus,
  STATUSES,
  type Status,
} from "../../../../procedures/resources/statuses.ts";
import type { Json } from "../api.ts";
import { Badge, Phone, type Tone, Warning } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";
import { useSession, useView } from "../session.ts";

type BoardUnit = Json<UnitRow & Partial<DailyRow>>;

const TONES: Record<Status, Tone> = {
  available: "good",
  "in-quarters": "good",
  dispatched: "warn",
  "en-route": "warn",
  "on-scene": "warn",
  returning: "plain",
  "out-of-service": "bad",
};

export function Board(): JSX.Element | null {
  const board = useView("board");
  const daily = useView("daily");
  const coverage = useView("coverage")?.coverage;
  if (!board || !daily) return null;
  const units = board.units.map((unit) => ({ ...unit, ...daily.find(({ unitId }) => unitId === unit.id) }));
  const late = units.filter(({ reported }) => reported === false).map(({ name }) => name);
  return (
    <>
      {late.length > 0 && <Warning>Yet to report today: {late.join(", ")}</Warning>}
      {units.length === 0 && <p class="empty">There are no units to show.</p>}
      {coverage && <Stations coverage={coverage} />}
      <div class="tiles">
        {units.map((unit) => (
          <Unit key={unit.id} unit={unit} />
        ))}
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
      <div class="badges">
        {coverage.stations.map(({ name, companies }) => (
          <Badge key={name} tone={companies.length > 0 ? "good" : "bad"}>
            {name}: {companies.join(" ") || "empty"}
          </Badge>
        ))}
      </div>
      {coverage.advice.map((text) => (
        <Warning key={text}>{text}</Warning>
      ))}
      {coverage.callOuts.map((text) => (
        <p key={text}>{text}</p>
      ))}
    </section>
  );
}

function Unit({ unit }: { unit: BoardUnit }): JSX.Element {
  const { name, dutyOfficer, reported, resources, candidates } = unit;
  return (
    <section class="card" aria-label={name}>
      <h2>
        {name}{" "}
        {reported !== undefined && (
          <Badge tone={reported ? "good" : "warn"}>{reported ? "Reported" : "Not reported"}</Badge>
        )}
      </h2>
      {dutyOfficer && (
        <p>
          Duty officer: <strong>{dutyOfficer.name}</strong> <Phone number={dutyOfficer.phone} />
        </p>
      )}
      {candidates && <DailyStatus unit={unit} />}
      <ul class="rows resources">
        {resources.map((resource) => (
          <Resource key={resource.id} resource={resource} mayStatus={unit.mayStatus} />
        ))}
      </ul>
    </section>
  );
}

function Resource({ resource, mayStatus }: { resource: Json<ResourceRow>; mayStatus: boolean }): JSX.Element {
  const { run, overview } = useSession();
  const { id, kind, status, heldFor, place, since, trackedByOfficer, availability } = resource;
  const setsReach = availability && overview.commands.some(({ name }) => name === "avail");
  const details = [
    kind,
    place,
    resource.details,
    availability && `out of area: ${availability}`,
    trackedByOfficer && "duty officer tracks",
  ];
  return (
    <li>
      <strong>{id}</strong>
      <span>
        <Badge tone={heldFor ? "warn" : TONES[status]}>
          {heldFor ? `held for ${heldFor}` : describeStatus(status)}
        </Badge>{" "}
        {since && (
          <span class="quiet">
            <Time at={since} />
          </span>
        )}
      </span>
      {mayStatus && (
        <select
          aria-label={`Status ${id}`}
          value=""
          onKeyDown={openInsteadOfChoosing}
          onChange={({ currentTarget }) => run(currentTarget.value)}
        >
          <option value="" disabled>
            Set…
          </option>
          {STATUSES.map((each) => (
            <option key={each} value={`status ${id} ${each}`}>
              {describeStatus(each)}
            </option>
          ))}
          {setsReach && (
            <optgroup label="Out of area">
              {AVAILABILITIES.map((each) => (
                <option key={each} value={`avail ${id} ${each}`}>
                  {each}
                </option>
              ))}
            </optgroup>
          )}
        </select>
      )}
      <span class="quiet details">{details.filter(Boolean).join(" · ")}</span>
    </li>
  );
}

function DailyStatus({ unit }: { unit: BoardUnit }): JSX.Element {
  const { run, overview } = useSession();
  const [isOpen, setOpen] = useState(false);
  if (!isOpen)
    return (
      <div class="actions">
        <button
          type="button"
          class={unit.reported || overview.me.isDispatcher ? undefined : "primary"}
          onClick={() => setOpen(true)}
        >
          Daily status…
        </button>
      </div>
    );

  const report = async (command: string): Promise<void> => setOpen(!(await run(command)).ok);
  function file(event: Event & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const officer = form.get("officer");
    void report(
      `daily ${unit.id} ${form.getAll("staffed").join(" ") || "none"}${officer ? `; fdo ${officer}` : ""}`,
    );
  }
  return (
    <form class="daily" onSubmit={file}>
      <fieldset>
        <legend>Staffed today</legend>
        {unit.resources.map(({ id, status }) => (
          <label key={id}>
            <input type="checkbox" name="staffed" value={id} defaultChecked={status !== "out-of-service"} /> {id}
          </label>
        ))}
      </fieldset>
      <label>
        Duty officer{" "}
        <select name="officer">
          {unit.candidates
            ?.toSorted((a, b) => Number(b.id === unit.dutyOfficer?.id) - Number(a.id === unit.dutyOfficer?.id))
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
        </select>
      </label>
      <div class="actions">
        <button type="submit" class="primary">
          File it
        </button>
        <button type="button" onClick={() => report(`same ${unit.id}`)}>
          Same as last time
        </button>
        <button type="button" onClick={() => setOpen(false)}>
          Back
        </button>
      </div>
    </form>
  );
}

/** On a closed list, an arrow or a letter would choose at once, and so status the resource by accident. */
function openInsteadOfChoosing(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  if (!/^(Arrow.*|[a-z])$/.test(event.key) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.currentTarget.showPicker();
}
