import type { ComponentChildren, JSX } from "preact";
import type { Need } from "../../../../procedures/contract/view.ts";
import type { Json } from "../api.ts";
import { Badge } from "./badge.tsx";
import { Age, TimeLeft } from "./time.tsx";

type Shown = Json<Pick<Need, "isUrgent" | "label" | "since" | "dueAt">>;

/** The first line of something that waits: what it is, which, and how long it has waited or has left. */
export function NeedHeading({
  need: { isUrgent, label, since, dueAt },
  children,
}: {
  need: Shown;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="line">
      <Badge tone={isUrgent ? "bad" : "warn"}>{label}</Badge>
      <span class="clipped">{children}</span>
      <span class="quiet">{dueAt ? <TimeLeft until={dueAt} isBrief /> : since && <Age at={since} />}</span>
    </div>
  );
}
