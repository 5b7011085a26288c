import type { ChannelName } from "../kernel/channels.ts";
import { CHANNELS } from "../kernel/channels.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import { isSameName, nameKey } from "../kernel/wording/names.ts";
import type { Config } from "./config.ts";
import { findListed, findNamed } from "./naming.ts";
import type { Person, Rooms, Unit } from "./people.ts";
import { addressOf } from "./people.ts";
import type { Mention } from "./references.ts";
import { withIds } from "./references.ts";

declare module "../kernel/operations/operation.ts" {
  interface Setup {
    readonly center: Center;
  }
}

/** The center's files have been put in force: at start, or after a change. */
export const filesAdopted = new Hook<undefined>();

/** A center's configuration, with the look-ups that every procedure needs. */
export class Center {
  readonly config: Config;
  readonly name: string;
  readonly timeZone: string;
  /** Every group that is declared or that somebody names. "Chiefs" and "chiefs" are one group. */
  readonly groups: readonly string[];
  /** People by "id fdo", "sms +1970...", "group chiefs", "role dispatcher" and so on. */
  readonly #people = new Map<string, Person[]>();

  readonly #written: Config;
  /** Where the file names people. Who that is can change while the file does not. */
  readonly mentions: readonly Mention[];

  constructor(written: Config, mentions: readonly Mention[] = []) {
    const config = withIds(written, mentions, (typed) => findListed(written.people, typed)?.id);
    this.#written = written;
    this.mentions = mentions;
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

  withPeople(people: readonly Person[]): Center {
    return new Center({ ...this.#written, people }, this.mentions);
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
    return findListed(this.config.people, typed);
  }

  findUnit(typed: string): Unit | undefined {
    return findNamed(this.config.units, typed);
  }
}
