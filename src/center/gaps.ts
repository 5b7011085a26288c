import type { ChannelName } from "../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../kernel/channels.ts";
import { isLookalike, isSameName } from "../kernel/wording/names.ts";
import type { Selector } from "./audience.ts";
import type { Center } from "./center.ts";
import type { ConfigPart, Problem } from "./config.ts";
import { problemIf } from "./config.ts";
import { addressOf } from "./people.ts";
import { selectorsIn } from "./references.ts";

/** What is allowed, since a page falls back on someone else, but is surely not what the center meant. */
export function findGaps(
  center: Center,
  parts: readonly ConfigPart[],
  channels: readonly ChannelName[],
): Problem[] {
  const { config } = center;
  const { people, units } = config;
  const isEmpty = ({ kind, id }: Selector): boolean =>
    (kind === "group" &&
      center.peopleIn(kind, id).length === 0 &&
      !Object.values(center.roomsOf(id) ?? {}).some(Boolean)) ||
    (kind === "role" && center.peopleIn(kind, id).length === 0) ||
    (kind === "duty-officer" && !center.unit(id)?.defaultDutyOfficer);

  return [
    ...problemIf(
      isEmpty({ kind: "role", id: "dispatcher" }),
      ["people"],
      "has no dispatcher. Give someone that role.",
    ),

    ...parts.flatMap((part) => part.gaps?.(config, channels) ?? []),
    ...people.flatMap((person, i) =>
      problemIf(
        !channels.some((channel) => addressOf(person, channel)),
        ["people", i],
        `${person.name} has no working channel. Add a contact, or set up its provider.`,
      ),
    ),
    ...units.flatMap((unit, i) =>
      problemIf(
        !unit.cooperator && !unit.defaultDutyOfficer,
        ["units", i],
        `${unit.name} has no duty officer. Set its defaultDutyOfficer.`,
      ),
    ),
    ...selectorsIn(config).flatMap(({ path, selector }) =>
      problemIf(
        isEmpty(selector),
        path,
        `"${selector.kind}:${selector.id}" comes to nobody. Check its spelling, or put someone in it.`,
      ),
    ),
  ];
}

/** A group that no audience names, and that is nearly one that some audience does: its members miss those pages. */
export function findMisspeltGroups({ config }: Center): Problem[] {
  const paged = selectorsIn(config).flatMap(({ selector }) => (selector.kind === "group" ? [selector.id] : []));
  const known = [...new Set([...paged, ...Object.keys(config.groups)])];
  return config.people.flatMap(({ name, groups }, i) =>
    groups.flatMap((group) => {
      const meant = !known.some((id) => isSameName(id, group)) && known.find((id) => isLookalike(id, group));
      const message = `${name} is in "${group}", and so is not paged with "${meant}". Check its spelling.`;
      return meant ? [{ path: ["people", i, "groups"], message }] : [];
    }),
  );
}

/** Few people have such a contact, so whoever lists one means it to be used. */
export function findUnusedContacts({ config: { people } }: Center, channels: readonly ChannelName[]): Problem[] {
  return CHANNELS.filter((channel) => TRAITS[channel].isExtra && !channels.includes(channel)).flatMap((channel) => {
    const first = people.findIndex((person) => addressOf(person, channel));
    return problemIf(
      first >= 0,
      ["people", first, channel],
      `is not used, nor is anyone else's: sending by ${TRAITS[channel].word} is not set up.`,
    );
  });
}
