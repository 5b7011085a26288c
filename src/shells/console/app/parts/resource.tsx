import type { JSX } from "preact";
import type { ResourceRow } from "../../../../procedures/resources/console-row.ts";
import type { Json } from "../api.ts";
import { useLive } from "../live.ts";
import { Age, Time } from "./time.tsx";

type Row = Json<ResourceRow>;

/** Each has a mark and a colour of its own. None is red, since a status asks nobody to act. */
const LOOKS: Record<Row["status"], readonly [mark: string, words: string]> = {
  available: ["✓", "available"],
  "in-quarters": ["✓", "in quarters"],
  held: ["◌", "paged"],
  dispatched: ["○", "dispatched"],
  "en-route": ["►", "en route"],
  "on-scene": ["■", "on scene"],
  returning: ["◄", "returning"],
  "out-of-service": ["–", "out of service"],
};

/** Those for which the time that has passed matters. */
function isOut({ status }: Row): boolean {
  return !["available", "in-quarters", "out-of-service"].includes(status);
}

export function StatusMark({ resource }: { resource: Row }): JSX.Element {
  return <span aria-hidden="true">{LOOKS[resource.status][0]} </span>;
}

export function StatusWords({ resource }: { resource: Row }): JSX.Element {
  return (
    <span>
      {LOOKS[resource.status][1]} {isOut(resource) && resource.since && <Age at={resource.since} />}
    </span>
  );
}

/** Only a resource says when it has arrived, so only its time can be known to have been missed. */
export function Eta({ at, isWatched }: { at: string; isWatched?: boolean }): JSX.Element {
  const hasPassed = useLive().now - Date.parse(at) >= 60_000;
  if (hasPassed && isWatched)
    return (
      <>
        ,{" "}
        <strong class="late">
          <Age at={at} /> late
        </strong>
      </>
    );
  return (
    <>
      , {hasPassed ? "was due" : "ETA"} <Time at={at} />
    </>
  );
}

/** A resource on a fire, in a line. */
export function Assigned({ resource }: { resource: Row }): JSX.Element {
  return (
    <span class={`badge status ${resource.status}`}>
      <StatusMark resource={resource} />
      <strong>{resource.id}</strong> <StatusWords resource={resource} />
      {resource.eta && <Eta at={resource.eta} isWatched />}
    </span>
  );
}

/** A resource on the board. It is the same size whatever its status. With `onPress`, it is a button. */
export function Tile({ resource, onPress }: { resource: Row; onPress?: (() => void) | undefined }): JSX.Element {
  const { id, status, fire, kind, place, note } = resource;
  const shared = { class: `tile status ${status}`, title: [kind, place, note].filter(Boolean).join(", ") };
  const content = (
    <>
      <span>
        <StatusMark resource={resource} />
        <strong>{id}</strong> {fire}
      </span>{" "}
      <StatusWords resource={resource} />
    </>
  );
  return onPress ? (
    <button type="button" {...shared} onClick={onPress}>
      {content}
    </button>
  ) : (
    <span {...shared}>{content}</span>
  );
}
