import { describe, expect, test } from "vitest";
import { joinParts, readPart } from "../../../src/procedures/cad/parts.ts";
import { LABELS, read } from "./setup.ts";

const FIRE = "CALL: BRUSH FIRE\nADDR: 1 Example Rd\nID: 26-100\n";

describe("wildland words", () => {
  const call = (type, notes = "", address = "1 Example Rd") =>
    read(`CALL: ${type}\nADDR: ${address}\nINFO: ${notes}`);

  test.for([
    ["FIRE GROUND COVER"],
    ["1ST ALARM GRASS FIRE"],
    ["VEGETATION 2ND ALARM"],
    ["FGRASS"],
    ["FIRE-OUTSIDE"],
    ["WEED FIRE"],
    ["SMOKE"],
    ["SMOKE IN THE AREA"],
    ["CTRL BURN"],
    ["HAYSTACK FIRE"],
    ["FIRE", "GRASS FIRE SPREADING TOWARD TREES"],
    ["FIRE ALARM", "flames on the hillside behind it"],
    ["VEHICLE FIRE", "spreading into the field"],
    ["MEDICAL", "burned while fighting a wildfire"],
    ["POWER LINE DOWN", "arcing, tree is burning"],
    ["MUTUAL AID", "5 acres, running, need 2 type 6"],
    ["UNKNOWN", "black smoke over the ridge"],
    ["FIRE", "GRASSES BURNING"],
    ["BRSH FIRE"],
    ["SMK CHK"],
    ["FIRE-WL"],
    ["NATURAL COVER FIRE"],
    ["FIRE", "vacant lot burning toward homes"],
  ])("%s %s is shown to dispatch", ([type, notes]) => {
    expect(call(type, notes)).toMatchObject({ kind: "other", suspect: true });
  });

  test.for([
    ["SMOKE ALARM"],
    ["FIRE CALL", "smoke detector chirping in unit 3"],
    ["MEDICAL", "fell outside, on the hill"],
    ["FIRE ALARM", "", "12 Forest Ave"],
    ["STRUCTURE FIRE", "kitchen", "3 Pine Ridge Rd"],
    ["MEDICAL", "Mrs Snodgrass fell"],
  ])("%s %s %s is not", ([type, notes, address]) => {
    expect(call(type, notes, address)).toMatchObject({ kind: "other", suspect: false });
  });

  test("they count in the subject, an attachment and a footer", () => {
    const medical = "CALL: MEDICAL\nADDR: 1 Example Rd";
    expect(read({ subject: "Grass fire", bodies: [medical] }).suspect).toBe(true);
    expect(read({ bodies: [medical, "timber is alight"] }).suspect).toBe(true);
    expect(read(`${medical}\n--\ngrass fire`, { ...LABELS, endsAt: ["--"] }).suspect).toBe(true);
  });
});

describe("closing reports", () => {
  test.for([
    "INFO: CLOSED Dispatched 14:02 Cleared 15:40",
    "INFO: CLOSED",
    "INFO: call closed by desk 2",
    "STATUS: Closed",
    "INFO: RUN REPORT",
    "DISP: 14:02:11\nENRT: 14:04:00\nCLR: 15:40:09",
    "DS   - 14.02.11 07/15/26\nCMPLT- 15.40.09",
    "Dispatched: 07/15/2026 14:02\nTime Closed: 07/15/2026 15:40",
    "INFO: Cleared at 15:40",
    "INFO: Disp 1402 Enr 1404 Clr 1540",
    "INFO: E1 Dispatched 14:02 On Scene 14:20 In Quarters 15:40",
    "INFO: false alarm\nCLOSED: 15:40",
  ])("%s", (rest) => expect(read(FIRE + rest).kind).toBe("closing"));

  test.for([
    "INFO: HWY 34 CLOSED 14:10, dispatched 14:02",
    "INFO: gate is closed",
    "INFO: flames 20 ft\nPREMISE HISTORY: 07/01 ALARM - CALL CLOSED",
    "INFO: flames\nPrior calls at this address:\n07/01/2026 MEDICAL Dispatched 09:10 Cleared 09:55",
    "Unit: S12 Dispatched: 13:50 Arrived: 14:00 Cleared: 14:05\nUnit: E1 Dispatched: 14:06",
    "INFO: LE call cleared, fire still active",
    "INFO: [14:05] Law incident closed. [14:06] fire now 3 acres",
    "INFO: duplicate call closed, see this one",
    "INFO: E1 dispatched 14:02, cleared 14:10 from prior call and responding",
    "INFO: complete run report when done",
    "INFO: CLOSED GATE AT THE BOTTOM",
    "INFO: close to homes",
    "INFO: road closed, clear view of the column",
    "INFO: RP cleared the area at 14:05",
    "INFO: this call is close to the school",
    "INFO: access is bad\nRoad status: closed",
    "Dispatched: 14:02\nCleared:\nClosed: 00:00:00",
    "Dispatched: 14:02\nCleared: 15:40\nINFO: REOPENED, has rekindled",
  ])("not %s", (rest) => expect(read(FIRE + rest).kind).toBe("wildland"));

  test("by its subject, its type or the county's own words", () => {
    expect(read({ subject: "Cleared: BRUSH FIRE", bodies: [FIRE] }).kind).toBe("closing");
    expect(read({ subject: "Clear Creek Dispatch", bodies: [FIRE] }).kind).toBe("wildland");
    expect(read({ subject: "BRUSH FIRE, ROAD CLOSED", bodies: [FIRE] }).kind).toBe("wildland");
    expect(read({ subject: "Close to homes", bodies: [FIRE] }).kind).toBe("wildland");
    expect(read("CALL: BRUSH FIRE - CANCELLED\nADDR: 1 Example Rd").kind).toBe("closing");
    expect(read(`${FIRE}INFO: 10-24`, LABELS, { closing: ["10-24"] }).kind).toBe("closing");
    expect(read(`${FIRE}INFO: at 10:24, by 1024 Elm`, LABELS, { closing: ["10-24"] }).kind).toBe("wildland");
  });
});

describe("callers", () => {
  test.for([
    "INFO: RP Pat Madeup 970-555-0142 says fire is in T5N R71W Sec 36\nNAME: Pat Madeup",
    "INFO: CB-970-555-0142 or 970/555/0143 or 555 0144",
    "INFO: (970)555-0142, 970.555.0143, +1 970 555 0144, 19705550145, 555.0146, cb 5550147, 970–555–0148",
    "INFO: 970-555-0142/970-555-0143 ph#555-0144x12",
    "UNIT: E1, E2; RP PAT MADEUP 970-555-0142",
    "UNIT: E1 PAT MADEUP 970-555-0142",
    "UNIT: E1\nCaller: Pat Madeup",
    "INFO: RP PAT MADEUP STATES FLAMES",
    "INFO: RP IS PAT MADEUP",
    "INFO: RP MADEUP,PAT J flames",
    "INFO: CALLER: MADEUP,PAT flames",
    "INFO: RP/PAT MADEUP",
    "INFO: Caller (Pat Madeup) sees flames",
    "INFO: PAT MADEUP (RP) sees flames",
    "INFO: RP\nPat Madeup",
    "INFO: COMP: MADEUP, PAT",
    "INFO: RP is Mrs. Madeup",
    "INFO: RP P. Madeup sees flames",
    "INFO: RP Will Madeup says flames",
    "INFO: RP Pat Jo Van Madeup 970.555.0142",
    "INFO: callback 9705550142 Pat Madeup",
    "INFO: 970-555-0142 (Pat Madeup)",
    "INFO: flames\nPat Madeup\n970-555-0142",
    "INFO: caller Pat Madeup is at the gate. Madeup has the key",
    "INFO: reported by pat madeup",
    "INFO: flames; PAT MADEUP 970-555-0142",
    "INFO: meet Pat Madeup (970) 555-0142 at the gate",
    "INFO: Pat Madeup called it in",
    "INFO: call Pat at 555-0142",
    "INFO: MADEUP WILL MEET YOU\nNAME: Madeup, Pat",
    "INFO: pat madeup has the key\nNAME: MADEUP, PAT J",
    "INFO: Complainant: Will Madeup",
    "INFO: Reporting Party - Pat O'Madeup",
    "GPS: RP PAT MADEUP 970-555-0142",
    "GPS: 40.3643, -105.4417 per Pat Madeup\nNAME: Pat Madeup 970-555-0142",
    "ADDR: MADEUP, PAT RESIDENCE 555-0142\nNAME: PAT MADEUP",
  ])("%s", (rest) => {
    const reading = read(FIRE + rest);
    expect(reading.kind).toBe("wildland");
    expect(JSON.stringify([reading.report, reading.text])).not.toMatch(/\bpat\b|madeup|555|014\d/i);
  });

  test("a business that calls about its own ground is still where the fire is", () => {
    for (const place of ["YMCA OF THE ROCKIES", "HERMIT PARK CAMPGROUND"])
      expect(read(`CALL: BRUSH\nADDR: ${place}\nNAME: ${place}`).location).toBe(place);
  });

  test("no field is let off", () => {
    const labels = { "T:": "callType", "Z:": "zone", "C:": "tactical", "F:": "callerAddress", "N:": "private" };
    const who = "Pat Madeup 970-555-0142";
    const reading = read(
      { subject: who, bodies: [`T: BRUSH ${who}\nZ: ${who}\nC: ${who}\nF: ${who}\nN: Pat Madeup`] },
      { labels },
    );
    expect(JSON.stringify({ ...reading, digest: "" })).not.toMatch(/madeup|555/i);
  });

  test.for([
    "900-1100 N Example Rd",
    "950-1050 Broadway",
    "701-1099 BLK EXAMPLE",
    "Example Rd, 800-1000",
    "200 1200 W",
    "HWY 287 1400 Block",
    "4500 W 1200 N",
    "12 Madeup Ranch Rd",
    "Contact Creek Rd",
  ])("%s is an address", (address) => {
    expect(read(`CALL: BRUSH\nADDR: ${address}\nNAME: Pat Madeup`).location).toBe(address);
  });

  test.for([
    "RP SMELLS SMOKE IN AREA",
    "CALLER LOOKING NORTH, THIN SMOKE ABOUT 3 MI OFF",
    "RP NEEDS ENGINE",
    "propane tank reported",
    "RP: SEES FLAMES ON THE HILL",
    "RP UNSURE SIZE",
    "MULTIPLE CALLERS POWER LINES DOWN",
    "NO CONTACT MADE YET",
    "between 850-1020 Example Rd, 500-1000 ft up, 300-1200 acres",
    "see 26-000123 and 2026-555-1234",
    "Common Name: Example High School",
    "fire on the hill, by Madeup Ranch",
  ])("%s stays as it is", (notes) => {
    expect(read(`${FIRE}INFO: ${notes}\nNAME: Pat Madeup Hill`).remarks).toBe(`County CAD: BRUSH FIRE. ${notes}`);
  });
});

describe("positions", () => {
  test.for([
    ["GPS: 0.000000, 0.000000", ""],
    ["GPS: -361 -361", ""],
    ["GPS: 0,0\nINFO: 40.3643, -105.4417", "40.3643, -105.4417"],
    ["GPS: pending\nINFO: 40.3643, -105.4417", "40.3643, -105.4417"],
    ["GPS: 40364300 105441700", "40.3643, -105.4417"],
    ["INFO: flames\n4500 W 1200 N", ""],
    ["INFO: fire is in T5N R71W Sec 36 by the dam", "T5N R71W Sec 36"],
    ["INFO: Lat: 40.3643\nLon: -105.4417", expect.stringMatching(/40.3643.*-105.4417/)],
    ["UNIT: E1\nhttps://maps.google.com/?q=40.3643,-105.4417", "40.3643, -105.4417"],
    ["NAME: Pat Madeup\nPH: 970-555-0142 40.6001, -105.0101", ""],
  ])("%s", ([rest, legal]) => expect(read(FIRE + rest).legal).toEqual(legal));

  test("in the address, the subject, a field that is skipped, or an attachment", () => {
    const legal = "40.3643, -105.4417";
    expect(read(`CALL: BRUSH\nADDR: ${legal}`)).toMatchObject({ legal });
    expect(read({ subject: `Page ${legal}`, bodies: [FIRE] })).toMatchObject({ legal });
    expect(read({ bodies: [FIRE, `Map: ${legal}`] })).toMatchObject({ legal });
    expect(
      read(`BRUSH|1 Rd|${legal}|E1`, { separator: "|", fields: ["callType", "location", "skip", "resources"] }),
    ).toMatchObject({ legal });
  });

  test.for([
    [{ "LAT:": "legal", "LON:": "legal" }, "LAT:40364300 LON:105441700"],
    [{ "LAT:": "legal", "LON:": "legal" }, "LON:105.4417 LAT:40.3643"],
    [{ "N:": "latitude", "W:": "longitude" }, "W: -105.4417 N: +40.3643"],
    [{ "Y=": "legal", "X=": "legal" }, "X=-105441700 Y=40364300"],
  ])("a latitude and a longitude apart: %j %s", ([labels, rest]) => {
    const layout = { labels: { "CALL:": "callType", "ADDR:": "location", ...labels } };
    expect(read(`CALL: BRUSH ADDR: 1 Rd ${rest}`, layout).legal).toBe("40.3643, -105.4417");
  });

  test("one outside its own field, one of two, or one that the notes qualify may be the caller's", () => {
    expect(read(`${FIRE}INFO: RP is at 40.6001, -105.0101 looking west`).hasDoubtfulPosition).toBe(true);

    expect(read(`${FIRE}GPS: 40.6001, -105.0101\nINFO: T5N R71W Sec 36`).hasDoubtfulPosition).toBe(true);
    expect(read(`${FIRE}INFO: Cell tower\n40.6001, -105.0101`).hasDoubtfulPosition).toBe(true);
    expect(read(`${FIRE}GPS: 40.6001, -105.0101\nINFO: sees smoke 10 miles west`).hasDoubtfulPosition).toBe(true);
    expect(read(`${FIRE}GPS: 40.6, -105.01`).hasDoubtfulPosition).toBeUndefined();
  });
});

test.for([
  ["26-1,BRUSH FIRE,40.3643,-105.4417,Pat Madeup,flames", { legal: "40.3643,-105.4417" }],
  ['26-1,"BRUSH FIRE","5 Example Rd, Estes Park","Madeup, Pat",flames', { location: "5 Example Rd, Estes Park" }],
  ["26-1,FIRE, BRUSH,5 Example Rd,Pat Madeup,flames", { location: "5 Example Rd" }],
])("a comma within a value shifts no field: %s", ([page, expected]) => {
  const layout = { separator: ",", fields: ["incident", "callType", "location", "private", "notes"] };
  expect(read(page, layout)).toMatchObject({
    kind: "wildland",
    remarks: expect.stringMatching(/\. flames$/),
    ...expected,
  });
});

describe("parts", () => {
  const joined = (...texts) => joinParts(texts.map(readPart));

  test.for([
    ["(1/2) ADDR: 13 Exam", "(2/2) ple Rd"],
    ["(1/1) ADDR: 13 Example Rd"],
    ["[2/2] Rd", "[1/2] ADDR: 13 Example"],
    ["1/2 ADDR: 13 ", "2/2 Example Rd"],
    ["1 of 3: AD", "3 of 3: Example Rd", "2 of 3: DR: 13"],
    ["ADDR: 1 (1/2)", "3 Example Rd (2/2)"],
    ["Part 1 of 2\nADDR: 13 Ex", "Part 2 of 2\nample Rd"],
    ["1 of 2\nFRM:cad@example.org\nMSG:ADDR: 13 Ex\n(Con't) 2 of 2", "2 of 2\nample Rd(End)"],
  ])("%s", (texts) => expect(joined(...texts)).toBe("ADDR: 13 Example Rd"));

  test.for([
    "1/2 mile north of the dam",
    "1/2 14:02 BRUSH FIRE",
    "7/8 BRUSH FIRE",
    "3/2 BRUSH",
    "BRUSH FIRE 12 1/2",
    "1/2/2026 BRUSH",
    "BRUSH FIRE ENGINE 1 of 2 responding",
  ])("%s is no part", (text) => expect(readPart(text)).toBeUndefined());

  test.for([
    "GPS: 40.3643, -105.4",
    "GPS: 40.3643, -10",
    "GPS: T5N R71W Sec 3",
    "INFO: it is in T5N R71W Sec 3",
    "INFO: at 40 22.5000 N 105 3",
    "INFO: at 40°22'30\"N 105°3",
    "INFO: Lat: 40.3643 Lon: -105.4",
    "INFO: https://maps.google.com/?q=40.3643,-105.4",
    "INFO: call back 970-555-01",
  ])("nothing is left of a cut %s", (rest) => {
    const reading = read(`(1/2) ${FIRE}${rest}`);
    expect(reading).toMatchObject({ kind: "wildland", legal: "", isIncomplete: true });
    expect(JSON.stringify(reading.report)).not.toMatch(/-10|105|Sec|555/);
  });

  test("what is whole is kept, and what is cut is marked or left out", () => {
    expect(read("(1/2) CALL: BRUSH GPS: 40.3643, -105.4417 ADDR: 13 Exam")).toMatchObject({
      legal: "40.3643, -105.4417",
      location: "13 Exam [...]",
    });
    expect(read("(1/2) CALL: BRUSH ADDR: 1 Rd ID: 26-1").incident).toBeUndefined();
    expect(read("(1/2) CALL: BRUSH ADDR: 1 Rd UNIT: E1, E-65").resources).toEqual(["E1"]);
    expect(
      read("(1/2) BRUSH;1 Example R", { separator: ";", fields: ["callType", "location", "resources"] }).location,
    ).toBe("1 Example R [...]");
    expect(read("(1/2) ADDR: 1 Rd CALL: BRU")).toMatchObject({
      kind: "unread",
      reason: expect.stringMatching(/INCOMPLETE/),
    });
    expect(read("(2/2) 0.3643, -105.4417 CALL: BRUSH ADDR: 1 Rd").legal).toBe("");
    expect(read("(2/2) E1;BRUSH 3;x", { separator: ";", fields: ["skip", "callType", "location"] }).kind).toBe(
      "unread",
    );
  });
});
