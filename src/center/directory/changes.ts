import { Hook } from "../../kernel/operations/hooks.ts";
import { dialable } from "../values.ts";
import type { Entry, Field, Listing } from "./listing.ts";
import { differences, isActive } from "./listing.ts";

export interface Change {
  /** Undefined for someone new. */
  readonly before: Entry | undefined;
  readonly after: Entry;
}

/**
 * The people, the rota or the center's files have changed, or the gateway has started. The operation has the new setup.
 * A listener adds to `uncovered` what dispatch must know has been left without anyone.
 */
export const centerRevised = new Hook<{ readonly changes: readonly Change[]; readonly uncovered: string[] }>();

const LABELS: Readonly<Record<Field, string>> = {
  name: "name",
  unit: "unit",
  roles: "roles",
  groups: "groups",
  sms: "cell",
  voice: "number for calls",
  email: "email",
  slack: "Slack",
  discord: "Discord",
  pushover: "Pushover key",
  pager: "pager",
  active: "active",
};

/** Those of `after` that a merge or an edit has replaced. */
export function changesBetween(before: readonly Entry[], after: readonly Entry[]): Change[] {
  const earlier = new Map(before.map((entry) => [entry.id, entry]));
  return after.flatMap((entry) =>
    earlier.get(entry.id) === entry ? [] : [{ before: earlier.get(entry.id), after: entry }],
  );
}

export function isRemoval({ before, after }: Change): boolean {
  return before !== undefined && isActive(before) && !isActive(after);
}

/** "Module Lead: cell (970) 555-0102 to (970) 555-0105", or nothing if no field has changed. */
export function describeChange(change: Change): string | undefined {
  const { before, after } = change;
  const show = (listing: Partial<Listing>, field: Field): string => {
    const value = [listing[field] ?? []].flat().join(", ");
    if (field === "pushover") return value && `...${value.slice(-4)}`;
    return field === "sms" || field === "voice" ? dialable(value) : value;
  };
  const was: Partial<Listing> = before?.listing ?? { name: after.listing.name };
  const fields = differences(was, after.listing).flatMap((field) => {
    if (field === "active") return isActive(after) ? "reactivated" : "deactivated";
    const [from, to] = [show(was, field), show(after.listing, field)];
    return `${LABELS[field]} ${from && to ? `${from} to ${to}` : to || `${from} removed`}`;
  });
  const said = before ? fields : ["added", ...fields];
  return said.length > 0 ? `${after.listing.name}: ${said.join("; ")}` : undefined;
}
