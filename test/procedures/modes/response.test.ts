import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { openModes } from "./setup.ts";

const BOTH_UNITS = ["coastal-bc", "station-2", "inland-bc", "slack:inland-bc", "station-1", "desk", "slack:desk"];
const FIRE = { responseZone: "Carlsbad", location: "Lake Calavera", legal: "33.17, -117.28" };

test("a vegetation fire gets the response for its zone's mode, from what is available", async ({ open }) => {
  const center = await open({ example: "north-zone" });
  const preview = async (changes = {}) =>
    (await center.api.post("/smoke-reports/preview", { ...FIRE, ...changes })).body;
  const set = async (mode: string) => {
    await center.dispatcher.runs(`mode coastal ${mode}`);
    await center
      .message(/Coastal Zone is now/)
      .reaches(
        "zone-chief",
        "inland-bc",
        "slack:inland-bc",
        "coastal-bc",
        "station-1",
        "station-2",
        "slack:#dispatch",
      );
  };
  expect((await preview()).text).toContain("BR-231 BR-232 BR-131 E-211 B-201 (per plan)\nNormal response.\n");
  await set("high");
  expect((await preview()).text).toContain(
    "BR-231 BR-232 BR-131 E-211 E-111 WT-151 B-201 (per plan)\nHigh response. Request 1 county copter.\n",
  );
  await set("red flag");
  await center.dispatcher.runs("status WT-151 out of service");
  expect((await preview()).text).toContain(
    "BR-231 BR-232 BR-131 BR-132 E-211 E-111 B-201 B-101 (per plan)\n" +
      "Red Flag response. Short 1 type 3 engine and 1 water tender. Request 1 county copter.",
  );

  expect((await preview({ responseZone: "Escondido" })).text).toContain("Normal response.");
  expect((await preview({ vegetationFire: false })).text).toContain(
    "IA Resources: E-211 B-201 (per plan)\nRed Flag response NOT applied",
  );
  const named = await preview({ resources: ["BR-131"] });
  expect(named.text).toContain("IA Resources: BR-131\n14:42");
  expect(named.warnings.join()).toContain("Red Flag dispatch mode. Its response would add BR-231 BR-232 BR-132");

  const paged = async (changes) => (await preview(changes)).recipients.some(({ id }) => id === "state-ecc");
  expect([await paged({}), await paged({ responsibilityArea: "threatens-state" })]).toEqual([false, true]);
  expect(await paged({ responseZone: "Elfin Forest" })).toBe(true);
  expect((await preview({ responseZone: "Elfin Forest" })).text).toContain("BR-131 B-101 (per plan)\nIn SRA");

  await center.dispatcher.runs("smoke Carlsbad; Lake Calavera; 33.17, -117.28; veg fire, threat to SRA; 2 acres");
  await center.message(/Red Flag response.*\nThreat to SRA/).reaches(...BOTH_UNITS, "state-ecc");
  center.transcript.takeAll(/^REMARKS/);
  await center.dispatcher.runs("close false alarm");
  await center
    .message(/^CLOSED/)
    .reaches("coastal-bc", "station-2", "inland-bc", "station-1", "state-ecc", "slack:#dispatch");

  const { page } = await center.dispatcher.files({
    ...FIRE,
    resources: [],
    location: "vehicle fire spreading to the hillside",
  });
  await center.message(/hillside.*Red Flag response/s).reaches(...BOTH_UNITS);
  await center.dispatcher.runs(`correct ${page.code} now threatening SRA`).andIsTold(/both pages also go to/);
  await center.phone("state-ecc").receives(/^SMOKE REPORT/);
  await center.message(/^CORRECTION/).reaches(...BOTH_UNITS, "state-ecc");
});

test("a response zone must name a weather zone that exists and has responses", async ({ open }) => {
  const responseZones = [{ name: "Estes Park", jurisdiction: "larimer", weatherZone: "inlnd" }];
  await expect(openModes(open, {}, { config: { responseZones } })).rejects.toThrow(
    /"inlnd" is not among the weatherZones.*dispatchModes.responses is missing/s,
  );
});
