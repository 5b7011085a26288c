import { isOfficer } from "../../../center/actors.ts";
import { withPhone } from "../../../center/phones.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { readDesk } from "../../../paging/desk.ts";
import { pageById, sendPage } from "../../../paging/pages.ts";
import { asAnyone, toPerson } from "../../../paging/recipients.ts";
import { compareNames } from "../../../places/place-names.ts";
import { readCalls } from "../../resources/calls.ts";
import { crewsOf } from "../../resources/crews.ts";
import { statusesReported } from "../../resources/passing-on.ts";
import { type ResourceState, readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { statusesChanged } from "../../resources/statusing.ts";
import { dutyDayOf } from "../config.ts";
import type { NightContact } from "./contacts.ts";
import { readContacts } from "./contacts.ts";
import { radioOf } from "./radio.ts";

/** A fire that had a night contact this recently is taken to be staffed still. */
const STILL_STAFFED_MS = 8 * HOUR;

/** A fire with a crew on it, or on the way. */
export interface StaffedFire {
  /** The id of its smoke report's page, or else the key of its place. */
  readonly key: string;
  readonly name: string;
  /** What NIGHT takes for it. */
  readonly handle: string;
  readonly resources: readonly ResourceState[];
  /** The contact that it had, until the center last came in service. */
  readonly lastContact: NightContact | undefined;
}

/** Those that no night contact covers. A contact that was named in words covers what has no smoke report. */
export async function readUnattended(op: Operation, resources: readonly ResourceState[]): Promise<StaffedFire[]> {
  const all = await readContacts(op, "all");
  const keyOf = ({ reportId, place }: ResourceState): string => reportId ?? nameKey(place ?? "");
  const committed = resources.filter(isCommitted);
  const covers = ({ incident, name, returnedAt }: NightContact, one: ResourceState): boolean =>
    !returnedAt &&
    (incident === keyOf(one) ||
      (!one.reportId && !isReportId(incident) && (!one.place || compareNames(name, one.place) !== "other")));
  const alone = committed.filter((one) => !all.some((contact) => covers(contact, one)));
  const recent = all.filter(({ returnedAt }) => returnedAt && returnedAt > after(op.now, -STILL_STAFFED_MS));
  const keys = new Set([...alone.map(keyOf), ...recent.map(({ incident }) => incident)]);
  return [...keys].map((key) => {
    const own = alone.filter((one) => keyOf(one) === key);
    const lastContact = all.find(({ incident }) => incident === key);
    const { reportCode, place } = own[0] ?? {};
    const name =
      lastContact?.name ?? (reportCode ? `${reportCode} (${place})` : (place ?? "a call with no place given"));
    return {
      key,
      name,
      handle: isReportId(key) ? (name.split(" ")[0] ?? "") : (place ?? lastContact?.name ?? "INCIDENT"),
      resources: own,
      lastContact,
    };
  });
}

function isReportId(key: string): boolean {
  return key.includes("-");
}

export function describeUnattended({ name, handle, resources, lastContact }: StaffedFire): string {
  const who = resources.length > 0 ? `${resources.map(({ id }) => id).join(" ")} on ${name}` : name;
  const remedy = lastContact
    ? `To pass it to ${lastContact.countyName} again: NIGHT ${handle}`
    : `Send: NIGHT ${handle}; COMMANDER`;
  return `No night contact for ${who}. ${remedy}`;
}

/** The center has gone out of service all the same, so the crews and their county must know that it cannot be called. */
export async function warnUnattended(op: Operation, fires: readonly StaffedFire[]): Promise<void> {
  const calls = fires.length > 0 ? await readCalls(op, []) : [];
  for (const { key, name, resources, lastContact } of fires) {
    const radio = await radioOf(op, key);
    const county = op.center.person(
      lastContact?.countyId ?? dutyDayOf(op.center.config).emergencyContacts[radio?.jurisdictionId ?? ""],
    );
    const commanders = [lastContact?.commanderId, calls.find(({ reportId }) => reportId === key)?.commanderId];
    const ends = [...commanders.map((id) => op.center.person(id)), county].flatMap((person) =>
      person ? [toPerson(person)] : [],
    );
    const variables = {
      incident: name,
      resources: resources.map(({ id }) => id).join(" "),
      county: county ? withPhone(op, county) : "",
      frequency: lastContact?.frequency ?? radio?.frequency ?? "",
    };
    // Not a notice, so that dispatch hears at once if it misses one of them.
    await sendPage(op, {
      kind: "night-contact-none",
      title: `No night contact: ${name}`,
      priority: "announcement",
      to: [...ends, ...(await crewsOf(op, resources))].map(asAnyone),
      wording: { template: "night-contact-none", variables },
      reach: "one",
    });
  }
}

/** Once resources leave a fire, it is staffed only if others are still on it. */
export const forgetWhenLeft = statusesChanged.on(async (op, { changes }) => {
  const left = changes.flatMap(({ before, after }) =>
    isCommitted(before) && !isCommitted(after) ? [before.reportId ?? nameKey(before.place ?? "")] : [],
  );
  if (left.length > 0)
    await op.db
      .deleteFrom("nightContacts")
      .where("incident", "in", left)
      .where("returnedAt", "is not", null)
      .execute();
});

/** A fire that had no crew when the center went out was not warned then, and its page did not say so either. */
export const warnLateStarters = statusesReported.on(async (op, { changes }) => {
  const joined = changes
    .filter(
      ({ before, after }) => isCommitted(after) && !(isCommitted(before) && before.reportId === after.reportId),
    )
    .flatMap(({ after }) => (after.reportId ? [after] : []));
  const outSince = joined.length > 0 && (await readDesk(op)).outSince;
  if (!outSince) return;
  const isJoining = ({ id }: ResourceState): boolean => joined.some((one) => one.id === id);
  for (const fire of await readUnattended(op, await readResources(op))) {
    const isFirstCrew = fire.resources.length > 0 && fire.resources.every(isJoining);
    if (isFirstCrew && (await pageById(op, fire.key)).createdAt <= outSince) await warnUnattended(op, [fire]);
  }
});

/** With the center out, it is the duty officer who decides how a fire is staffed. */
export const promptWhenOut = statusesReported.on(async (op, { changes, notes }) => {
  const arrived = changes.filter(
    ({ before, after }) => after.status === "on-scene" && before.status !== "on-scene" && after.reportId,
  );
  if (arrived.length === 0 || !isOfficer(op.actor) || !(await readDesk(op)).outSince) return;
  const fire = (
    await readUnattended(
      op,
      arrived.map(({ after }) => after),
    )
  ).find(({ resources }) => resources.length > 0);
  if (fire)
    notes.push(
      `Dispatch is out of service. If you need it, send WAKE. If the crew stays out: NIGHT ${fire.handle}; COMMANDER`,
    );
});
