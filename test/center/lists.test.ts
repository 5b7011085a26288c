import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import writeXlsx from "write-excel-file/node";
import { readPeople } from "../../src/center/files/lists/people.ts";
import { test } from "../support/center.ts";
import { loadCenter, reviewCenter, writeFolder } from "../support/files.ts";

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
  expect(entries).toMatchObject([{ name: "A", sms: "+19705550101" }]);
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
  ["A,970-555-0102,", /row 4, column Name: "A" is used twice/],
  [",970-555-0102,", /row 4, column Name: is missing/],
  ["B,555-0102,", /row 4, column Cell: "555-0102" is not a phone number/],
  ["Lead, Module,970-555-0102,100000000000000001", /row 4: has more cells than the header/],
  ['"B,970-555-0102,\nC,970-555-0103,', /not valid CSV/],
])("the row %s is named, and not dropped", async ([row, problem]) => {
  await expect(load(`Name,Cell,Discord\nA,970-555-0101,\n\n${row}\n`)).rejects.toThrow(problem);
});

test("a Discord id in a number cell, and no header, are refused", async () => {
  await expect(
    load(
      await workbook([
        ["Name", "Discord"],
        ["A", 1.23456789012345e17],
      ]),
      "p.xlsx",
    ),
  ).rejects.toThrow(/row 2, column Discord/);
  await expect(load("A,970-555-0101")).rejects.toThrow(/no header row was found/);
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

const fixture = (name) => readFileSync(join("test/fixtures/people", name));

/** Each person as "name sms voice email unit groups", and all that is said of the list. */
async function read(content, name = "people.csv") {
  const center = `${CENTER.replace("}]", "}, { id: north-zone }]").replace("name: North Zone", "name: North")}people: ${name}`;
  const found = await reviewCenter(join(writeFolder({ "center.yaml": center, [name]: content }), "center.yaml"));
  const people = found.center.config.people.map(({ name, sms, voice, email, unit, groups }) =>
    [name, sms?.slice(-4), voice !== sms && `call ${voice.slice(-4)}`, email, unit, ...groups]
      .filter(Boolean)
      .join(" "),
  );
  return { people, said: [...found.problems, ...found.warnings].join("\n") };
}

test.for([
  ["contact-is-number.csv", ["Pat Example 0102 pat@example.org"], /^$/],
  ["mac-roman.csv", ["José Peña 0102", "Pat O’Example 0103"], /read as Mac Roman/],
  ["phone-is-desk.csv", ["Pat Example 0102 call 0150"], /^$/],
  ["google.csv", ["Pat Example 0102 pat@example.org Leads", "Sam Sample 0103"], /does not use "Organization Name"/],
  [
    "section-headings.csv",
    ["Pat Example 0102", "Sam Sample 0103"],
    /row 2: "NORTH ZONE".*\n.*row 4.*\n.*row 6: "Updated/,
  ],
  ["vacant.csv", ["Pat Example 0102"], /row 3: "Vacant" is nobody/],
  ["extension.csv", ["Pat Example 0102"], /row 2, column Work phone: "970-555-0150 x204" has an extension/],
  [
    "several-phones.csv",
    ["Pat Example 0102", "Sam Sample 0103", "Lee Madeup 0104", "Kim Fake 0105"],
    /^[^\n]*row 2.*555-0150 is not used[^\n]*$/,
  ],
  ["work-and-personal-cell.csv", ["Pat Example 0102"], /column Personal Cell: .970. 555-0162 is not used/],
  ["two-row-header.csv", ["Pat Example 0102 pat@example.org"], /row 2 is read as a second header row/],
  ["contacts.vcf", ["Pat Example 0102 pat@example.org"], /is a vCard/],
  ["libreoffice.ods", [], /is an .ods file. Save it as .xlsx or CSV/],
  ["html-named.xls", [], /is a web page/],
  ["merged-cells.xlsx", Array(3).fill(expect.stringMatching(/ north-zone leads$/i)), /^$/],
  ["hidden-row.xlsx", expect.anything(), /hidden rows are read like any other: row 3/],
])("%s is read as its author meant, or says why not", async ([name, people, said]) => {
  expect(await read(fixture(name), name)).toEqual({ people, said: expect.stringMatching(said) });
});

test.for([
  ["W: 970-555-0150 C: 970-555-0102", "A 0102", /^$/],
  ["970-555-0150 (office), 970-555-0102 (mobile)", "A 0102", /^$/],
  ["970.555.0150 w 970.555.0102 c", "A 0102", /^$/],
  ["c970-555-0102; fax 970-555-0150", "A 0102", /^$/],
  ["970/555-0102", "A 0102", /^$/],
  ["(970) 555-0102 or (970) 555-0150", "A 0102", /0150 is not used/],
  ["970-555-0150 ext. 4 / 970-555-0102", "A 0102", /has an extension/],
  ["970-555-0150 (home)", "A call 0150", /not marked as a cell/],
  ["970-555-0150 x204", "A", /has an extension/],
  ["970-555-0102 (wife)", undefined, /row 2, column Phone: "970-555-0102 .wife." is not a phone number/],
  ["970-555-0102/0103", undefined, /is not a phone number/],
  ["970-555-01023", undefined, /is not a phone number/],
])("the phones in %s", async ([cell, person, said]) => {
  expect(await read(`Name,Phone\nA,"${cell}"`)).toEqual({
    people: person ? [person] : [],
    said: expect.stringMatching(said),
  });
});

test.for([
  [
    "Outlook's export",
    "First Name,Last Name,Company,Department,Business Fax,Business Phone,Mobile Phone,Pager,E-mail Address,E-mail Type,E-mail 2 Address,Categories\nA,B,Forest,Fire,970-555-0151,970-555-0150,970-555-0102,,a@example.org,SMTP,b@example.org,Leads;Module Leaders",
    ["A B 0102 a@example.org Leads module-leaders"],
  ],
  [
    "Google's older export, with the office first",
    "Name,Group Membership,Phone 1 - Type,Phone 1 - Value,Phone 2 - Type,Phone 2 - Value\nA,* myContacts,Work,970-555-0150,Mobile,970-555-0102 ::: 970-555-0162",
    ["A 0102"],
  ],
  [
    "Android's vCards",
    "BEGIN:VCARD\nVERSION:2.1\nFN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=4A=6F=73=\n=C3=A9\nTEL;WORK:9705550150\nTEL;CELL;PREF:9705550102\nEND:VCARD\nBEGIN:VCARD\nVERSION:4.0\nN:B;A;;;\nitem1.TEL;VALUE=uri:tel:+1-970-555-0103\nEND:VCARD",
    ["José 0102", "A B 0103"],
  ],
  [
    "someone else's cell",
    "Name,Cell,Emergency contact,\n,,Name,Cell\nA,,B,970-555-0150\nC,970-555-0102,,",
    ["C 0102"],
  ],
  [
    "Apple's labels",
    "BEGIN:VCARD\nFN:A\nitem1.TEL:9705550150\nitem1.X-ABLabel:Spouse cell\nTEL;type=CELL:9705550151\nTEL;type=CELL;type=pref:9705550102\nEND:VCARD",
    ["A 0102"],
  ],
  [
    "Google's own labels",
    "Name,Phone 1 - Label,Phone 1 - Value\nA,Spouse,970-555-0150\nB,Other,970-555-0102",
    ["B 0102"],
  ],
  ["a job in place of a role", "Name,Role,Employee Cell\nA,Engine Captain,970-555-0102", ["A 0102"]],
  ["a carrier and a station", "Name,Station,Cell carrier,Cell #\nA,Estes,Verizon,970-555-0102", ["A 0102"]],
  ["MS-DOS", Buffer.from("Name,Cell\r\nJos\x82 Pe\xa4a,970-555-0102", "latin1"), ["José Peña 0102"]],
  ["Windows quotes", Buffer.from("Name,Cell\r\nA \x93Red\x94 O\x92B,970-555-0102", "latin1"), ["A “Red” O’B 0102"]],
  [
    "a bad row among good ones",
    "Name,Cell,Email\nA,555,\nB,970-555-0102,b at example\nC,970-555-0103,",
    ["B 0102", "C 0103"],
  ],
])("%s", async ([, content, people]) => {
  expect((await read(content)).people).toEqual(people);
});

test("a second list is refused, and a struck-out row is pointed out", async () => {
  expect((await read("Name,Cell,Office\nA,970-555-0101,\nName,Office,Cell\nB,970-555-0150,")).said).toMatch(
    /row 3: is another header/,
  );
  expect((await read("Name,Cell,,Name,Cell\nA,970-555-0101,,B,970-555-0102")).said).toMatch(
    /two lists side by side/,
  );
  const file = await workbook([
    ["Name", "Cell"],
    ["A", "970-555-0101"],
    [{ value: "B", textDecoration: { strikethrough: true } }, "970-555-0102"],
  ]);
  expect((await read(file, "people.xlsx")).said).toMatch(/struck-out rows are read like any other: row 3\./);
});
