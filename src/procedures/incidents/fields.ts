import { isOfficer } from "../../center/actors.ts";
import { among, choiceField, typedField } from "../../conversation/fields.ts";
import type { Field, FieldOption, FormValues } from "../../conversation/form.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { maySee } from "../resources/access.ts";
import { asOption, ownUnits } from "../resources/fields.ts";
import type { ResourceState } from "../resources/state.ts";
import { canBeSent, readResources } from "../resources/state.ts";
import { isCommitted } from "../resources/statuses.ts";
import { thoseOnWhich } from "./choosing.ts";
import { incidentByCode, openIncidents, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { nameOf } from "./wording.ts";

const MOST_LISTED = 100;

/** One of the open incidents. Anyone but an officer has only those that they are on. */
export const INCIDENT = choiceField("incident", "Incident", async (op) => {
  const open = await openIncidents(op, MOST_LISTED);
  return (isOfficer(op.actor) ? open : await thoseOnWhich(op, open)).map(asIncidentOption);
});

export function asIncidentOption(incident: Incident): FieldOption {
  return { value: String(incident.code), label: `${incident.code} ${nameOf(incident)}` };
}

/** When it happened, how big it is, and what caused it. */
export function figureFields(more: Partial<Field> = {}): Field[] {
  return [
    typedField("time", "Time", "Now, unless given", more),
    typedField("acres", "Acres", "", more),
    typedField("cause", "Cause", "", {
      ...more,
      suggest: among(() => ["lightning", "human", "campfire", "debris burning", "undetermined"]),
    }),
  ];
}

/** The same, as `readFigures` takes them. */
export function figureWords({ time, acres, cause }: FormValues): string {
  return [time && `at ${time}`, acres && `${acres.replace(/ ?ac\w*$/i, "")} ac`, cause && `cause ${cause}`]
    .filter(Boolean)
    .join(", ");
}

/** Those on the incident that has been chosen or, until one has, on any. */
export async function resourcesOnIt(op: Operation, { incident: code }: FormValues): Promise<FieldOption[]> {
  const incident = Number(code) ? await incidentByCode(op, Number(code)) : undefined;
  const resources = incident ? await resourcesOf(op, incident) : await readResources(op);
  return resources.filter((one) => (isCommitted(one) || one.heldFor) && maySee(op.actor, one.unit)).map(asOption);
}

/** Those that are held for it come first, then those that are free, and then those that would have to be asked about. */
export async function sendable(op: Operation, { incident }: FormValues): Promise<FieldOption[]> {
  const units = (await ownUnits(op)).map(({ id }) => id);
  const rank = (one: ResourceState): number =>
    String(one.heldFor?.code) === incident ? 0 : canBeSent(one) ? 1 : 2;
  return (await readResources(op))
    .filter((one) => units.includes(one.unit) && !(isCommitted(one) && String(one.reportCode) === incident))
    .sort((a, b) => rank(a) - rank(b))
    .map(asOption);
}
