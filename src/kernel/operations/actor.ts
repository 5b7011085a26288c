import type { ChannelName, Person, Role } from "../../center/people.ts";

/** The surface by which something came in. */
export type Via = ChannelName | "api" | "console" | "timer";

/** Who is doing something, and by which surface. */
export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly roles: readonly Role[];
  readonly via: Via;
  /** Absent for the API token and for Toneout itself. */
  readonly person?: Person;
  /** The page whose email this is a reply to. An answer without a code can then mean no other. */
  readonly replyingTo?: string;
}

// These ids cannot be a person's, which starts with a letter or a digit.
export const API_TOKEN: Actor = { id: "(api)", name: "Dispatch", roles: ["dispatcher"], via: "api" };
export const TONEOUT: Actor = { id: "(toneout)", name: "Toneout", roles: ["dispatcher"], via: "timer" };

export function asPerson(person: Person, via: Via): Actor {
  return { id: person.id, name: person.name, roles: person.roles, via, person };
}

export function isDispatcher(actor: Actor): boolean {
  return actor.roles.includes("dispatcher");
}

/** A duty officer, or a dispatcher, who may do everything. */
export function isOfficer(actor: Actor): boolean {
  return isDispatcher(actor) || actor.roles.includes("duty-officer");
}

export function anyone(): boolean {
  return true;
}
