import type { ResourceState } from "../../resources/state.ts";
import { isTravellingToIncident } from "../../resources/statuses.ts";
import { describeTogether } from "../../resources/wording.ts";
import type { Planning } from "../planning.ts";
import { describeContact, type NightContact } from "./contacts.ts";
import { describeSupport, type Support } from "./support.ts";

export interface Evening {
  readonly resources: readonly ResourceState[];
  readonly support: readonly Support[];
  readonly contacts: readonly NightContact[];
  readonly planning: Planning;
}

/** Why the center should not go out of service. A dispatcher can override these. */
export function obstaclesTo({ resources, support, contacts, planning }: Evening): string[] {
  return [
    ...describeTogether(resources.filter(isTravellingToIncident)),
    ...support.map(describeSupport),
    ...contacts.filter(({ unconfirmed }) => unconfirmed.length > 0).map(describeContact),
    ...(planning.cover === "chosen" ? ["24-hour cover is on"] : []),
  ];
}

/** Resources on a scene that no night contact covers. One with no smoke report is taken to be on a named incident. */
export function withoutContact({ resources, contacts }: Evening): ResourceState[] {
  const reports = new Set(resources.map(({ reportId }) => reportId));
  const covers = ({ reportId }: ResourceState): boolean =>
    contacts.some(({ incident }) => (reportId ? incident === reportId : !reports.has(incident)));
  return resources.filter((resource) => resource.status === "on-scene" && !covers(resource));
}
