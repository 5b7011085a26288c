import { existsSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { parse } from "yaml";
import { cadSections } from "../../../src/procedures/cad/config.ts";
import { readCadPage } from "../../../src/procedures/cad/reading.ts";
import { test } from "../../support/center.ts";
import { withMail } from "../../support/mail.ts";
import { withClient } from "../../support/servers.ts";

// The layouts under test are the ones that the manual gives.
const LAYOUTS = parse(
  /Layouts that counties use\s+```yaml(.*?)```/s.exec(readFileSync("docs/procedures/county-cad.md", "utf8"))[1],
);
const MAILBOX = "cad-7f3k9q2m8x4w6z1r5t0v";
const source = (layout) => ({
  id: "county",
  name: "County CAD",
  mailbox: MAILBOX,
  numbers: ["+19705550160"],
  responseZone: "Estes Park",
  wildland: ["smoke report", "smoke inv", "wildland", "veg fire"],
  layout: LAYOUTS[layout],
});
const read = (layout, page) => readCadPage(page, cadSections.cad.parse([source(layout)])[0]);

test.for([
  [
    "labels-on-one-line",
    "XX260715-7 WF-Wildland Fire ADD:1 Test Rd BLD: APT: LOC:Lower GateINFO:two acres TIME:10:00 UNITS:E-654,O-3",
    {
      location: "1 Test Rd, Lower Gate",
      resources: ["E-654", "O-3"],
      remarks: "County CAD: WF-Wildland Fire. two acres",
    },
  ],
  [
    "labels-on-their-own-lines",
    "Call Type: WILDLAND\nNotes:\n07/15/2026 10:00:00 (D1)\nabove the dam\n40 22.5000 105 31.2000\n\n________\nlist footer",
    { location: "above the dam", legal: "40 22.5000 105 31.2000" },
  ],
  [
    "slashes",
    "Veg Fire   // 2 Test Rd  //   // Radio:TAC 9 // E-654 Txt STOP to end",
    { resources: ["E-654"], frequencies: { tactical: "TAC 9" } },
  ],
  [
    "commas-with-a-caller",
    "17,SMOKE INV,3 TEST LN.TEXT:SECOND CALLER SEES SMOKE, CB 970 555 0170 \\NAME:SECOND CALLER \\PH:9705550171,",
    { location: "[caller] SEES SMOKE, CB [number] (seen from 3 TEST LN)" },
  ],
  [
    "backslashes",
    "ALM:2\\TYP:VEG FIRE\\ADR:Test Grade\\LOC: \\APT\\SP:4\\TB:1100A1\\TG:\\UNITS:11,12,\\PREPLN;",
    { location: "Test Grade", legal: "", resources: ["11", "12"] },
  ],
  ["lines", "Veg Fire\n2 Test Rd\nE-654", { location: "2 Test Rd", resources: ["E-654"] }],
  ["a-sentence", "Veg Fire reported at 2 Test Rd. Send E-654", { location: "2 Test Rd", resources: ["E-654"] }],
  ["type-in-the-subject", "Subject: Veg Fire\n\nLower Gate/two acres", { location: "Lower Gate" }],
  ["a-table", "Type\tLat\tLon\nVeg Fire\t40.3643\t105.4417", { legal: "40.3643, -105.4417" }],
])("the layout %s", ([layout, page, report]) => {
  expect(read(layout, page)).toMatchObject({ kind: "wildland", report });
});

test("a banner, a second call, a part marker or an unknown address hides no fire", () => {
  const banner = "CAUTION: do not click links, open attachments, or visit https://example.org\n\n";
  expect(
    read(
      "commas-with-a-caller",
      `${banner}17,SMOKE INV,3 TEST LN.TEXT:JO DOE CB 5550171\\NAME:DOE, JO\\PH:9705550171`,
    ),
  ).toMatchObject({
    incident: "17",
    report: { location: "[caller] CB [caller] (seen from 3 TEST LN)" },
  });
  expect(read("slashes", `${banner}Veg Fire // 2 Test Rd // // // E-654`).report.location).toBe("2 Test Rd");
  expect(
    read("labels-on-their-own-lines", "Call Type: ALARM\nAddress: 1 Rd\n\nCall Type: WILDLAND\nAddress: 2 Rd"),
  ).toMatchObject({ kind: "unread", reason: "it holds more than one call" });
  expect(read("labels-on-one-line", "(1/2) F17 Wildland ADD:1 Test Rd").incident).toBe("F17");
  expect(read("labels-on-one-line", "FIRE 17 Wildland ADD:1 Test Rd")).toMatchObject({
    kind: "wildland",
    incident: undefined,
  });
  expect(read("labels-on-one-line", "F17 Wildland ADD:UNKNOWN INFO:by the dam").report.location).toBe("by the dam");
});

test.skipIf(!existsSync("../shared/data/cad"))("the collected samples, where they are at hand", () => {
  const sample = (layout, name) => read(layout, readFileSync(`../shared/data/cad/${name}.txt`, "utf8"));
  expect(sample("labels-on-one-line", "labels-one-line").report).toMatchObject({
    location: expect.stringMatching(/Trailhead$/),
    resources: ["E-651", "B-4"],
  });
  expect(sample("labels-on-their-own-lines", "labels-per-line").report.legal).toBe("40 9.3120 106 21.4500");
  expect(sample("slashes", "slashes-with-footer").report.resources).toEqual(["E-642", "T-1"]);
  expect(JSON.stringify(sample("commas-with-a-caller", "commas-with-caller").report)).not.toMatch(
    /CALLER ONE|0188/,
  );
  expect(sample("backslashes", "backslashes").report).toMatchObject({
    legal: "",
    resources: ["3161", "3162", "B311"],
  });
  expect(sample("labels-on-their-own-lines", "not-wildland-detector")).toMatchObject({
    kind: "other",
    suspect: false,
  });
});

test("a CAD email is paged once; a repeat adds nothing and a change is an update", async ({ open }) => {
  const { center, send } = await withMail(open, { config: { cad: [source("labels-on-one-line")] } });
  const call = (units) =>
    send({ to: `${MAILBOX.toUpperCase()}@in.example.org`, text: `F17 Wildland ADD:1 Test Rd UNITS:${units}` });
  await call("E-654");
  await center
    .message(/^SMOKE REPORT: Response Zone: Estes Park\nLocation: 1 Test Rd/)
    .reaches("fdo", "lead", "desk");
  await center.room("dispatch").receives(/County CAD filed smoke report 1001/);
  expect((await center.api.get("/resources")).body.resources[0]).not.toMatchObject({ status: "dispatched" });

  await call("E-654");
  await center.expectSilence();
  await call("E-654,E-642");
  await center.message(/^UPDATE to 1001 from County CAD:\nResources: E-654 E-642\n/).reaches("fdo", "lead", "desk");

  await send({ to: `${MAILBOX}@in.example.org`, text: "F17 Structure Fire ADD:1 Test Rd" });
  await center.message(/^UPDATE to 1001.*Structure Fire/s).reaches("fdo", "lead", "desk");
  await center.dispatcher.runs("disregard 1001");
  await center.message(/^DISREGARD/).reaches("fdo", "lead", "desk");
  await call("E-654");
  await center.message(/^UPDATE to 1001.*1 Test Rd\) is closed, so only dispatchers/s).reaches("desk");
});

test("a CAD text that the database cannot take is paged once it can", async ({ open }) => {
  const center = await open({ config: { cad: [source("labels-on-one-line")] } });
  const alter = (change) =>
    withClient(center.environment.DATABASE_URL, (client) => client.query(`alter table messages ${change}`));
  await alter("add constraint broken check (false)");
  await expect(center.standIns.twilio.text("+19705550160", "F17 Wildland ADD:1 Test Rd")).rejects.toThrow(/503/);
  await alter("drop constraint broken");
  await center.catchUp();
  await center.room("dispatch").receives(/filed smoke report/);
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test("by text, an alarm is not paged, an unlisted wildland type is pointed out, and the unreadable is urgent", async ({
  open,
}) => {
  const center = await open({ config: { cad: [source("labels-on-their-own-lines")] } });
  const cad = (page) => center.standIns.twilio.text("+19705550160", page);
  await cad("Call Type: SMOKE ALARM\nAddress: 1 Test Rd");
  await center.expectSilence();
  await cad("Call Type: BRUSH FIRE\nAddress: 1 Test Rd");
  await center.room("dispatch").receives(/"BRUSH FIRE".*NOT paged/);

  await cad("Call Type: PRIORITY 1\nAddress: 1 Test Rd\nNature: WILDLAND FIRE");
  await center.room("dispatch").receives(/"PRIORITY 1".*NOT paged.*Nature: WILDLAND FIRE/s);

  await cad("grass fire|2 Test Rd|Caller: Second Caller|970-555-0170");
  await center
    .message(/^UNREAD CAD PAGE.*\ngrass fire\|2 Test Rd\|\[caller\]\|\[number\]\n/)
    .reaches("desk", "slack:#dispatch");
  await center.clock.advance("3m");
  await center.phone("desk").isCalled(/UNREAD CAD PAGE/);
  expect((await center.messages()).map(({ outcome }) => outcome)).toEqual([
    "passed-on",
    "passed-on",
    "passed-on",
    "acted",
  ]);
});

test("a call with no number is still one fire when it gains coordinates and a channel", async ({ open }) => {
  const layout = { labels: { "Type:": "callType", "At:": "location", "Notes:": "notes", "Tac:": "tactical" } };
  const center = await open({ config: { cad: [{ ...source(), layout }] } });
  const cad = (more) => center.standIns.twilio.text("+19705550160", `Type: WILDLAND\nAt: 1 Test Rd\n${more}`);
  await cad("");
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.room("dispatch").receives(/filed smoke report 1001/);
  await cad("Notes: 40.375, -105.52\nTac: 4");
  await center.message(/^UPDATE to 1001.*\nLegal: 40.375, -105.52\nTactical: 4/).reaches("fdo", "lead", "desk");
});

test("a CAD text that comes hours late pages no crew, names no caller, and has dispatch called if it is a fire", async ({
  open,
}) => {
  const center = await open({ config: { cad: [source("commas-with-a-caller")] } });
  await center.whileDown("2h", ({ twilio }) => {
    twilio.hold("+19705550160", "16,MEDICAL,1 TEST LN.TEXT:ANKLE INJURY\\NAME:FIRST CALLER\\PH:9705550170");
    twilio.hold("+19705550160", "17,SMOKE INV,3 TEST LN.TEXT:BY THE DAM\\NAME:SECOND CALLER\\PH:9705550171");
  });
  await center.room("dispatch").receives(/^County CAD.*ANKLE INJURY.*came 2 h late/s);
  const told = await center
    .message(/^URGENT MESSAGE.*SMOKE INV.*2 h late/s)
    .reaches("desk", "voice:desk", "slack:#dispatch");
  const messages = await center.messages();
  expect(messages).toMatchObject([{ name: "County CAD", outcome: "passed-on" }, { outcome: "passed-on" }]);
  expect(JSON.stringify([told, messages])).not.toMatch(/SECOND CALLER|555.?0171/);
});
