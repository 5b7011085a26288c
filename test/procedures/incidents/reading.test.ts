import { expect, test } from "vitest";
import { readLegal } from "../../../src/places/legal.ts";
import { readNeeded } from "../../../src/procedures/call-outs/sending.ts";
import { readClicrs, readType } from "../../../src/procedures/incidents/clicrs.ts";
import { areClose } from "../../../src/procedures/incidents/duplicates.ts";
import { readConfirmation, readLawTask, readStaging } from "../../../src/procedures/incidents/reading.ts";

test.for([
  ["T5N R71W Sec 36", "T5N R71W Sec 25", true],
  ["T5N R71W Sec 36", "T4N R70W Sec 6", true],
  ["T1N R1W Sec 36", "T1S R1E Sec 6", true],
  ["T5N R71W Sec 6", "T5N R71W Sec 7", true],
  ["T5N R71W Sec 1", "T5N R71W Sec 7", false],
  ["T5N R71W Sec 36", "T5N R70W Sec 36", false],
  ["40.11, -105.36", "40.12, -105.36", true],
  ["40.11, -105.36", "40.13, -105.36", false],
  ["40.11, -105.36", "T5N R71W Sec 36", false],
])("%s and %s may be one smoke: %s", ([a, b, close]) => {
  expect(areClose({ place: "here", legal: readLegal(a) }, { place: "there", legal: readLegal(b) }, 1)).toBe(close);
});

test.for([
  ["4", 4],
  ["2 engineers and 1 officer for Station 5", 3],
  ["3 firefighters, 12 hours", 3],
  ["staffing for Engine 7", undefined],
  ["2 divs and a safety", 3],
  ["two engineers plus an officer", 3],
  ["a crew for the reserve engine", undefined],
  ["80 ac, 40 homes", undefined],
])("%s asks for %s", ([need, needed]) => expect(readNeeded(need)).toBe(needed));

test.for([
  ["Location: the fork, Type: 4", { location: "the fork", type: "4" }],
  ["type of incident: grass fire", { type: "grass fire" }],
  [
    "comms Red 3, resources 2 crews, type 6 engine, staging at the fork",
    { communications: "Red 3", resources: "2 crews, type 6 engine", staging: "at the fork" },
  ],
  ["resources E-1; E-2", { resources: "E-1; E-2" }],
  ["command post the school", { location: "the school" }],
  [
    "Ridge; ; wildfire; Red 3; ; staging at the fork",
    { command: "Ridge", type: "wildfire", communications: "Red 3", staging: "at the fork" },
  ],
  ["Ridge; the fork; wildfire", undefined],
])("CLICRS %s", ([words, parts]) => expect(readClicrs(words)).toEqual(parts));

test("what is in doubt is not read", () => {
  expect(["IV", "grass, type four", "five acres"].map(readType)).toEqual([4, 4, undefined]);
  expect(["4", "grass, Type 4", "5 acres", "wildfire"].map(readType)).toEqual([4, 4, undefined, undefined]);
  expect(
    [
      "fire",
      "wildfire, escalating",
      "fire not escalating",
      "no fire",
      "fire, may be escalating",
      "fire is out",
    ].map((words) => readConfirmation(words)?.confirmed),
  ).toEqual(["fire", "escalating", "fire", undefined, undefined, undefined]);
});

test("the law branch's tasks and staging are read in their usual words", () => {
  expect(
    ["evacs", "road closure Hwy 7", "animal evacuation", "missing hiker"].map((words) => readLawTask(words).task),
  ).toEqual(["evacuation", "road closure", "animal evacuation", "missing person"]);
  expect(readStaging("level 2 at the school; contact: Red 4; Lieutenant 2")).toEqual({
    level: 2,
    manager: "Lieutenant 2",
    place: "the school",
    contact: "Red 4",
  });
});
