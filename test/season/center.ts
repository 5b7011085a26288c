import { MINUTE } from "../../src/kernel/clock.ts";

/** What the center has asked of Toneout, and so what the checks hold it to. */
export const RULES = {
  timeZone: "America/Denver",
  callAfter: 3 * MINUTE,
  raiseAfter: 6 * MINUTE,
  offer: { reminded: 15 * MINUTE, called: 20 * MINUTE, silent: 30 * MINUTE },
  staffingBy: "10:00",
  checkInAt: "17:45",
};

export const PAGING_FAILED = "paging-failed@example.org";
export const DISPATCH_ROOM = "C0DISPATCH";
export const DISPATCHERS = ["desk", "night-desk"];
export const WEATHER = { fireZone: "COZ215", station: "EXAC2", area: "RM13" };

/** The first of its officers has the duty unless someone else is named. */
export const UNITS = [
  {
    id: "north",
    officers: ["north-fdo", "north-fmo"],
    leads: ["north-lead", "north-second"],
    county: "larimer-911",
    engines: ["E-654", "E-651", "E-642"],
    zones: ["Estes Park", "Red Feather"],
  },
  {
    id: "south",
    officers: ["south-fdo", "south-fmo"],
    leads: ["south-lead"],
    county: "boulder-911",
    engines: ["E-611", "E-612"],
    zones: ["Nederland"],
  },
];

/** In the order of the rotation's list. */
export const AGENCIES = [
  { id: "aspen", contacts: ["aspen-chief", "aspen-captain"], engine: "E-161" },
  { id: "birch", contacts: ["birch-chief"], engine: "E-261" },
  { id: "cedar", contacts: ["cedar-chief"], engine: "E-361" },
  { id: "dogwood", contacts: ["dogwood-chief"], engine: "E-461" },
];

const BESIDES_A_PHONE = {
  desk: { slack: "U0DESK" },
  "north-fdo": { slack: "U0NORTHFDO", email: "north-fdo@example.org" },
  "south-fdo": { discord: "100000000000000001", pushover: "1".repeat(30) },
  "south-lead": { pager: "5550102" },
  "birch-chief": { slack: "U0BIRCH" },
  "cedar-chief": { email: "cedar-chief@example.org" },
};

export const PEOPLE = [
  ...DISPATCHERS.map((id) => ({ id, roles: ["dispatcher"] })),
  ...UNITS.flatMap(({ id: unit, officers, leads, county }) => [
    ...officers.map((id) => ({ id, unit, roles: ["duty-officer"] })),
    ...leads.map((id) => ({ id, unit, groups: [`${unit}-leaders`] })),
    { id: county },
  ]),
  ...AGENCIES.flatMap(({ id: unit, contacts }) => contacts.map((id) => ({ id, unit, roles: ["cooperator"] }))),
].map((person, i) => ({ ...person, sms: `+197055501${10 + i}`, ...BESIDES_A_PHONE[person.id] }));

const minutes = (ms: number) => `${ms / MINUTE}m`;

/** The center's file. Toneout tells `webhookUrl` of each page, answer and change to an incident. */
export function centerFile(webhookUrl: string) {
  const engine = (id: string, unit: string) => ({ id, kind: "engine", type: 6, unit });
  return {
    center: { name: "Season Dispatch", timeZone: RULES.timeZone },
    people: PEOPLE,
    dispatch: { slackChannel: DISPATCH_ROOM },
    pagingFailed: { emails: [PAGING_FAILED] },
    escalation: { callAfter: minutes(RULES.callAfter), pagingFailedAfter: minutes(RULES.raiseAfter) },
    webhooks: [{ url: webhookUrl, events: ["pages", "answers", "incidents"] }],
    units: [
      ...UNITS.map(({ id, officers: [usual, backup] }) => ({
        id,
        defaultDutyOfficer: usual,
        backup: [`person:${backup}`],
      })),
      ...AGENCIES.map(({ id }) => ({ id, cooperator: true })),
    ],
    resources: [
      ...UNITS.flatMap((unit) => unit.engines.map((id) => engine(id, unit.id))),
      ...AGENCIES.map((agency) => engine(agency.engine, agency.id)),
    ],
    jurisdictions: UNITS.map(({ id, county }) => ({
      id,
      notify: [`duty-officer:${id}`, `group:${id}-leaders`],
      reporters: [county],
      frequencies: { command: "Forest Repeater" },
    })),
    responseZones: UNITS.flatMap(({ id, zones, engines }) =>
      zones.map((name, i) => ({ name, jurisdiction: id, initialResponse: [engines[i]] })),
    ),
    rotation: { acceptWithin: minutes(RULES.offer.silent), lists: { engine: AGENCIES.map(({ id }) => id) } },
    dutyDay: {
      staffingBy: RULES.staffingBy,
      checkInAt: RULES.checkInAt,
      emergencyContacts: Object.fromEntries(UNITS.map(({ id, county }) => [id, county])),
    },
    weatherZones: [
      {
        id: "foothills",
        name: "Foothills",
        fireZone: WEATHER.fireZone,
        predictiveServiceArea: WEATHER.area,
        weatherStations: [WEATHER.station],
        notify: UNITS.map(({ id }) => `duty-officer:${id}`),
      },
    ],
    dispatchModes: { checkWarningsEvery: "1h" },
  };
}
