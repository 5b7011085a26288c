import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { loadCenter, writeFolder } from "../support/files.ts";

const MINIMAL = `center: { name: Cañon Dispatch, timeZone: America/Denver }
pagingFailed: { emails: [failed@example.org] }
people:
  - id: desk
    sms: +19705550100
    discord: 100000000000000001
    email:
`;

const load = (content) => loadCenter(join(writeFolder({ "center.yaml": content }), "center.yaml"));

test.for([
  ["UTF-8", MINIMAL],
  ["a byte-order mark and CRLF", `\ufeff${MINIMAL.replaceAll("\n", "\r\n")}`],
  ["UTF-8 with one line in Windows-1252", Buffer.concat([Buffer.from(MINIMAL), Buffer.from("# é", "latin1")])],
  ["no-break spaces", MINIMAL.replaceAll(": ", ":\u00a0")],
  ["UTF-16", Buffer.from(`\ufeff${MINIMAL}`, "utf16le")],
  ["Windows-1252", Buffer.from(MINIMAL, "latin1")],
])("the least that a center needs, with unquoted phones and ids, in %s", async ([, content]) => {
  expect((await load(content)).config).toMatchObject({
    center: { name: "Cañon Dispatch" },
    people: [
      {
        id: "desk",
        roles: ["responder"],
        sms: "+19705550100",
        voice: "+19705550100",
        discord: "100000000000000001",
      },
    ],
    escalation: { callAfter: 180_000, pagingFailedAfter: 360_000 },
  });
});

test.for([
  ["    emial: a@example.org", /center.yaml, line 8: people\[0\].emial is not a key.*Nearest: email/],
  [
    "  - { id: b, sms: 555-0101 }",
    /line 8: people\[1\].sms "555-0101" is not a phone number. Write it with its area code/,
  ],
  ["  - { id: b, sms: (970) 555-0100 }", /people\[1\].sms "\+19705550100" is used twice/],
  ["  - { id: b, roles: [chief] }", /people\[1\].roles\[0\] must be dispatcher, duty-officer/],
  ["  - { sms: 970-555-0101 }", /people\[1\].name is missing/],
  ["  - { id: b, unit: north }", /people\[1\].unit "north" is not among the units/],
  ["escalation: { callAfter: 3 }", /escalation.callAfter "3" is not a length of time. Write 90s/],
  ["defaultAudience: [duty-officer:nort]", /defaultAudience\[0\] "nort" is not among the units/],
  ["defaultAudience: [chiefs]", /"chiefs" is not an audience/],
  ["\tname: Desk", /line 8: is indented with a tab/],
  ["units: [a", /line \d+: not valid YAML.*close any \[/],
  ["templates: Zone 1: Canyon", /line 8: not valid YAML. Put double quotation marks around/],
  ["templates: *ours*", /line 8: not valid YAML. Put double quotation marks around/],
  ["    name: Desk\n     unit: north", /^[^\n]*line 8: .*the next line is indented too far.$/],
  ["people: people.csv", /line 8: .*This key is already above/],
])("a mistake is named by file, key and fix: %s", async ([line, problem]) => {
  await expect(load(MINIMAL + line)).rejects.toThrow(problem);
});

test("a missing or empty file says so", async () => {
  await expect(loadCenter("nowhere.yaml")).rejects.toThrow(/nowhere.yaml: there is no such file/);
  await expect(load("")).rejects.toThrow(/center is missing.*\n.*people is missing.*\n.*pagingFailed is missing/);
});

test.for(readdirSync("examples"))("the example %s uses only made-up contacts", async (name) => {
  const { people } = (await loadCenter(`examples/${name}/center.yaml`)).config;
  const contacts = people.flatMap(({ sms, voice, email }) => [sms, voice, email]).filter(Boolean);
  expect(contacts.filter((contact) => !/55501\d\d$|@example\.org$/.test(contact))).toEqual([]);
});

test.skipIf(!existsSync("../shared/center.yaml"))("the reference file loads, where it is at hand", async () => {
  expect((await loadCenter("../shared/center.yaml")).findPerson("north zone fdo").id).toBe("north-fdo");
});

test("settings that cannot work are named, without their values", () => {
  const attempt = () => readSettings({ TWILIO_ACCOUNT_SID: "AC1", SMTP_URL: "user:hunter2@mail", PORT: "eighty" });
  expect(attempt).toThrow(/PORT must be a port number.*SMTP_URL must be a URL.*TWILIO_AUTH_TOKEN must be set too/s);
  expect(attempt).not.toThrow(/hunter2/);
  expect(() => readSettings({ SMTP_URL: "smtp://desk:pa/ss@mail.example.org" })).toThrow(
    /write # as %23, \/ as %2F/,
  );
});

test("a name works wherever an id does, in any case", async () => {
  const { config } = await load(`${MINIMAL}  - { name: North FDO, unit: NORTH ZONE, roles: Duty Officer }
units: [{ id: north, name: North Zone, defaultDutyOfficer: north fdo, backup: "person:DESK" }]
resources: [{ id: E-654, kind: engine, unit: north zone }]
jurisdictions: [{ id: larimer, name: Larimer County, notify: ["duty-officer:North Zone", "role:Dispatcher"], reporters: North FDO }]
responseZones: [{ name: Estes Park, jurisdiction: larimer county }]
dutyDay: { emergencyContacts: { Larimer County: North FDO } }
rotation: { lists: { engine: [North Zone] } }`);
  expect(config).toMatchObject({
    people: [{}, { id: "north-fdo", unit: "north", roles: ["duty-officer"] }],
    units: [{ defaultDutyOfficer: "north-fdo", backup: [{ id: "desk" }] }],
    resources: [{ unit: "north" }],
    jurisdictions: [{ notify: [{ id: "north" }, { id: "dispatcher" }], reporters: ["north-fdo"] }],
    responseZones: [{ jurisdiction: "larimer" }],
    dutyDay: { emergencyContacts: { larimer: "north-fdo" } },
    rotation: { lists: { engine: ["north"] } },
  });
});
