import { describe, expect, test } from "vitest";
import { readSavedMessage } from "../../../adapters/index.ts";
import { cadSections } from "../../../src/procedures/cad/config.ts";
import { proposeLayouts } from "../../../src/procedures/cad/proposal/propose.ts";
import { county, LABELS, read } from "./setup.ts";

const CALL = { kind: "wildland", callType: "Brush Fire", location: "100 Example Rd", resources: ["E31"] };
const LINES = { separator: "\n", fields: ["skip", "callType", "location", "resources"] };

describe("fields in order", () => {
  test.for([
    "NSFD\nBrush Fire\n100 Example Rd\nE31",
    "North Side FD \r\nBrush Fire\r\n100 Example Rd\r\nE31\r\n",
    "NSFD\n\nBrush Fire\n\n100 Example Rd\n\nE31",
    "NSFD\nBrush Fire\n100 Example Rd\nE31\nbehind the barn\nspreading",
    "CAUTION: this mail is from outside.\n\nNSFD\nBrush Fire\n100 Example Rd\nE31",
    "Subject: Page\n\nNSFD\nBrush Fire\n100 Example Rd\nE31",
  ])("lines: %j", (page) => expect(read(page, LINES)).toMatchObject(CALL));

  test("a line that is out of step makes no fire of a road or an engine", () => {
    expect(read("NSFD\nMEDICAL\n12 Brush Creek Rd\nBRUSH 31\n2 patients\nE1", LINES).kind).toBe("other");
    expect(read("MEDICAL\n12 Brush Creek Rd\nE1\nfell", LINES)).toMatchObject({ kind: "other", suspect: true });
    expect(read("Brush Fire\n100 Example Rd\nE31", LINES)).toMatchObject({ kind: "unread" });
    expect(read("NSFD\nBrush Fire\n100 Example Rd", LINES)).toMatchObject({ ...CALL, resources: [] });
  });

  test.for([
    [" - ", "Brush Fire - 100 Example Rd - E-31", ["E-31"]],
    [" / ", "Brush Fire/100 Example Rd/E31", ["E31"]],
    ["\t", "Brush Fire\t100 Example Rd\tE31", ["E31"]],
    ["  ", "Brush Fire    100 Example Rd  E31", ["E31"]],
    ["\\n", "Brush Fire\n100 Example Rd\nE31", ["E31"]],
  ])("the separator %j", ([separator, page, resources]) => {
    expect(read(page, { separator, fields: ["callType", "location", "resources"] })).toMatchObject({
      ...CALL,
      resources,
    });
  });

  test.for([
    [
      "26-100;Brush Fire;100 Example Rd;40.3643 -105.4417;E31;by the dam",
      { incident: "26-100", legal: "40.3643 -105.4417" },
    ],
    ["Brush Fire;100 Example Rd;E31", { incident: undefined, legal: "" }],
    [
      "26-100;Brush Fire;100 Example Rd;E31;by the dam; windy",
      { remarks: "County CAD: Brush Fire. by the dam; windy" },
    ],
    ["Brush Fire;100 Example Rd;40.3643 -105.4417;E31", { legal: "40.3643 -105.4417" }],
  ])("optional fields: %s", ([page, more]) => {
    const fields = ["incident?", "callType", "location", "legal?", "resources", "notes?"];
    expect(read(page, { separator: ";", fields })).toMatchObject({ ...CALL, ...more });
  });

  test("two calls on two lines are not one", () => {
    const layout = { separator: ",", fields: ["incident", "callType", "location"] };
    expect(read("1,BRUSH,1 Example Rd\n2,BRUSH,2 Other Rd", layout).reason).toBe("it holds more than one call");
  });
});

describe("labels", () => {
  test.for([
    "CALL: Brush Fire\nADDR: 100 Example Rd\nUNIT: E31\nINFO: 2ND CALL: FLAMES AT THE FENCE",
    "CALL: Brush Fire ADDR: 100 Example Rd UNIT: E31 INFO: RP'S ADDR: 5 Other St, RECALL: NO",
    "CALL: Brush Fire\nINFO: FIRST UNIT: ON SCENE, BAD ADDR: GIVEN\nADDR: 100 Example Rd\nUNIT: E31",
    "CALL: Brush Fire\nPRIORITY: 1\nADDR: 100 Example Rd\nCITY: Drake\nUNIT: E31\n\nSent by the county",
    "CALL: Brush Fire\nADDR: 100 Example Rd\nUNIT: E31\n".repeat(2),
  ])("%j", (page) => expect(read(page)).toMatchObject(CALL));

  test.for([
    "CALL: MEDICAL ADDR: 1 Rd INFO: fell CALL: BRUSH FIRE ADDR: 2 Rd",
    "CALL: BRUSH FIRE\nADDR: 1 Rd\nINFO: small\nCALL: BRUSH FIRE\nADDR: 2 Rd",
    "ADDR: 1 Rd CALL: BRUSH FIRE INFO: small ADDR: 2 Rd CALL: BRUSH FIRE",
    { bodies: ["CALL: BRUSH FIRE\nADDR: 1 Example Rd", "CALL: BRUSH FIRE\nADDR: 2 Other Rd"] },
  ])("two calls: %j", (page) => expect(read(page).reason).toBe("it holds more than one call"));
});

test("an attachment adds to the call, unless it is another", () => {
  const fire = "CALL: Brush Fire\nADDR: 100 Example Rd";
  expect(read({ bodies: [fire, "UNIT: E31"] })).toMatchObject(CALL);
  expect(read({ bodies: [fire, "CALL: Fall\nADDR: 2 Other St\nUNIT: M1"] })).toMatchObject({
    ...CALL,
    resources: [],
  });
});

describe("patterns and lists of layouts", () => {
  const PATTERN = {
    pattern: "^(?<callType>.+?) reported at (?<location>.+?)\\. Send (?<resources>\\S+)(?: for (?<private>.+))?",
  };
  const COMMAS = { separator: ",", fields: ["callType", "location", "resources"] };

  test.for([
    ["Brush Fire, 100 Example Rd, E31", 0],
    ["CALL: Brush Fire ADDR: 100 Example Rd UNIT: E31 INFO: small, slow, by the road", 1],
    ["Brush Fire reported at 100 Example Rd. Send E31", 2],
    ["NSFD\nBrush Fire\n100 Example Rd\nE31", 3],
  ])("%j", ([page, layout]) =>
    expect(read(page, [COMMAS, LABELS, PATTERN, LINES])).toMatchObject({ ...CALL, layout }),
  );

  test("a loose layout makes no fire of what another reads as something else", () => {
    expect(read("CALL: MEDICAL ADDR: 1 Rd INFO: hit by brush, 5 Elm St, E1", [LABELS, COMMAS]).kind).toBe("other");
  });

  test("a pattern that would run for hours leaves the page unread", () => {
    expect(read(`${"a ".repeat(1000)}!`, { pattern: "^(?<callType>(\\w+ ?)+)(?<location>\\d)$" }).kind).toBe(
      "unread",
    );
  });

  test.for([
    [{ pattern: "(?<callType>" }, /cannot be read/],
    [{ pattern: "(?<callType>.+) (?<adress>.+)" }, /"adress", which is no field.*callerAddress/],
    [{ pattern: "(?<location>.+)" }, /has no callType/],
    [[LABELS, { lables: {} }], /Nearest: labels/],
    [{ separator: ",", fields: ["callType", "place?"] }, /must be incident, callType/],
    [[], /lists no layout/],
  ])("%j is refused", ([layout, complaint]) => {
    expect(cadSections.cad.safeParse([county(layout)]).error.issues[0].message).toMatch(complaint);
  });
});

describe("the subject", () => {
  const SLASHES = { separator: "/", fields: ["location", "callType", "notes"] };
  const mail = (subject, body, layout) => read({ subject, bodies: [body] }, layout);

  test.for([
    ["Brush Fire", "100 Example Rd/ flames on the hillside/ E1", SLASHES],
    ["Fwd: Brush Fire", "100 Example Rd/ flames", SLASHES],
    ["Brush Fire", "100 Example Rd/flames/E1", { separator: "/", fields: ["callType", "location", "notes"] }],
    ["Brush Fire", "ADDR: 100 Example Rd", LABELS],
    ["Brush Fire", "CALL: FIRE\nADDR: 100 Example Rd", LABELS],
    ["CALL: Brush Fire", "ADDR: 100 Example Rd", LABELS],
    ["CALL: Brush Fire ADDR: 100 Example Rd", "", LABELS],
    ["CALL: Brush Fire ADDR: 100 Example Rd", "Sent by the county", LABELS],
    ["100 Example Rd", "EC // Brush Fire // smoke", { separator: "//", fields: ["skip", "callType", "notes"] }],
    ["Brush Fire", "100 Example Rd", { subject: "callType", fields: ["location"] }],
    ["100 Example Rd", "T: Brush Fire", { labels: { "Subject:": "location", "T:": "callType" } }],
    ["Brush Fire at 100 Example Rd", "E1", { pattern: "(?<callType>.+) at (?<location>.+)" }],
  ])("%s above %s", ([subject, body, layout]) => {
    expect(mail(subject, body, layout)).toMatchObject({
      kind: "wildland",
      callType: "Brush Fire",
      location: "100 Example Rd",
    });
  });

  test("one that only names its sender pages nobody", () => {
    expect(mail("Brush Creek Fire District", "1 Example Rd/ lift/ E1", SLASHES).kind).toBe("other");
    expect(mail("Wildland pages", "1 Example Rd/ MEDICAL/ E1", SLASHES)).toMatchObject({
      kind: "other",
      suspect: true,
    });
    expect(mail("Dispatch Alert", "CALL: BRUSH\nINFO: by the dam", LABELS).location).toBe("by the dam");
    expect(mail("Panorama", "CALL: BRUSH\nINFO: by the dam", LABELS).location).toBe("Panorama: by the dam");
  });
});

describe("tables", () => {
  const row = (tag, ...cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("\n")}</tr>`;
  const table = (...rows) => `<table>\n${rows.join("\n")}\n</table>`;
  const pairs = table(
    row("td", "Type:", "Brush Fire"),
    row("td", "Address:", "100 Example Rd"),
    row("td", "Caller", "Pat Madeup"),
    row("td", "Units:", "E31"),
  );

  test.for([
    table(row("th", "Type", "Address", "Units"), row("td", "Brush Fire", "100 Example Rd", "E31")),
    table(
      row("td", "Type", "Pri", "Address", "Caller", "Units"),
      row("td", "Brush Fire", "", "100 Example Rd", "Pat Madeup", "E31"),
    ),
    table(
      `<thead>${row("th", "Units", "Address", "Type")}</thead>`,
      row("td", "<p>E31</p>", "<p>100&nbsp;Example Rd</p>", "<b>Brush</b> Fire"),
    ),
    table(
      row("td", "Type", "Brush Fire", "Address", "100 Example Rd"),
      row("td", "Caller", "Pat Madeup", "Units", "E31"),
    ),
    table("<tr><th>Type</th><td>Brush Fire</td></tr><tr><th>Address<td>100 Example Rd<tr><th>Units<td>E31"),
    table(
      row("th", "Field", "Value"),
      row("td", "Type", "Brush Fire"),
      row("td", "Address", "100 Example Rd"),
      row("td", "Units", "E31"),
    ),
    table(row("th", "Type", "Brush Fire"), row("th", "Address", "100 Example Rd"), row("th", "Units", "E31")),
    pairs,
    `<html><head><title>x</title><style>td{color:red}</style></head><body>${table(row("td", "<img src=x>", pairs))}</body></html>`,
  ])("%j", async (html) => {
    for (const colon of ["", ":"]) {
      const labels = {
        [`Type${colon}`]: "callType",
        [`Address${colon}`]: "location",
        [`Units${colon}`]: "resources",
      };
      const reading = read(await readSavedMessage(Buffer.from(html)), { labels });
      expect(reading).toMatchObject(CALL);
      expect(reading.text + reading.remarks).not.toMatch(/Madeup/);
    }
  });

  test("two rows are two calls, and cells may be fields in order", async () => {
    const two = table(row("th", "Type", "Address"), row("td", "MEDICAL", "1 Rd"), row("td", "BRUSH", "2 Rd"));
    const labels = { Type: "callType", Address: "location" };
    expect(read(await readSavedMessage(Buffer.from(two)), { labels }).reason).toBe("it holds more than one call");
    const bare = table(row("td", "NSFD", "Brush Fire"), row("td", "100 Example Rd", "E31"));
    expect(read(await readSavedMessage(Buffer.from(bare)), LINES)).toMatchObject(CALL);
  });
});

describe("a proposed layout reads the samples that it was made from", () => {
  test.for([
    [
      "CALL: Brush Fire\nADDR: 100 Example Rd\nUNIT: E31\nNAME: Pat Madeup",
      "CALL: Fall\nADDR: 2 Other St\nID: 26-100\nUNIT: M1",
    ],
    [
      "Call Type: Brush Fire Address: 100 Example Rd Cross Streets: Elm Units: E31",
      "Call Type: Fall Address: 2 Other St Cross Streets: Units: M1",
    ],
    ["XX26-0412 Brush Fire ADD:100 Example Rd BLD: UNITS:E31", "XX26-0413 Fall ADD:2 Other St BLD:B UNITS:M1"],
    ["ALM:1\\TYP:Brush Fire\\ADR:100 Example Rd\\UNITS:E31", "ALM:2\\TYP:Fall\\ADR:2 Other St\\UNITS:M1,M2"],
    [
      "NSFD\nBrush Fire\n100 Example Rd\nE31\nby the old dam",
      "NSFD\nFall\n2 Other St\nM1",
      "NSFD\nAlarm\n3 Third Ave\nE1\nzone 4 is sounding\nno answer there",
    ],
    [
      "Brush Fire // 100 Example Rd // Radio:TAC 4 // E31 Txt STOP to end",
      "Fall // 2 Other St // Radio:TAC 2 // M1 Txt STOP to end",
    ],
    ["Brush Fire|100 Example Rd|Pat Madeup|970-555-0142|E31", "Fall|2 Other St|Jo Doe|970-555-0143|M1"],
    ["Brush Fire;100 Example Rd;E31", "26-00101;Fall;2 Other St;M1"],
    ["Subject: Brush Fire\n\n100 Example Rd/E31", "Subject: Fall\n\n2 Other St/M1"],
    ["<table><tr><th>Type<th>Address<th>Units<tr><td>Brush Fire<td>100 Example Rd<td>E31</table>"],
    ["Brush Fire,100 Example Rd,E31", "TYPE: Fall\nLOC: 2 Other St"],
  ])("%j", async (texts) => {
    const samples = await Promise.all(texts.map((text) => readSavedMessage(Buffer.from(text))));
    const [fire, other] = samples.map((sample) => read(sample, proposeLayouts(samples)));
    expect(fire).toMatchObject(CALL);
    expect(fire.text + fire.remarks).not.toMatch(/Madeup/);
    if (other) expect(other).toMatchObject({ kind: "other", callType: "Fall", location: "2 Other St" });
  });
});
