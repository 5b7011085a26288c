import type { ChannelName } from "../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../kernel/channels.ts";
import { isLookalike, isSameName } from "../kernel/wording/names.ts";
import type { Selector } from "./audience.ts";
import { DISPATCHERS } from "./audience.ts";
import { findResource } from "./call-signs.ts";
import type { Center } from "./center.ts";
import type { ConfigPart, Problem } from "./config.ts";
import { problemIf } from "./config.ts";
import type { Person } from "./people.ts";
import { addressOf, isOnlyManager } from "./people.ts";
import { notAmong, selectorsIn } from "./references.ts";

/** What is allowed, since a page falls back on someone else, but is surely not what the center meant. */
export function findGaps(
  center: Center,
  parts: readonly ConfigPart[],
  channels: readonly ChannelName[],
): Problem[] {
  const { config } = center;
  return [
    ...findEmptyPlaces(center),
    ...parts.flatMap((part) => part.gaps?.(config, channels) ?? []),
    ...config.people.flatMap((person) =>
      problemIf(
        !channels.some((channel) => addressOf(person, channel)) && !isOnlyManager(person),
        ["people", person.id],
        `${person.name} has no working channel. Add a contact, or set up its provider.`,
      ),
    ),
    ...config.units.flatMap((unit, i) =>
      problemIf(
        !unit.cooperator && !unit.defaultDutyOfficer,
        ["units", i],
        `${unit.name} has no duty officer. Set its defaultDutyOfficer.`,
      ),
    ),
  ];
}

/** Where the file counts on someone, and there is nobody. */
export function findEmptyPlaces(center: Center): Problem[] {
  const ids = center.config.people.map(({ id }) => id);
  const isEmpty = ({ kind, id }: Selector): boolean =>
    (kind === "group" &&
      center.peopleIn(kind, id).length === 0 &&
      !Object.values(center.roomsOf(id) ?? {}).some(Boolean)) ||
    (kind === "role" && center.peopleIn(kind, id).length === 0) ||
    (kind === "duty-officer" && center.unit(id) !== undefined && !center.unit(id)?.defaultDutyOfficer);
  return [
    ...problemIf(isEmpty(DISPATCHERS), ["people"], "has no dispatcher. Give someone that role."),
    ...center.mentions.flatMap(({ path, typed }) =>
      center.findPerson(typed) ? [] : [{ path, message: notAmong("people", typed, ids) }],
    ),
    ...selectorsIn(center.config).flatMap(({ path, selector }) =>
      problemIf(
        isEmpty(selector),
        path,
        `"${selector.kind}:${selector.id}" comes to nobody. Check its spelling, or put someone in it.`,
      ),
    ),
  ];
}

/** What works, and could be better. Only `check` says it. `rostered` are the ids of those who have a shift. */
export function findAdvice(center: Center, rostered: readonly string[]): Problem[] {
  const { config } = center;
  return [
    ...problemIf(
      !config.center.area,
      ["center"],
      "has no area, so a mistyped position far away draws no warning. Set its latitude, longitude and radiusMiles.",
    ),
    ...config.units.flatMap(({ name, cooperator, backup }, i) =>
      problemIf(
        !cooperator && backup.length === 0,
        ["units", i],
        `${name} has no backup, so a page that its duty officer misses goes only to dispatch. Set its backup.`,
      ),
    ),
    ...findIdle(center, rostered).map(({ id, name }) => ({
      path: ["people", id],
      message: `${name} is in no audience, and so would be paged for nothing. Give them a group that is paged.`,
    })),
  ];
}

/** A group that no audience names, and that is nearly one that some audience does: its members miss those pages. */
export function findMisspeltGroups({ config }: Center): Problem[] {
  const paged = selectorsIn(config).flatMap(({ selector }) => (selector.kind === "group" ? [selector.id] : []));
  const known = [...new Set([...paged, ...Object.keys(config.groups)])];
  return config.people.flatMap(({ id: personId, name, groups }) =>
    groups.flatMap((group) => {
      const meant = !known.some((id) => isSameName(id, group)) && known.find((id) => isLookalike(id, group));
      const message = `${name} is in "${group}", and so is not paged with "${meant}". Check its spelling.`;
      return meant ? [{ path: ["people", personId, "groups"], message }] : [];
    }),
  );
}

/** Few people have such a contact, so whoever lists one means it to be used. */
export function findUnusedContacts({ config: { people } }: Center, channels: readonly ChannelName[]): Problem[] {
  return CHANNELS.filter((channel) => TRAITS[channel].isExtra && !channels.includes(channel)).flatMap((channel) => {
    const first = people.find((person) => addressOf(person, channel));
    return problemIf(
      first !== undefined,
      ["people", first?.id ?? "", channel],
      `is not used, nor is anyone else's: sending by ${TRAITS[channel].word} is not set up.`,
    );
  });
}

/** Those whom nothing would page. */
export function findIdle(center: Center, rostered: readonly string[]): Person[] {
  const selected = selectorsIn(center.config).flatMap(({ selector: { kind, id } }) =>
    kind === "group" || kind === "role" ? center.peopleIn(kind, id) : [],
  );
  const wanted = new Set([...selected, ...center.mentions.map(({ typed }) => center.findPerson(typed))]);
  return center.config.people.filter(
    (person) =>
      person.roles.every((role) => role === "responder") &&
      !wanted.has(person) &&
      !rostered.includes(person.id) &&
      !findResource(center, person.id),
  );
}
