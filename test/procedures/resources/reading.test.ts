import { expect, test } from "vitest";
import { findResource } from "../../../src/center/call-signs.ts";
import { Center } from "../../../src/center/center.ts";
import { configSchema } from "../../../src/center/config.ts";
import { lexiconOf } from "../../../src/conversation/vocabulary/names.ts";
import { termsOf } from "../../../src/conversation/vocabulary/terms.ts";
import { readReports } from "../../../src/procedures/resources/reading.ts";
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
const center = new Center({
  ...configSchema(PROCEDURES).parse({
    center: { name: "Test", timeZone: "UTC" },
    people: [{ id: "desk" }],
    pagingFailed: { emails: ["paging-failed@example.org"] },
    resources: [
      ...Object.entries(kinds).map(([id, kind]) => ({ id, kind, unit: "north" })),
      { id: "IHC-1", kind: "crew", unit: "north", aliases: ["Canyon Hotshots"] },
    ],
  }),
  people: [],
});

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

/** Each report in short, with a question mark if it would be asked about. */
function read(words: string, asWritten = false) {
  const op = { center, now: new Date("2026-07-15T12:00:00Z") };
  const reports = readReports(op, words, termsOf(words, lexiconOf(center)), asWritten);
  if (!Array.isArray(reports)) return Object.values(reports).join(" ");
  const line = ({ resourceIds, status, isSure, isNewPlace, eta, place, reason, note }) => {
    const details = Object.entries({ place, eta: eta?.toISOString().slice(11, 16), reason, note }).filter(
      ([, value]) => value,
    );
    return [
      ...resourceIds,
      `${status}${isSure && (asWritten || !isNewPlace) ? "" : "?"}`,
      ...details.map((detail) => detail.join(":")),
    ].join(" ");
  };
  return reports.map(line).join("|");
}

test.each([
  ["E-654 enroute", "E-654 en-route"],
  ["E 654 O.O.S.", "E-654 out-of-service"],
  ["654 enrt eta 20", "E-654 en-route eta:12:20"],
  ["654 en route to the fire, 10 min", "E-654 en-route eta:12:10"],
  ["E-654 is responding to Panorama Peak.", "E-654 en-route? place:Panorama Peak"],
  ["E-654 not in service", "E-654 out-of-service"],
  ["E-654 is OOS blown turbo", "E-654 out-of-service reason:blown turbo"],
  ["E-654 OOS until tomorrow", "E-654 out-of-service reason:until tomorrow"],
  ["O-3 out of service", "O-3 out-of-service"],
  ["654 en route in ten", "E-654 en-route? note:in ten"],
  ["654 available tomorrow, in the shop today", "E-654 out-of-service? reason:in the shop"],
  ["E-654 is committed", "E-654 dispatched"],
  ["E-654 down the road", "E-654 out-of-service? reason:the road"],
  ["E-654 available in quarters", "E-654 in-quarters"],
  ["E-654 in quarters, no crew", "E-654 out-of-service reason:no crew"],
  ["E-654 en route to quarters", "E-654 returning"],
  ["E-654 en route to Station 6", "E-654 en-route place:Station 6"],
  ["E-654 clear of scene, returning", "E-654 returning"],
  ["E-654 cleared the scene", "E-654 available"],
  ["E-654 returning to the fire", "E-654 returning?"],
  ["e654, Engine 642 and O 3 ON-SCENE", "E-654 E-642 O-3 on-scene"],
  ["E-654 en route, E-642 oos", "E-654 en-route|E-642 out-of-service"],
  ["E-654 en route with E-642", "E-654 en-route? note:with E-642"],
  ["654 on scene, 1/10 ac, can handle", "E-654 on-scene note:1/10 ac, can handle"],
  ["654 on scene, E-642 is behind us", "E-654 on-scene? note:E-642 is behind us"],
  ["E-654 E-645 en route", "name E-645"],
  ["E-654 en route, Engine 999 oos", "name Engine 999"],
  ["E-654 en route; E-642", "status"],
  ["E-654 not en route", "status"],
  ["E-654 available?", "question"],
  ["en route", "no-resource"],
])("%s reads as %s", (words, expected) => {
  expect(read(words)).toBe(expected);
});

test.each([
  ["E-654 is responding to Panorama Peak.", "E-654 en-route place:Panorama Peak"],
  ["E-654 available Monday Creek", "E-654 available place:Monday Creek"],
  ["E-654 on scene 400 Elm St", "E-654 on-scene place:400 Elm St"],
  ["E-654 on scene Hwy 34; O-3 returning", "E-654 on-scene place:Hwy 34|O-3 returning"],
  ["E-654 available Willow Pass", "E-654 available place:Willow Pass"],
  ["E-654 en route Bald Mountain eta 20", "E-654 en-route place:Bald Mountain eta:12:20"],
])("from a program, %s is %s", (words, expected) => {
  expect(read(words, true)).toBe(expected);
});

test.each([
  "available in 20 min",
  "on scene not yet",
  "on scene in 5",
  "available Monday",
  "available if needed",
  "home tonight",
  "dispatched but can't go",
  "en route except O-3",
  "OOS tomorrow for service",
  "almost on scene",
])("E-654 %s is not taken as so now, whoever says it", (words) => {
  for (const asWritten of [false, true]) expect(read(`E-654 ${words}`, asWritten)).toMatch(/^E-654 [a-z-]+\?/);
});
