import type { ChannelName } from "../kernel/channels.ts";
import { CHANNELS } from "../kernel/channels.ts";
import { isSameName, nameKey } from "../kernel/wording/names.ts";
import type { Config } from "./config.ts";
import type { Person, Rooms, Unit } from "./people.ts";
import { addressOf } from "./people.ts";

declare module "../kernel/operations/operation.ts" {
  interface Setup {
    readonly center: Center;
  }
}

/** A center's configuration, with the look-ups that every procedure needs. */
export class Center {
  readonly config: Config;
  readonly name: string;
  readonly timeZone: string;
  /** Every group that is declared or that somebody names. "Chiefs" and "chiefs" are one group. */
  readonly groups: readonly string[];
  /** People by "id fdo", "sms +1970...", "group chiefs", "role dispatcher" and so on. */
  readonly #people = new Map<string, Person[]>();

  constructor(config: Config) {
    this.config = config;
    this.name = config.center.name;
    this.timeZone = config.center.timeZone;
    const named = new Set([...Object.keys(config.groups), ...config.people.flatMap((p) => p.groups)]);
    this.groups = [...named].filter(
      (name, index, all) => all.findIndex((other) => isSameName(name, other)) === index,
    );
    for (const person of config.people) {
      const keys = [
        `id ${person.id}`,
        ...CHANNELS.map((channel) => `${channel} ${addressOf(person, channel) ?? ""}`),
        ...person.groups.map((group) => `group ${nameKey(group)}`),
        ...person.roles.map((role) => `role ${role}`),
      ];
      for (const key of new Set(keys)) this.#people.get(key)?.push(person) ?? this.#people.set(key, [person]);
    }
  }

  person(id: string | null | undefined): Person | undefined {
    return id ? this.#people.get(`id ${id}`)?.[0] : undefined;
  }

  peopleIn(kind: "group" | "role", id: string): readonly Person[] {
    return this.#people.get(`${kind} ${kind === "group" ? nameKey(id) : id}`) ?? [];
  }

  roomsOf(group: string): Rooms | undefined {
    return Object.entries(this.config.groups).find(([name]) => isSameName(name, group))?.[1];
  }

  unit(id: string | undefined): Unit | undefined {
    return this.config.units.find((unit) => unit.id === id);
  }

  personAt(channel: ChannelName, address: string): Person | undefined {
    return address ? this.#people.get(`${channel} ${address}`)?.[0] : undefined;
  }

  findPerson(typed: string): Person | undefined {
    return findNamed(this.config.people, typed);
  }

  findUnit(typed: string): Unit | undefined {
    return findNamed(this.config.units, typed);
  }
}

/** The entry that someone means by a typed id or name. A name that two entries share means neither. */
export function findNamed<T extends { id: string; name: string }>(
  entries: readonly T[],
  typed: string,
): T | undefined {
  const key = nameKey(typed);
  const byId = entries.find((entry) => nameKey(entry.id) === key);
  if (byId) return byId;
  const byName = entries.filter((entry) => nameKey(entry.name) === key);
  return byName.length === 1 ? byName[0] : undefined;
}
