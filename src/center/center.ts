import { nameKey } from "../text/names.ts";
import type { Config } from "./schema.ts";
import type { ChannelName, Person, Unit } from "./sections/people.ts";

/** A center's configuration, with the look-ups that every procedure needs. */
export class Center {
  readonly config: Config;
  readonly name: string;
  readonly timeZone: string;
  /** Every group that is declared or that somebody names. */
  readonly groups: readonly string[];
  readonly #people: ReadonlyMap<string, Person>;

  constructor(config: Config) {
    this.config = config;
    this.name = config.center.name;
    this.timeZone = config.center.timeZone;
    this.groups = [...new Set([...Object.keys(config.groups), ...config.people.flatMap((p) => p.groups)])];
    this.#people = new Map(config.people.map((person) => [person.id, person]));
  }

  person(id: string | null | undefined): Person | undefined {
    return id ? this.#people.get(id) : undefined;
  }

  unit(id: string | undefined): Unit | undefined {
    return this.config.units.find((unit) => unit.id === id);
  }

  personAt(channel: ChannelName, address: string): Person | undefined {
    return this.config.people.find((person) => person[channel] === address);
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
