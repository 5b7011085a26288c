import { join } from "node:path";
import { expect, test } from "vitest";
import { reviewCenter, writeFolder } from "../support/files.ts";

const CENTER = "center: { name: Test, timeZone: UTC }\npagingFailed: { emails: a@example.org }\npeople: people.csv";
const [A, B] = ["A One,970-555-0101,a@example.org", "B Two,970-555-0102,"];

/** Each step is the file's rows, or a change from elsewhere to the first person. */
async function after(...steps) {
  let found = { entries: [], problems: [] };
  for (const step of steps) {
    const [first, ...others] = found.entries;
    if (!Array.isArray(step)) found.entries = [{ ...first, listing: { ...first.listing, ...step } }, ...others];
    else {
      const folder = writeFolder({ "center.yaml": CENTER, "people.csv": ["Name,Cell,Email", ...step].join("\n") });
      found = await reviewCenter(join(folder, "center.yaml"), found.entries);
    }
  }
  const show = ({ id, listing: { name, sms, active } }) =>
    `${id}=${name} ${sms.slice(-2)}${active === false ? " off" : ""}`;
  return [...found.entries.map(show), ...found.problems.map((problem) => /row \d+/.exec(problem)[0])].join(", ");
}

test.for([
  ["a new name, by the number", [[A, "B Too,970-555-0102,"]], "a-one=A One 01, b-two=B Too 02"],
  [
    "a new name and number, by the email",
    [["A Won,970-555-0105,A@example.org", B]],
    "a-one=A Won 05, b-two=B Two 02",
  ],
  ["swapped phones", [["A One,970-555-0102,", "B Two,970-555-0101,"]], "a-one=A One 02, b-two=B Two 01"],
  ["a removal", [[B]], "a-one=A One 01 off, b-two=B Two 02"],
  ["a return", [[B], [B, A]], "a-one=A One 01, b-two=B Two 02"],
  [
    "a later change from elsewhere",
    [{ sms: "+19705550107" }, ["A Won,970-555-0101,a@example.org", B]],
    "a-one=A Won 07, b-two=B Two 02",
  ],
  [
    "a later change in the file",
    [{ sms: "+19705550107" }, ["A One,970-555-0108,", B]],
    "a-one=A One 08, b-two=B Two 02",
  ],
  ["a name changed elsewhere", [{ name: "Other", sms: "+19705550107" }, [B, A]], "a-one=Other 07, b-two=B Two 02"],
  [
    "deactivated elsewhere",
    [{ active: false }, [A, B, "C,970-555-0103,"]],
    "a-one=A One 01 off, b-two=B Two 02, c=C 03",
  ],
  ["a bad row, beside a removal", [["A One,555,"]], "a-one=A One 01, b-two=B Two 02 off, row 2"],
  [
    "a new hire, with the phone of someone deactivated",
    [{ active: false }, ["C,970-555-0101,", B]],
    "a-one=A One 01 off, b-two=B Two 02, c=C 01",
  ],
  ["the surname first", [[A, '"Two, B",970-555-0107,']], "a-one=A One 01, b-two=Two, B 07"],
  ["a row pasted twice", [[A, B, A]], "a-one=A One 01, b-two=B Two 02, row 4"],
  [
    "someone new above, with a number that is taken",
    [["C,970-555-0102,", A, B]],
    "a-one=A One 01, b-two=B Two 02, row 2",
  ],
  [
    "an id that was once another's",
    [
      ["Other,970-555-0101,", B],
      ["Other,970-555-0101,", B, "A One,970-555-0103,"],
    ],
    "a-one=Other 01, b-two=B Two 02, a-one-2=A One 03",
  ],
])("%s", async ([, steps, expected]) => {
  expect(await after([A, B], ...steps)).toBe(expected);
});
