/** The center that tests get unless they say otherwise. Each call gives a copy to change freely. */
export function smallCenter() {
  return {
    center: {
      name: "Test Dispatch",
      timeZone: "America/Denver",
      area: { latitude: 40.3, longitude: -105.5, radiusMiles: 100 },
    },
    people: [
      { id: "desk", name: "Dispatch Desk", roles: ["dispatcher"], sms: "+19705550100" },
      { id: "fdo", name: "North FDO", unit: "north", roles: ["duty-officer"], sms: "+19705550101" },
      { id: "lead", name: "Module Lead", unit: "north", groups: ["leaders"], sms: "+19705550102" },
      { id: "fmo", name: "North FMO", unit: "north", sms: "+19705550103" },
      { id: "rep", name: "Agency Rep", unit: "agency", roles: ["cooperator"], sms: "+19705550104" },
    ],
    statusChecks: false,
    dispatch: { slackChannel: "C0DISPATCH" },
    pagingFailed: { emails: ["paging-failed@example.org"] },
    units: [
      { id: "north", name: "North Zone", defaultDutyOfficer: "fdo", backup: ["person:fmo"] },
      { id: "agency", name: "First Agency", cooperator: true },
    ],
    resources: [
      { id: "E-654", kind: "engine", type: 6, unit: "north" },
      { id: "E-642", kind: "engine", type: 6, unit: "north" },
      { id: "O-3", kind: "overhead", unit: "north" },
    ],
    jurisdictions: [{ id: "larimer", notify: ["group:leaders", "duty-officer:north"] }],
    responseZones: [{ name: "Estes Park", jurisdiction: "larimer", initialResponse: ["E-654", "E-642", "O-3"] }],
  };
}

/** The small center's people, with more said about some of them. An id that is new adds a person. */
export function peopleWith(changes) {
  const { people } = smallCenter();
  const added = Object.keys(changes).filter((id) => !people.some((person) => person.id === id));
  return [...people, ...added.map((id) => ({ id }))].map((person) => ({ ...person, ...changes[person.id] }));
}

export const SAMPLE = {
  responseZone: "Estes Park",
  location: "Panorama Peak",
  legal: "T5N R71W Sec 36",
  resources: ["E-654", "E-642", "O-3"],
};
