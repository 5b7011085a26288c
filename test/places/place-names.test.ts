import { expect, test } from "vitest";
import { compareNames } from "../../src/places/place-names.ts";

test.each([
  ["400 Elm", "400 Elm St", "same"],
  ["the 400 elm street fire", "400 Elm St.", "same"],
  ["12 N Main", "12 North Main Ave", "same"],
  ["Storm Mtn", "storm mountain", "same"],
  ["Elm Street fire", "400 Elm St", "part"],
  ["poudre", "Poudre Canyon", "part"],
  ["900 Elm St", "400 Elm St", "alike"],
  ["400 Elm Ave", "400 Elm St", "alike"],
  ["400 Eisenhower", "400 Eisenhauer", "alike"],
  ["Station 2", "Station 6", "other"],
  ["Taft and Eisenhower", "Denver and Eisenhower", "other"],
  ["the canyon", "Poudre Canyon", "other"],
  ["400 Oak", "400 Elm", "other"],
])("%s and %s are %s", (one, other, likeness) => {
  expect([compareNames(one, other), compareNames(other, one)]).toEqual([likeness, likeness]);
});
