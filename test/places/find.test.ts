import { expect, test } from "vitest";
import { findPosition } from "../../src/places/find.ts";
import { readLegal } from "../../src/places/legal.ts";

const page = (notes) =>
  `CALL: BRUSH FIRE\nADDR: 4500 W 1200 N\nID: 26-000104 07/04/2026 18:02:11\nINFO: ${notes}\n12 Example Rd\nUNIT: T1 E31, R2 E-654\nPH: 970-555-0142`;

test.for([
  ["RP Pat Madeup 970-555-0142 says fire is in T5N R71W Sec 36", "T5N R71W Sec 36"],
  ["smoke in the NE 1/4 of Sec 14, t5n r71w, 6th PM, 2 acres", "NE 1/4 of Sec 14, t5n r71w, 6th PM"],
  ["T5N R71W per Pat Madeup 555-0142 Sec 36", "T5N R71W Sec 36"],
  ["Township 5N\nRange 71W\nSection 36", "Township 5N Range 71W Section 36"],
  ["lookout has it at 14-5N-71W", "14-5N-71W"],
  ["GPS: 40.3643, -105.4417 E1", "40.3643, -105.4417"],
  ["18:03:40 (D02)\n40 9.3120 106 21.4500", "40 9.3120 106 21.4500"],
  ["LAT: 40.3643\nLON: -105.4417", "LAT: 40.3643 LON: -105.4417"],
  ["40°21'51.5\"N 105°26'30.1\"W near the gate", "40°21'51.5\"N 105°26'30.1\"W"],
  ["LL(-105:26:30.1200,40:21:51.4800): EST 1400 EXAMPLE RD", "-105:26:30.1200,40:21:51.4800"],
  ["LL(-105:26:30.12,40:21:51.48)", "-105:26:30.12,40:21:51.48"],
  ["POINT(-105.44 40.36)", "-105.44 40.36"],
  ["LAT:40364300 LON:105441700", "40.3643, -105.4417"],
  ["at 40364300 105441700", "40.3643, -105.4417"],
  ["see http://maps.google.com/maps?q=40.3643,-105.4417 for it", "40.3643, -105.4417"],
  ["40.3643,-105.4417 https://maps.google.com/?q=40.36431,-105.44171", "40.36431, -105.44171"],
  ["crew says 13T DE 625 683", "13T DE 625 683"],
  ["T5N R71W Sec 36 GPS 40.3643 -105.4417", "T5N R71W Sec 36; 40.3643 -105.4417"],
])("finds the position in %j", ([notes, expected]) => {
  expect(findPosition(page(notes))).toBe(expected);
  expect(findPosition(page(notes).replace(/\n(?!12)/g, " "))).toBe(expected);
  expect(readLegal(expected).kind).not.toBe("unread");
});

test.for([
  "flames visible",
  "GPS: 0.000000, 0.000000",
  "GPS: -40.364300 +105.441700",
  "caller at 40.5012, -105.2201 sees smoke at 40.3643, -105.4417",
  "2 miles north of 40.3643, -105.4417",
  "GPS: 40.3643, -10",
  "T5N R71W near U.S. 34",
  "T5N R71W Sec 36 or T5N R70W Sec 31",
  "paid 45.50 100.25 for fuel",
  "a lot of 30.25 x 100.50 ft",
  "26000102 80517123",
  "26-12-19 101-22-33",
  "10-4 10-8 14:02 15:40 16 42 08 0",
  "https://cad.example.org/call/40.1234/105.4321",
  "TAC 154.280 151.145",
])("finds none in %j", (notes) => {
  expect(findPosition(page(notes))).toBeUndefined();
});
