import type { ResourceState } from "../../resources/state.ts";
import { isTravellingToIncident } from "../../resources/statuses.ts";
import { describeTogether } from "../../resources/wording.ts";
import type { Planning } from "../planning.ts";
import { describeContact, type NightContact } from "./contacts.ts";
import { describeSupport, type Support } from "./support.ts";
import type { StaffedFire } from "./unattended.ts";
import { describeUnattended } from "./unattended.ts";

export interface Evening {
  readonly resources: readonly ResourceState[];
  readonly support: readonly Support[];
  readonly contacts: readonly NightContact[];
  readonly unattended: readonly StaffedFire[];
  readonly planning: Planning;
}

/** Why the center should not go out of service. A dispatcher can override these. */
export function obstaclesTo({ resources, support, contacts, unattended, planning }: Evening): string[] {
  return [
    ...describeTogether(resources.filter(isTravellingToIncident)),
    ...support.map(describeSupport),
    ...contacts.filter(({ unconfirmed }) => unconfirmed.length > 0).map(describeContact),
    ...unattended
      .filter(({ resources }) => resources.length === 0 || !resources.every(isTravellingToIncident))
      .map(describeUnattended),
    ...(planning.cover === "chosen" ? ["24-hour cover is on"] : []),
  ];
}
