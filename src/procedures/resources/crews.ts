import type { Resource } from "../../center/resources.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Recipient } from "../../paging/recipients.ts";
import { asMember, distinct, resolveAudience } from "../../paging/recipients.ts";

/**
 * Who must hear that resources are wanted: each one's duty officer, who is waited for, a person listed under its
 * call sign, and those of its unit who are paged for fires on that unit's own ground.
 */
export async function crewsOf(op: Operation, resources: readonly Resource[]): Promise<Recipient[]> {
  const { center } = op;
  const units = [...new Set(resources.map(({ unit }) => unit))];
  const usual = center.config.jurisdictions
    .flatMap(({ notify }) => notify)
    .filter(({ kind }) => kind !== "duty-officer");
  const officers = await resolveAudience(
    op,
    units.map((id) => ({ kind: "duty-officer", id })),
  );
  const crews = (await resolveAudience(op, usual)).filter(({ id }) =>
    units.includes(center.person(id)?.unit ?? ""),
  );
  const unled = units.filter((unit) => !officers.some(({ dutyOfficerOf }) => dutyOfficerOf === unit));
  const others = [
    ...center.peopleIn("role", "cooperator").filter(({ unit = "" }) => unled.includes(unit)),
    ...resources.flatMap(({ id }) => center.person(id) ?? center.findPerson(id) ?? []),
  ];
  return distinct([...officers, ...crews, ...others.map((person) => asMember(op, person))]);
}
