import { expect, test } from "vitest";
import { speak } from "../../src/paging/speech.ts";

test.for([
  ["T5½N R71W Sec 36", "Township 5 and a half North, Range 71 West, Section 36"],
  ["40.22N 105.31W", "40 point 2 2 North 105 point 3 1 West"],
  ["40.5N 105.5W", "40 point 5 North 105 point 5 West"],
  ["40.25N 105.25W S 2 miles", "40 point 2 5 North 105 point 2 5 West S 2 miles"],
  ["40.5N 105.5W, T5N R71W S3", "40 point 5 North 105 point 5 West, Township 5 North, Range 71 West, Section 3"],
  ["23S 32.5E Sec 14", "Township 23 South, Range 32 point 5 East, Section 14"],
  ["23.5S 32.5E S14", "Township 23 point 5 South, Range 32 point 5 East, Section 14"],
  ["Sec 14, 5N 71W", "Section 14, Township 5 North, Range 71 West,"],
  ["T23S R32.5E Sec 14", "Township 23 South, Range 32 point 5 East, Section 14"],
  [
    "https://www.google.com/maps/place/Gate/@40.3,-105.5,12z/data=!8m2!3d40.352!4d-105.408",
    "a map link to 40 point 3 5 2, minus 105 point 4 0 8",
  ],
])("a call says %s as it was read", ([typed, spoken]) => {
  expect(speak(typed, [])).toBe(spoken);
});
