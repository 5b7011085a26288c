import { expect, test } from "vitest";
import { raisedBy } from "../../../src/procedures/rotation/assignments/approvals.ts";
import { rotationOf } from "../../../src/procedures/rotation/config.ts";
import { backfillNote, withoutBackfillNote } from "../../../src/procedures/rotation/orders/backfill.ts";
import { readNeed } from "../../../src/procedures/rotation/orders/need.ts";
import { changeCrew } from "../../../src/procedures/rotation/roster/changes.ts";
import { describeCrew } from "../../../src/procedures/rotation/roster/members.ts";
import { readRoster } from "../../../src/procedures/rotation/roster/reading.ts";
import { knownQualifications, minimumFor, shortfall } from "../../../src/procedures/rotation/roster/rule.ts";

const RULES = rotationOf({ config: {} });
const read = (words) => readRoster(words, knownQualifications(RULES));
const shortOf = (need, roster) => {
  const { kind, type } = readNeed(need);
  return shortfall(RULES, minimumFor(RULES, kind, type ?? ""), read(roster).members).join(", ");
};

test.for([
  ["engine type 3 or 6", "3 or 6"],
  ["type 3 or type 6 engine", "3 or 6"],
  ["T3/T6 engine", "3 or 6"],
  ["engine, either type III or VI", "3 or 6"],
  ["engine types 3, 4, or 6", "3, 4 or 6"],
  ["engine type 4-6", "4, 5 or 6"],
  ["type 3 through 5 engine", "3, 4 or 5"],
  ["engine, any type", null],
])("%s", ([typed, type]) => expect(readNeed(typed)).toEqual({ kind: "engine", type }));

test("a choice of types is read for any kind, and in a field of its own", () => {
  expect(
    [readNeed("crew T2 or T2-IA"), readNeed("tender S1-S3"), readNeed("engine", "3/6")].map(({ type }) => type),
  ).toEqual(["2 or 2IA", "S1, S2 or S3", "3 or 6"]);
});

test.for([
  ["backfill will not be paid", "not-authorized"],
  ["portal to portal and backfill are not approved", "not-authorized"],
  ["4x4. No backfill or portal-to-portal authorized. Chains", "not-authorized"],
  ["Back-fill isn't covered on this incident", "not-authorized"],
  ["the incident won't pay for backfill", "not-authorized"],
  ["backfill/OT denied", "not-authorized"],
  ["4x4 and no backfill", "not-authorized"],
  ["AWD, backfill costs will be reimbursed", "authorized"],
  ["rental car & backfill approved", "authorized"],
  ["no rental; backfill: OK", "authorized"],
  ["no backfill restrictions", undefined],
  ["backfill is not a problem", undefined],
  ["backfill authorized?", undefined],
  ["ask whether backfill is authorized", undefined],
  ["backfill approved, but not for cooperators", undefined],
  ["backfill authorized if the IC agrees", undefined],
  ["backfill not yet approved", undefined],
  ["no rental and backfill approved", undefined],
  ["backfill approved. No backfill", undefined],
])("special needs of %j make backfill %s", ([words, backfill]) => {
  expect(backfillNote(words)).toEqual({ words: expect.stringMatching(/fill/), backfill });
});

test.for([
  ["backfill is not authorized", ""],
  ["4x4, no backfill, 1.5 in hose", "4x4, 1.5 in hose"],
  ["portal to portal and backfill are not approved", "portal to portal are not approved"],
  ["No backfill or rental. Chains", "No rental. Chains"],
  ["backfill is up to the IC", "backfill is up to the IC (superseded)"],
])("after a later word on backfill, %j reads %j", ([before, now]) => {
  expect([withoutBackfillNote(before), withoutBackfillNote(now)]).toEqual([now, now]);
});

test.for([
  "TBD FFT2",
  "FFT2 tba",
  "FFT2",
  "1 FFT2",
  "one FFT2",
  "still need one FFT2",
  "Looking for a FFT2",
  "Working on another FFT2",
  "FFT2 name to follow",
  "FFT2 to be determined",
  "vacant FFT2",
  "??? FFT2",
  "Hand Three? FFT2",
  "Maybe Hand Three FFT2",
  "Hand Three FFT2 (tentative)",
  "Hand Three FFT2 if he passes the pack test",
  "no FFT2 yet",
])("%j fills no seat", (third) => {
  expect(shortOf("engine 6", `Boss One ENGB; Hand Two FFT2; ${third}`)).toBe("1 person, 1 FFT2");
});

test.for([
  "May Example",
  "Will Till",
  "Example, W.",
  "Firefighter One",
  "An Example",
  "Ron T. Example",
  "Ann Butt",
])("%j is a name", (name) => expect(shortOf("engine 6", `Boss One ENGB; Hand Two FFT2; ${name} FFT2`)).toBe(""));

test.for([
  ["Boss One (T) ENGB", "Boss One ENGB(T)"],
  ["(T) Boss One ENGB", "Boss One ENGB(T)"],
  ["Boss One trainee ENGB", "Boss One ENGB(T)"],
  ["Boss One T-ENGB", "Boss One ENGB(T)"],
  ["Boss One ENGBt", "Boss One ENGB(T)"],
  ["Boss One ENGB t", "Boss One ENGB(T)"],
  ["Boss One ENGB/T", "Boss One ENGB(T)"],
  ["Boss One ENGB, trainee", "Boss One ENGB(T)"],
  ["Boss One ENGB in training", "Boss One ENGB(T)"],
  ["Boss One FFT1, ENGB (trainee)", "Boss One FFT1 ENGB(T)"],
  ["Boss One ENGB(T) FFT1", "Boss One FFT1 ENGB(T)"],
  ["Boss One FFT1, (T) ENGB", "Boss One FFT1 ENGB(T)"],
  ["Boss One FFT1 (T) ENGB", "Boss One FFT1(T) ENGB(T)"],
  ["Boss T ENGB", "Boss T ENGB"],
  ["ENGB T. Boss", "T. Boss ENGB"],
])("%j is %j", ([typed, member]) => expect(describeCrew(read(typed).members)).toBe(member));

const CREW = read("Boss One ENGB; Hand Two FFT2; Hand Three FFT2").members;

test.for([
  "Hand Four FFT1 replaces Hand Three",
  "Hand Four FFT1 is replacing Three",
  "Hand Four FFT1 in place of Hand Three FFT2",
  "Hand Four FFT1 in for hand three",
  "replace Hand Three with Hand Four FFT1",
  "Hand Three replaced by Hand Four FFT1",
  "swap Hand Three for Hand Four FFT1",
  "swap Hand Four FFT1 for Hand Three",
  "Hand Three out, Hand Four FFT1 in",
  "travel leaving 0500; remove Hand Three; add Hand Four FFT1",
  "remove Hand Three; add Hand Four FFT1",
])("%j changes one seat", (words) => {
  expect(describeCrew(changeCrew(CREW, read(words).changes))).toBe("Boss One ENGB; Hand Two FFT2; Hand Four FFT1");
});

test.for([
  ["Hand Four FFT1 replaces Hand", /"Hand" is not one person on the crew/],
  ["Hand Four FFT1 replaces Hand Nine", /"Hand Nine" is not one person/],
  ["Hand Four replaces Hand Three", /give the qualification of Hand Four/],
])("%j changes nothing", ([words, why]) => expect(() => changeCrew(CREW, read(words).changes)).toThrow(why));

const several = (count, held) =>
  Array.from({ length: count }, (_, at) => `Hand ${held.length}x${at} ${held};`).join("");

test.for([
  ["engine 1", `Boss ENGB; ${several(3, "FFT2")}`, ""],
  ["engine 3", `Boss ENGB; ${several(1, "FFT2")}`, "1 person, 1 FFT2"],
  ["engine 7", several(3, "FFT1"), "1 ENGB"],
  ["tender S2", "Driver FFT2", "1 CDL"],
  ["tender T2", "Driver FFT1 CDL; Hand FFT2", ""],
  ["crew 2", `Boss CRWB; ${several(3, "FFT1")} ${several(14, "FFT2 FAL3")}`, ""],
  ["crew 2", `Boss CRWB; ${several(16, "FFT2")}`, "1 person, 3 FFT1"],
  ["module type 1", `Boss CRWB ICT5; ${several(4, "FFT1 FAL3")}`, "2 people"],
  ["rems", `Medic EMPF FFT1; ${several(3, "EMTF")}`, ""],
  ["rems", `Medic EMPF; ${several(2, "EMTF")}`, "1 person, 1 EMTF, 1 FFT1"],
])("the minimum for %s: %j is short of %j", ([need, roster, short]) => expect(shortOf(need, roster)).toBe(short));

test.for([
  ["engine goes by lowboy, crew drives", ["transport"]],
  ["driving, no transport needed", []],
  ["Boss One lives outside the zone", ["out-of-zone"]],
])("%j needs approval of %j", ([words, subjects]) => expect(raisedBy(words)).toEqual(subjects));
