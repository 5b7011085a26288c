import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import writeXlsx from "write-excel-file/node";
import { stringify } from "yaml";
import { readPeople } from "../../src/center/files/lists.ts";
import { test } from "../support/center.ts";
import { loadCenter, writeFolder } from "../support/files.ts";
import { peopleWith, smallCenter } from "../support/small-center.ts";

const CENTER = `center: { name: Test, timeZone: America/Denver }
pagingFailed: { emails: [failed@example.org] }
units: [{ id: north, name: North Zone }]
`;
const CLEAN = `id,name,unit,roles,groups,sms,email
canon-fdo,Cañon FDO,north,duty-officer,"leaders,chiefs",+19705550101,fdo@example.org
module-lead,Module Lead,,,,+19705550102,
`;
const TYPED = `Name;Agency;ROLE;Paging Groups;Cell #;E-mail
Cañon FDO;North Zone;Duty Officer;leaders, chiefs;(970) 555-0101;fdo@example.org
 Module Lead ;;;;970.555.0102;n/a
`;

const load = async (content, name = "people.csv", more = "") =>
  (
    await loadCenter(
      join(writeFolder({ "center.yaml": `${CENTER}people: ${name}\n${more}`, [name]: content }), "center.yaml"),
    )
  ).config;
const workbook = (...sheets) => writeXlsx(sheets.map((data, i) => ({ data, sheet: `Sheet${i + 1}` }))).toBuffer();

test.for([
  ["people's own headers and phones, and no ids", TYPED],
  ["a byte-order mark and CRLF", `\ufeff${TYPED.replaceAll("\n", "\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${TYPED.replaceAll(";", "\t")}`, "utf16le")],
  [
    "line breaks within cells",
    TYPED.replace("leaders, chiefs", '"leaders\nchiefs"').replace("Cañon FDO", '"Cañon\nFDO"'),
  ],
  ["Windows-1252", Buffer.from(TYPED, "latin1")],
  ["a title and empty rows", `sep=;\nPaging list, 2026;;\n\n${TYPED.replace("\n ", "\n;;;;;\n\n")}\n\n`],
])("%s give the same people as a clean file", async ([, content]) => {
  const { people } = await load(CLEAN);
  expect(people).toHaveLength(2);
  expect((await load(content)).people).toEqual(people);
});

test("so does a workbook with number cells, which can hold the resources too", async () => {
  const file = await workbook(
    [["Engines"], ["Call sign", "Kind", "Type", "Unit"], ["E 654", "Engine", 6, "North Zone"]],
    [
      ["First name", "Last name", "Unit", "Role", "Groups", "Mobile", "Email"],
      ["Cañon", "FDO", "north", "FDO", "leaders; chiefs", 9705550101, "fdo@example.org"],
      ["Module", "Lead", null, null, null, 19705550102, null],
    ],
  );
  const { people, resources } = await load(file, "lists.xlsx", "resources: lists.xlsx");
  expect(people).toEqual((await load(CLEAN)).people);
  expect(resources).toMatchObject([{ id: "E-654", kind: "engine", type: "6", unit: "north" }]);
});

test("roles may be plural, and a resource's kind and type may share a cell", async () => {
  const file = await workbook(
    [
      ["Unit ID", "Resource Type", "Agency"],
      ["E-654", "Type 6 Engine", "North Zone"],
    ],
    [
      ["Name", "Roles", "Work Cell"],
      ["A", "Dispatchers / DO", "970-555-0101"],
    ],
  );
  expect(await load(file, "lists.xlsx", "resources: lists.xlsx")).toMatchObject({
    people: [{ roles: ["dispatcher", "duty-officer"], sms: "+19705550101" }],
    resources: [{ id: "E-654", kind: "engine", type: "6" }],
  });
});

test("a phone number on another sheet or above the header is pointed out", async () => {
  const file = await workbook(
    [
      ["Late hire", "970-555-0103"],
      ["Employee Name", "Contact #"],
      ["A", "970-555-0101"],
    ],
    [["B", 9705550102]],
    [["E-654", "Engine"]],
  );
  const { entries, warnings } = await readPeople(
    join(writeFolder({ "p.xlsx": file }), "p.xlsx"),
    readFileSync(join(writeFolder({ "p.xlsx": file }), "p.xlsx")),
    [],
  );
  expect(entries).toMatchObject([{ name: "A", sms: "970-555-0101" }]);
  expect(warnings).toEqual([
    expect.stringMatching(/row 1, above the header, holds a phone/),
    expect.stringMatching(/the sheet "Sheet2" holds a phone/),
  ]);
});

test("an audience with a space after its colon is shown as it should be", async () => {
  await expect(load(CLEAN, "people.csv", "defaultAudience: [group: chiefs]")).rejects.toThrow(
    'Write "group:chiefs"',
  );
});

test.for([
  ["B,9.71E+09,", /people.csv, row 4, column Cell: "9.71E\+09" is a number that a spreadsheet has shortened/],
  ["B,,100000000000000000", /row 4, column Discord: .* looks rounded/],
  ["B,970-555-0101,", /row 4, column Cell: "\+19705550101" is used twice, also for A/],
  ['B,970-555-0102,"\nC,970-555-0103,"', /row 4: runs on into the next row/],
  ['"B,970-555-0102,\nC "Red" D,970-555-0103,', /row 4: runs on into the next row/],
  ["A,970-555-0102,", /row 4, column Name: "a" is used twice/],
  [",970-555-0102,", /row 4, column Name: is missing/],
  ["B,555-0102,", /row 4, column Cell: "555-0102" is not a phone number/],
  ["Lead, Module,970-555-0102,100000000000000001", /row 4: has more cells than the header/],
  ['"B,970-555-0102,\nC,970-555-0103,', /not valid CSV/],
])("the row %s is named, and not dropped", async ([row, problem]) => {
  await expect(load(`Name,Cell,Discord\nA,970-555-0101,\n\n${row}\n`)).rejects.toThrow(problem);
});

test("a Discord id in a number cell, two columns for one thing, and no header are refused", async () => {
  await expect(
    load(
      await workbook([
        ["Name", "Discord"],
        ["A", 1.23456789012345e17],
      ]),
      "p.xlsx",
    ),
  ).rejects.toThrow(/row 2, column Discord/);
  await expect(load("Name,Cell,Mobile\nA,,")).rejects.toThrow(/"Cell" and "Mobile" mean the same/);
  await expect(load("A,970-555-0101")).rejects.toThrow(/no header row was found/);
});

async function rewrite(center, content, logged) {
  writeFileSync(join(center.folder, "center.yaml"), typeof content === "string" ? content : stringify(content));
  await expect.poll(() => center.logs.join(), { timeout: 15_000 }).toMatch(logged);
}

test("a changed file is taken up, and those who have left stay in the history", async ({ center }) => {
  await center.dispatcher.runs("page leaders Before");
  await center.phone("lead").receives(/Before/);
  const people = peopleWith({ hire: { groups: ["leaders"], sms: "+19705550105" } }).filter(
    ({ id }) => id !== "lead",
  );
  await rewrite(center, { ...smallCenter(), people }, /were reloaded/);
  await center.room("dispatch").receives(/no longer paged: Module Lead/);

  await center.standIns.twilio.text("+19705550102", "ack 1001");
  await center.dispatcher.runs("who 1001").andIsTold(/no answer: Module Lead/);
  await center.dispatcher.runs("page leaders After");
  await center.message(/After/).reaches("hire");
});

test("a group's case does not matter, and dispatch hears once of a change that leaves someone out", async ({
  center,
}) => {
  const changes = { fmo: { groups: ["Leaders"] }, rep: { groups: ["leadres"] } };
  await rewrite(center, { ...smallCenter(), people: peopleWith(changes) }, /were reloaded/);
  await center
    .room("dispatch")
    .receives(/is in force.*Agency Rep is in "leadres", and so is not paged with "leaders"/s);
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "fmo", "desk");

  center.logs.length = 0;
  await rewrite(center, { ...smallCenter(), people: [{ id: "hire" }, ...peopleWith(changes)] }, /were reloaded/);
  const { text } = await center.room("dispatch").receives(/hire has no working channel/);
  expect(text).not.toMatch(/leadres/);
});

test("a bad change is refused, the old file stays in force, and dispatch is told", async ({ center }) => {
  await rewrite(center, stringify(smallCenter()).replace("+19705550102", "555"), /were refused/);
  await center.room("dispatch").receives(/REFUSED.*people\[2\].sms "555" is not a phone number/s);
  await center.dispatcher.runs("page leaders Still here");
  await center.phone("lead").receives(/Still here/);
});

test("a center can limit what is taken by text", async ({ open }) => {
  const center = await open({ config: { smsCommands: ["who"] } });
  await center
    .phone("fdo")
    .texts("page leaders Forged")
    .andIsTold(/does not take PAGE by text/);
  await center.room("dispatch").receives(/Forged/);
  await center
    .phone("fdo")
    .texts("who")
    .andIsTold(/No page/);
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/no page is waiting/);
});
