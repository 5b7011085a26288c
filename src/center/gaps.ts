import { isLookalike, isSameName } from "../kernel/wording/names.ts";
import type { Selector } from "./audience.ts";
import type { Center } from "./center.ts";
import type { ChannelName } from "./people.ts";
import { type Problem, selectorsIn } from "./references.ts";

/** What is allowed, since a page falls back on someone else, but is surely not what the center meant. */
export function findGaps(center: Center, channels: readonly ChannelName[]): Problem[] {
  const { config } = center;
  const { people, units, resources, responseZones, escalation } = config;
  const isEmpty = ({ kind, id }: Selector): boolean =>
    (kind === "group" &&
      center.peopleIn(kind, id).length === 0 &&
      !Object.values(center.roomsOf(id) ?? {}).some(Boolean)) ||
    (kind === "role" && center.peopleIn(kind, id).length === 0) ||
    (kind === "duty-officer" && !center.unit(id)?.defaultDutyOfficer);
  const gap = (applies: boolean, path: Problem["path"], message: string): Problem[] =>
    applies ? [{ path, message }] : [];

  return [
    ...gap(isEmpty({ kind: "role", id: "dispatcher" }), ["people"], "has no dispatcher. Give someone that role."),
    ...gap(
      escalation.pagingFailedAfter < escalation.callAfter,
      ["escalation", "pagingFailedAfter"],
      "is sooner than callAfter, so a backup is paged before the duty officer is called. Both count from the page.",
    ),
    ...people.flatMap((person, i) =>
      gap(
        !channels.some((channel) => person[channel]),
        ["people", i],
        `${person.name} has no working channel. Add a contact, or set up its provider.`,
      ),
    ),
    ...units.flatMap((unit, i) =>
      gap(
        !unit.cooperator && !unit.defaultDutyOfficer,
        ["units", i],
        `${unit.name} has no duty officer. Set its defaultDutyOfficer.`,
      ),
    ),
    ...config.jurisdictions.flatMap(({ notify }, i) =>
      gap(notify.length === 0, ["jurisdictions", i, "notify"], "is empty. Say who is paged."),
    ),
    ...selectorsIn(config).flatMap(({ path, selector }) =>
      gap(
        isEmpty(selector),
        path,
        `"${selector.kind}:${selector.id}" comes to nobody. Check its spelling, or put someone in it.`,
      ),
    ),
    ...responseZones.flatMap(({ initialResponse }, i) =>
      initialResponse.flatMap((id, j) =>
        gap(
          !resources.some((resource) => resource.id === id),
          ["responseZones", i, "initialResponse", j],
          `"${id}" is not among the resources.`,
        ),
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
