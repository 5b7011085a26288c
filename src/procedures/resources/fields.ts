import { isOfficer } from "../../center/actors.ts";
import type { Unit } from "../../center/people.ts";
import { describeKind } from "../../center/resource-kinds.ts";
import type { FieldOption, FormValues } from "../../conversation/form.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { actsFor, maySee } from "./access.ts";
import type { Call } from "./calls.ts";
import { readCalls } from "./calls.ts";
import type { ResourceState } from "./state.ts";
import { isFor, readResources } from "./state.ts";
import { describeStatus } from "./statuses.ts";

/** The resources that the actor may give a status, and where each is. */
export function ownResources(
  fits: (resource: ResourceState, op: Operation, values: FormValues) => boolean = () => true,
): (op: Operation, values: FormValues) => Promise<FieldOption[]> {
  return async (op, values) => {
    const units = (await ownUnits(op)).map(({ id }) => id);
    return (await readResources(op))
      .filter((one) => units.includes(one.unit) && fits(one, op, values))
      .map(asOption);
  };
}

export function asOption(resource: ResourceState): FieldOption {
  const { id, kind, reportCode, heldFor, status } = resource;
  const whereabouts = heldFor
    ? `held for ${heldFor.code}`
    : [describeStatus(status), reportCode].filter(Boolean).join(", ");
  return { value: id, label: id, hint: `${describeKind(kind)}, ${whereabouts}` };
}

export async function ownUnits(op: Operation): Promise<Unit[]> {
  const units: Unit[] = [];
  for (const unit of op.center.config.units) if (await actsFor(op, unit.id)) units.push(unit);
  return units;
}

/** Whatever resources could be on: the open fires, and the other calls that have any. */
export async function openCalls(op: Operation): Promise<FieldOption[]> {
  const resources = (await readResources(op)).filter(({ unit }) => maySee(op.actor, unit));
  const isTheirs = ({ reportId }: Call): boolean => !reportId || resources.some((one) => isFor(one, [reportId]));
  return (await readCalls(op, resources))
    .filter((call) => isOfficer(op.actor) || isTheirs(call))
    .map(({ code, place }) => ({ value: String(code ?? place), label: code ? `${code} ${place}` : place }));
}
