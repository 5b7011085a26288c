export const incidentSections = {};
