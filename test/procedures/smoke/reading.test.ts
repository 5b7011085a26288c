import { expect, test } from "vitest";
import { readSmokeReport } from "../../../src/procedures/smoke/reading.ts";

const read = (words) => readSmokeReport(words, (name) => name === "Estes Park");
const place = { responseZone: "Estes Park", location: "Panorama Peak" };

test.for([
  ["T5N R71W Sec 36; E-654 E-642 O-3", { legal: "T5N R71W Sec 36", resources: ["E-654", "E-642", "O-3"] }],
  ["T5N R71W Sec 36", { legal: "T5N R71W Sec 36", resources: [] }],
  ["T5N R71W Sec 36;", { legal: "T5N R71W Sec 36", resources: [] }],
  ["; Engine 654, E 642 and O-3", { legal: "", resources: ["Engine 654", "E 642", "O-3"] }],
  ["40 7 22.8; -74 7 22.8", { legal: "40 7 22.8; -74 7 22.8", resources: [] }],
  ["40 7 22.8; -74 7 22.8; E-654", { legal: "40 7 22.8; -74 7 22.8", resources: ["E-654"] }],
  ["T5N; R71W; Sec 36; E-654", { legal: "T5N; R71W; Sec 36", resources: ["E-654"] }],
  ["T5N R71W Sec 36; T5N R70W Sec 31; E-654", { legal: "T5N R71W Sec 36; T5N R70W Sec 31", resources: ["E-654"] }],
  ["T5N R71W Sec 36; E-654; E-642; white column", { resources: ["E-654", "E-642"], remarks: "white column" }],
  ["T5N R71W Sec 36; ; white column", { resources: [], remarks: "white column" }],
  ["T5N R71W Sec 36; car fire spreading to brush", { resources: [], remarks: "car fire spreading to brush" }],
  ["T5N R71W Sec 36; T-1 S-2", { legal: "T5N R71W Sec 36", resources: ["T-1", "S-2"] }],
])("fields: %s", ([tail, expected]) => {
  expect(read(`Estes Park; Panorama Peak; ${tail}`)).toMatchObject({ ...place, ...expected });
});

test.for([
  "Response Zone: Estes Park\nLocation: Panorama Peak\nLegal: T5N R71W Sec 36\nIA Resources: E-654 O-3",
  "response zone: Estes Park location: Panorama Peak LEGAL: T5N R71W Sec 36 ia resources: E-654 O-3",
  "Response Zone__Estes Park__\nLocation:__Panorama Peak__\nLegal:   T/R/S or LAT/LONG:__T5N R71W Sec 36\nIA Resources:_E-654 O-3_",
  "Estes Park\nPanorama Peak\nT5N R71W Sec 36\nE-654 O-3",
])("the script, pasted: %j", (script) => {
  expect(read(script)).toMatchObject({ ...place, legal: "T5N R71W Sec 36", resources: ["E-654", "O-3"] });
});

test.for(["by the lake", "by the lake; two callers", "Estes Park; a; b; c; d; e"])("not split: %s", (words) => {
  expect(read(words)).toBeUndefined();
});

test("coordinates take no other field's words with them", () => {
  expect(read("Estes Park, near Drake, at the gate, 40.431, -105.341")).toMatchObject({
    location: "near Drake, at the gate",
    legal: "40.431, -105.341",
  });
  expect(read("Estes Park, the gate, 40.431, -105.341, E-654")).toBeUndefined();
});
