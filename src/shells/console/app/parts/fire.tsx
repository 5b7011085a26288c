import type { JSX } from "preact";
import type { FireRow } from "../../../../procedures/incidents/console-fires.ts";
import type { Json } from "../api.ts";
import { Badge } from "./badge.tsx";
import { Assigned, Eta } from "./resource.tsx";

export type Fire = Json<Omit<FireRow, "next">>;

const STAGES = { reported: "plain", confirmed: "warn", escalating: "strong", closed: "plain" } as const;
const MOST_NAMED = 4;

export function Stage({ stage, progress }: Pick<Fire, "stage"> & Partial<Pick<Fire, "progress">>): JSX.Element {
  if (stage === "closed") return <Badge tone="plain">{progress ? `closed: ${progress}` : stage}</Badge>;
  return <Badge tone={progress ? "good" : STAGES[stage]}>{progress ?? stage}</Badge>;
}

/** Who has a fire. */
export function Holder({
  fire: { holder, awaited, unable, wasRaised, closedAt },
}: {
  fire: Fire;
}): JSX.Element | null {
  if (holder)
    return (
      <p class="clipped">
        <span class="quiet">{holder.isCommander ? "In command" : "Has it"}</span> <strong>{holder.name}</strong>
      </p>
    );
  if (closedAt) return null;
  const words = [
    unable.length > 0 && `${unable.join(", ")} unable`,
    awaited.length > 0 && `waiting for ${awaited.join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
  return (
    <p class="clipped" title={words}>
      <Badge tone={wasRaised ? "bad" : "warn"}>{wasRaised ? "Nobody has it" : "Nobody has it yet"}</Badge>{" "}
      <span class="quiet">{words}</span>
    </p>
  );
}

/** Who is on it or coming, and when. */
export function Coming({
  fire: { resources, people },
  most = MOST_NAMED,
}: {
  fire: Fire;
  most?: number;
}): JSX.Element {
  return (
    <div class="badges">
      {resources.map((resource) => (
        <Assigned key={resource.id} resource={resource} />
      ))}
      {people.slice(0, most).map(({ name, arrivesAt }) => (
        <span key={name} class="badge status plain">
          {name}
          {arrivesAt ? <Eta at={arrivesAt} /> : " answered"}
        </span>
      ))}
      {people.length > most && <span class="quiet">and {people.length - most} more</span>}
      {resources.length + people.length === 0 && <span class="quiet">Nothing is on it.</span>}
    </div>
  );
}

export function Hazards({ fire: { hazards } }: { fire: Pick<Fire, "hazards"> }): JSX.Element | null {
  return hazards ? (
    <p class="hazards" title={hazards}>
      <span aria-hidden="true">▲ </span>
      {hazards}
    </p>
  ) : null;
}

export function SizeUp({ fire: { sizeUp } }: { fire: Pick<Fire, "sizeUp"> }): JSX.Element | null {
  return sizeUp ? (
    <p class="size-up" title={sizeUp}>
      <span class="quiet">Size-up</span> {sizeUp}
    </p>
  ) : null;
}
