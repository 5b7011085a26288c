import { cadSections } from "../../../src/procedures/cad/config.ts";
import { readCadPage } from "../../../src/procedures/cad/reading.ts";

export const MAILBOX = "cad-7f3k9q2m8x4w6z1r5t0v";
export const NUMBER = "+19705550160";

export const LABELS = {
  labels: {
    "CALL:": "callType",
    "ADDR:": "location",
    "ID:": "incident",
    "GPS:": "legal",
    "UNIT:": "resources",
    "INFO:": "notes",
    "NAME:": "private",
    "PH:": "private",
  },
};

export const county = (layout, more = {}) => ({
  id: "county",
  name: "County CAD",
  mailbox: MAILBOX,
  numbers: [NUMBER],
  responseZone: "Estes Park",
  wildland: ["wildland", "brush", "smoke check"],
  layout,
  ...more,
});

/** The reading, with its report's fields beside its own. */
export function read(page, layout: object = LABELS, more = {}) {
  const reading = readCadPage(page, cadSections.cad.parse([county(layout, more)])[0]);
  return { ...reading, ...reading.report };
}
