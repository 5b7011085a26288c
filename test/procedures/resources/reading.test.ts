import { expect, test } from "vitest";
import { Center } from "../../../src/center/center.ts";
import { configSchema } from "../../../src/center/config.ts";
import { findResource } from "../../../src/procedures/resources/names.ts";
import { readStatuses } from "../../../src/procedures/resources/reading.ts";
import { PROCEDURES } from "../../../src/shells/gateway/procedures.ts";

const kinds = {
  "E-654": "Engine",
  "E-642": "engine",
  "WT-1": "water tender",
  "T-2": "tender",
  "L-7": "ladder",
  "H-642": "copter",
  "O-3": "overhead",
  "BC-3": "battalion chief",
  "DZ-1": "Dozer",
};
const center = new Center(
  configSchema(PROCEDURES).parse({
    center: { name: "Test", timeZone: "UTC" },
    people: [{ id: "desk" }],
    pagingFailed: { emails: ["paging-failed@example.org"] },
    resources: [
      ...Object.entries(kinds).map(([id, kind]) => ({ id, kind, unit: "north" })),
      { id: "IHC-1", kind: "crew", unit: "north", aliases: ["Canyon Hotshots"] },
    ],
  }),
);

test("kinds are read by any of their names, and a center may have its own", () => {
  expect(center.config.resources.map(({ kind }) => kind).join(" ")).toBe(
    "engine engine water-tender water-tender truck helicopter overhead overhead dozer hand-crew",
  );
});

test.each([
  ...["e654", "E 654", "Engine 654", "eng. 654", "654"].map((typed) => [typed, "E-654"]),
  ["Water Tender 2", "T-2"],
  ["dozer 1", "DZ-1"],
  ["canyon hotshots", "IHC-1"],
  ["copter 642", "H-642"],
  ...["642", "chief 3", "7", "tender 654", "E-65", "6, 5, 4"].map((typed) => [typed, undefined]),
])("%s is %s", (typed, id) => {
  expect(findResource(center, typed)?.id).toBe(id);
});

function read(words: string) {
  const clauses = readStatuses(center, words);
  if (!Array.isArray(clauses)) return Object.values(clauses).join(" ");
  const line = ({ resources, status, place }) => [...resources.map(({ id }) => id), status, place ?? []].flat();
  return clauses.map((clause) => line(clause).join(" ")).join("|");
}

test.each([
  ["E-654 enroute", "E-654 en-route"],
  ["E-654 is responding to Panorama Peak.", "E-654 en-route Panorama Peak"],
  ["E-654 in service", "E-654 available"],
  ["E-654 not in service", "E-654 out-of-service"],
  ["E-654 not available", "E-654 out-of-service"],
  ["E-654 OOS, flat tire", "E-654 out-of-service flat tire"],
  ["E-654 at station", "E-654 in-quarters"],
  ["E-654 available in quarters", "E-654 in-quarters"],
  ["E-654 en route to quarters", "E-654 returning"],
  ["E-654 en route to Station 6", "E-654 en-route Station 6"],
  ["e654, Engine 642 and O 3 ON-SCENE", "E-654 E-642 O-3 on-scene"],
  ["E-654 en route, E-642 oos", "E-654 en-route|E-642 out-of-service"],
  ["E-654 en route with E-642", "E-654 en-route with E-642"],
  ["E-654 on scene Hwy 34; O-3 returning", "E-654 on-scene Hwy 34|O-3 returning"],
  ["E-654 E-645 en route", "name E-645"],
  ["E-654 en route, E-999 oos", "name E-999"],
  ["E-654 en route, Engine 999 oos", "name Engine 999"],
  ["E-654 en route; E-642", "status"],
  ["E-654 not en route", "status"],
  ["E-654 available?", "not-now"],
  ["E-654 available in 20 min", "not-now"],
  ...["on scene not yet", "on scene in 5", "available Monday", "available if needed", "home tonight"].map(
    (words) => [`E-654 ${words}`, "not-now"],
  ),
  ...["available not staffed", "dispatched but can't go", "en route except O-3", "returning to the fire"].map(
    (words) => [`E-654 ${words}`, "unclear"],
  ),
  ["E-654 OOS, pump not working", "E-654 out-of-service pump not working"],
  ["E-654 on scene no smoke", "E-654 on-scene no smoke"],
  ["E-654 available Monday Creek", "E-654 available Monday Creek"],
  ...["arrived back at station", "arrived back", "returned to quarters"].map((words) => [
    `E-654 ${words}`,
    "E-654 in-quarters",
  ]),
  ["E-654 rolling back to the barn", "E-654 returning"],
  ["E-654 clear of scene, returning", "E-654 returning"],
  ["E-654 cleared the scene", "E-654 available"],
  ["E-654 clear Firestone", "E-654 available Firestone"],
  ["E-654 no longer available", "E-654 out-of-service"],
  ["E-654 broke down Hwy 34", "E-654 out-of-service Hwy 34"],
  ["?", "no-resource"],
  ["en route", "no-resource"],
])("%s reads as %s", (words, expected) => {
  expect(read(words)).toBe(expected);
});
