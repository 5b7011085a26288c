import { isAsWritten } from "../../conversation/unsure.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { preferring } from "../../paging/questions/open.ts";
import type { Likeness } from "../../places/place-names.ts";
import { compareNames, isShortFor } from "../../places/place-names.ts";
import type { ResourceState } from "./state.ts";
import { isCommitted } from "./statuses.ts";

/** After this, a resource that goes en route and does not say where is not taken to be going to a report. */
const NEW_FOR_MS = 2 * HOUR;

/** Something that resources are on: an open incident, or a call that is known only by its place. */
export interface Call {
  readonly place: string;
  readonly reportId: string | null;
  readonly code: number | null;
  /** All that it may be called. */
  readonly names: readonly string[];
  /** The units that are paged for it. */
  readonly units?: readonly string[];
  readonly openedAt?: Date;
  readonly commanderId?: string | null;
}

/** A listener adds the open incidents. */
export const listingCalls = new Hook<Call[]>();

export async function readCalls(op: Operation, resources: readonly ResourceState[]): Promise<Call[]> {
  const calls: Call[] = [];
  await listingCalls.run(op, calls);
  const places = resources.flatMap((one) => (isCommitted(one) && !one.reportId && one.place ? [one.place] : []));
  return [
    ...calls,
    ...[...new Set(places)].map((place) => ({ place, reportId: null, code: null, names: [place] })),
  ];
}

/** Those that words surely name. A fire's name may be cut short, but part of an address could be anywhere on its street. */
export function callsNamed(calls: readonly Call[], typed: string): Call[] {
  const exactly = calls.filter(
    ({ code, names }) => String(code) === typed || names.some((name) => compareNames(typed, name) === "same"),
  );
  return exactly.length > 0
    ? exactly
    : calls.filter(({ reportId, names }) => reportId && names.some((name) => isShortFor(typed, name)));
}

/** Which call a resource is going to: the one, or those that it may be. */
export interface Destination {
  readonly call?: Call | undefined;
  readonly maybe?: readonly Call[];
}

/** `typed` is the place that was given with a status that commits `resource`, if any was. */
export function destinationOf(
  op: Operation,
  calls: readonly Call[],
  resource: ResourceState,
  typed: string | undefined,
): Destination {
  const ownId = resource.heldFor?.id ?? (isCommitted(resource) ? resource.reportId : null);
  const own = calls.filter(({ reportId }) => reportId && reportId === ownId);
  const isProgram = isAsWritten(op) && !op.actor.hasConfirmed;
  const settle = (some: readonly Call[]): Destination => (some.length === 1 ? { call: some[0] } : { maybe: some });
  if (!typed) {
    if (isProgram || resource.heldFor || isCommitted(resource)) return {};
    const since = after(op.now, -NEW_FOR_MS);
    return settle(
      calls.filter(({ units, openedAt = since }) => units?.includes(resource.unit) && openedAt > since),
    );
  }

  const named = preferring(callsNamed(calls, typed), (call) => own.includes(call));
  if (named.length > 0) return settle(named);
  const thatAre = (...likenesses: Likeness[]): Call[] =>
    calls.filter(({ names }) => names.some((name) => likenesses.includes(compareNames(typed, name))));
  // On its own fire, a resource only says more exactly where it is.
  if (own.some((call) => thatAre("part", "alike").includes(call))) return {};
  if (isProgram) return settle(thatAre("part"));
  return { maybe: [...thatAre("part", "alike"), ...(resource.heldFor ? own : [])] };
}
