import { expect, test } from "vitest";
import { rotationOf, rotationSections } from "../../../src/procedures/rotation/config.ts";
import { readNeed } from "../../../src/procedures/rotation/orders/need.ts";
import { splitOrder } from "../../../src/procedures/rotation/orders/reading.ts";
import { lineUp } from "../../../src/procedures/rotation/position.ts";
import { readRoster } from "../../../src/procedures/rotation/roster/reading.ts";
import { knownQualifications, minimumFor, shortfall } from "../../../src/procedures/rotation/roster/rule.ts";

const DEFAULTS = rotationOf({ config: {} });

test.for([
  ["", "abc"],
  ["a0 silent, b0 withdrawn", "bca"],
  ["a0 accepted, b0 accepted", "cab"],
  ["b0 accepted, a0 accepted", "cab"],
  ["a0 offered, b0 offered", "cab"],
  ["a0 withdrawn, b0 accepted", "acb"],
  ["a0 withdrawn, b0 accepted, a0 accepted", "cab"],
  ["a0 passed, b0 withdrawn", "abc"],
  ["a0 passed, b0 accepted", "cab"],
  ["a0 declined, b0 declined, c0 silent", "abc"],
])("after %s the line is %s", ([history, line]) => {
  const turns = [...history.matchAll(/(\w)(\d) (\w+)/g)].map(([, unitId, lap, state]) => ({
    unitId,
    lap: Number(lap),
    place: "abc".indexOf(unitId),
    state,
  }));
  expect(
    lineUp([..."abc"], turns)
      .map(({ unitId }) => unitId)
      .join(""),
  ).toBe(line);
});

test("the position outlives a change to the list", () => {
  const turns = [{ unitId: "b", lap: 7, place: 1, state: "accepted" }];
  const line = (list) =>
    lineUp([...list], turns)
      .map(({ unitId }) => unitId)
      .join("");
  expect([line("ac"), line("dabc"), line("abcd")]).toEqual(["ca", "cdab", "cdab"]);
});

test.for([
  ["engine type 6", "engine", "6"],
  ["Type-3 Engine", "engine", "3"],
  ["T6 engine", "engine", "6"],
  ["Type VI Engine", "engine", "6"],
  ["ENG3", "engine", "3"],
  ["crew, T2IA", "hand-crew", "2IA"],
  ["type 2 IA crew", "hand-crew", "2IA"],
  ["tender T1", "water-tender", "T1"],
  ["REMS", "rems", null],
])("%s", ([typed, kind, type]) => expect(readNeed(typed)).toEqual({ kind, type }));

test("special needs that speak of backfill lose their label", () => {
  expect(splitOrder("E-1; Creek; engine; special needs: 4x4, no backfill").specialNeeds).toBe("4x4, no backfill");
});

test("the parts of an order after the first three come in any order", () => {
  expect(
    splitOrder("E-1; Creek; engine; no backfill; State; needed 0800; Local Road 5; 4x4; contact: Desk; chains"),
  ).toEqual({
    requestNumber: "E-1",
    incident: "Creek",
    kind: "engine",
    backfill: "no backfill",
    scope: "State",
    needed: "0800",
    place: "Local Road 5",
    specialNeeds: "4x4; chains",
    contact: "Desk",
  });
});

function shortOf(need, roster, rules = DEFAULTS) {
  const { kind, type } = readNeed(need);
  const { members } = readRoster(roster, knownQualifications(rules));
  return shortfall(rules, minimumFor(rules, kind, type ?? ""), members).join(", ");
}
const several = (count, held) =>
  Array.from({ length: count }, (_, index) => `${held} No${index}x${held.length} ;`).join("");

test.for([
  ["engine 6", "A ENGB; B FFT2; C fft 2", ""],
  ["engine 6", "A FFT2 ENGB, B ENGB, C ICT5", ""],
  ["engine 6", "1. Doe, A - ENGB, ICT5\n2. Doe, B - FFT2\n3. Doe, C - ENGB(T)\nThanks,\nRep", ""],
  ["engine 6", "ENGB A, FFT2 B, FFT2 C", ""],
  ["engine 6", "A ENGB, B FFT2, leaving at 0500, ETA 1200", "1 person, 1 FFT2"],
  ["engine 6", "A ENGB\nB FFT2\n\nRep\nAlder Fire\n970-555-0160", "1 person, 1 FFT2"],
  ["engine 6", "A ENGB(T); B FFT2; C FFT2", "1 ENGB"],
  ["engine 6", "A ENGB; B FFT2; b FFT2", "1 person, 1 FFT2"],
  ["engine 6", "A ENGB; B FFT2; C", "1 FFT2"],
  ["engine 1", "A ENGB; B FFT2; C FFT2", "1 person, 1 FFT2"],
  ["tender S1", "A CDL", ""],
  ["tender T1", "A FFT2", "1 person, 1 FFT1, 1 CDL"],
  ["crew 2IA", `Boss CRWB; ${several(3, "ICT5 FAL3")} ${several(14, "FFT2")}`, ""],
  ["crew 2IA", `Boss CRWB ICT5; ${several(2, "ICT5 FAL2")} ${several(14, "FFT2")}`, "1 person, 1 ICT5, 1 FAL3"],
  ["module", "A ENGB ICT5; B FFT1 FAL3; C FFT1; D FFT2 sawyer; E FFT2", ""],
  ["module", "A ENGB; B ICT5 FAL3; C FFT1; D FFT2 FAL3; E FFT2", "1 SRB+ICT5"],
  ["rems", "A EMTF FFT1; B EMTF; C EMTF; D EMTF", "1 EMPF"],
])("a roster for %s, %j, is short of %j", ([need, roster, short]) => expect(shortOf(need, roster)).toBe(short));

test("a center's own minimum takes the place of the default", () => {
  const minimums = [{ kind: "engine", people: "2", positions: { enop: "1" } }];
  const rules = rotationSections.rotation.parse({ lists: {}, minimums });
  expect([shortOf("engine 6", "A ENOP; B FFT2", rules), shortOf("engine 6", "A FFT2", rules)]).toEqual([
    "",
    "1 person, 1 ENOP",
  ]);
});
