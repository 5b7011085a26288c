import type { Actor, Via } from "../kernel/operations/actor.ts";
import type { Person, Role } from "./people.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    readonly roles: readonly Role[];
    /** Absent for the API token and for Toneout itself. */
    readonly person?: Person;
  }
}

// These ids cannot be a person's, which starts with a letter or a digit.
export const API_TOKEN: Actor = { id: "(api)", name: "Dispatch", roles: ["dispatcher"], via: "api" };
export const TONEOUT: Actor = { id: "(toneout)", name: "Toneout", roles: ["dispatcher"], via: "timer" };

/** Someone who is not signed in. Anyone can be, so they wait behind all else. */
export const VISITOR: Actor = { ...TONEOUT, via: "console" };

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

/** Someone who may change the people and the rota. */
export function isManager(actor: Actor): boolean {
  return isDispatcher(actor) || actor.roles.includes("manager");
}

export function anyone(): boolean {
  return true;
}
