import { describeKind } from "../../center/resource-kinds.ts";
import type { Resource } from "../../center/resources.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { counted } from "../../kernel/wording/plain.ts";
import type { Need } from "./config.ts";

export interface Match {
  readonly resources: string[];
  /** "2 type 3 engines" */
  readonly short: string[];
  readonly requests: string[];
}

/** Fills a response from `available`, which is in order of preference. No resource fills two places. */
export function matchResponse(needs: readonly Need[], available: readonly Resource[]): Match {
  const filled = new Map<Need, Resource[]>();
  const own = needs.filter(({ request }) => !request);
  // A need for any type must not take the only resource that fits a need for one.
  for (const need of own.toSorted((a, b) => Number(!a.type) - Number(!b.type))) {
    const taken = [...filled.values()].flat();
    filled.set(
      need,
      available.filter((resource) => fits(resource, need) && !taken.includes(resource)).slice(0, need.count),
    );
  }
  return {
    resources: own.flatMap((need) => filled.get(need) ?? []).map(({ id }) => id),
    short: own.flatMap((need) => {
      const lacking = need.count - (filled.get(need)?.length ?? 0);
      return lacking > 0 ? [describeNeed(need, lacking)] : [];
    }),
    requests: needs.filter(({ request }) => request).map((need) => describeNeed(need, need.count)),
  };
}

function fits(resource: Resource, { kind, type }: Need): boolean {
  return resource.kind === kind && (!type || isSameName(type, resource.type ?? ""));
}

function describeNeed({ name, kind, type }: Need, count: number): string {
  return counted(count, name ?? `${type ? `type ${type} ` : ""}${describeKind(kind)}`);
}
