import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { dutiesOf, personTitled } from "../../../src/center/rota/duties.ts";
import { inZone } from "../../../src/kernel/clock.ts";
import { readICalendar } from "../../../src/procedures/rota/icalendar.ts";
import { readRotaSheet } from "../../../src/procedures/rota/sheet.ts";
import { test } from "../../support/center.ts";
import { loadCenter, writeFolder } from "../../support/files.ts";
import { play } from "../../support/play.ts";
import { smallCenter } from "../../support/small-center.ts";

const fixture = (name) => readFileSync(`test/fixtures/calendars/${name}`, "utf8");
const TERMS = {
  timeZone: "America/Denver",
  handOverAt: "00:00",
  period: { from: new Date("2026-10-01"), until: new Date("2026-12-01") },
};
const wallClock = (at) => inZone(at, TERMS.timeZone).toString().slice(5, 16);
const show = ({ title, from, until }) => `${title} ${wallClock(from)} ${wallClock(until)}`;
const read = (text, terms = {}) =>
  readICalendar(text, { ...TERMS, ...terms })
    .map(show)
    .sort();
const calendar = (...events) =>
  [
    "BEGIN:VCALENDAR",
    ...events.map(
      (event, i) =>
        `BEGIN:VEVENT\n${event.includes("UID:") ? "" : `UID:${i}\n`}${event.replaceAll("|", "\n")}\nEND:VEVENT`,
    ),
    "END:VCALENDAR",
  ].join("\n");
const small = () => loadCenter(join(writeFolder({ "center.yaml": stringify(smallCenter()) }), "center.yaml"));

test.for(Object.entries(JSON.parse(fixture("expected.json"))))("%s", ([name, shifts]) => {
  expect(read(fixture(`${name}.ics`))).toEqual(shifts);
});

test.for([
  [
    "a rule from years ago with no end",
    ["SUMMARY:a|DTSTART;TZID=America/Denver:20150105T080000|DURATION:PT10H|RRULE:FREQ=MONTHLY"],
    ["a 10-05T08:00 10-05T18:00", "a 11-05T08:00 11-05T18:00"],
  ],
  [
    "a night across the change",
    [
      "SUMMARY:a|DTSTART;TZID=America/Denver:20261030T180000|DTEND;TZID=America/Denver:20261031T060000|RRULE:FREQ=DAILY;COUNT=2",
    ],
    ["a 10-30T18:00 10-31T06:00", "a 10-31T18:00 11-01T06:00"],
  ],
  [
    "an end in UTC, with no zone defined",
    ["SUMMARY:a|DTSTART;TZID=America/Denver:20261030T200000|DURATION:PT1H|RRULE:FREQ=DAILY;UNTIL=20261031T235959Z"],
    ["a 10-30T20:00 10-30T21:00"],
  ],
  [
    "an exception in UTC",
    [
      "SUMMARY:a|DTSTART;TZID=America/Denver:20261030T080000|DURATION:PT1H|RRULE:FREQ=DAILY;COUNT=2|EXDATE:20261030T140000Z",
    ],
    ["a 10-31T08:00 10-31T09:00"],
  ],
  [
    "Arizona",
    ["SUMMARY:a|DTSTART;TZID=US Mountain Standard Time:20261030T080000|DURATION:PT1H"],
    ["a 10-30T09:00 10-30T10:00"],
  ],
  [
    "a cancelled series",
    ["SUMMARY:a|DTSTART:20261030T080000Z|DURATION:PT1H|RRULE:FREQ=DAILY|STATUS:CANCELLED"],
    [],
  ],
  [
    "a whole day that ends on itself",
    ["SUMMARY:a|DTSTART;VALUE=DATE:20261101|DTEND;VALUE=DATE:20261101"],
    ["a 11-01T00:00 11-02T00:00"],
  ],
  [
    "a night that ends before it begins",
    ["SUMMARY:a|DTSTART:20261101T180000|DTEND:20261101T060000"],
    ["a 11-01T18:00 11-01T18:00"],
  ],
  [
    "a newer version",
    [
      "UID:u|SEQUENCE:2|SUMMARY:b|DTSTART;VALUE=DATE:20261101",
      "UID:u|SEQUENCE:1|SUMMARY:a|DTSTART;VALUE=DATE:20261101",
    ],
    ["b 11-01T00:00 11-02T00:00"],
  ],
  [
    "a change from then on",
    [
      "UID:u|SUMMARY:a|DTSTART:20261110T080000|DURATION:PT1H|RRULE:FREQ=DAILY;COUNT=3",
      "UID:u|SUMMARY:b|RECURRENCE-ID;RANGE=THISANDFUTURE:20261111T080000|DTSTART:20261111T090000|DURATION:PT2H",
    ],
    ["a 11-10T08:00 11-10T09:00", "b 11-11T09:00 11-11T11:00", "b 11-12T09:00 11-12T11:00"],
  ],
  ["one whole day", ["SUMMARY:a|DTSTART;VALUE=DATE:20261101"], ["a 11-01T00:00 11-02T00:00"]],
  [
    "a whole day swapped",
    [
      "UID:u|SUMMARY:a|DTSTART;VALUE=DATE:20261101|RRULE:FREQ=DAILY;COUNT=2",
      "UID:u|SUMMARY:b|RECURRENCE-ID;VALUE=DATE:20261102|DTSTART;VALUE=DATE:20261102",
    ],
    ["a 11-01T00:00 11-02T00:00", "b 11-02T00:00 11-03T00:00"],
  ],
])("%s", ([, events, shifts]) => {
  expect(read(calendar(...events))).toEqual(shifts);
});

test("whole days begin at the center's hour, and what is no calendar says so", () => {
  expect(read(fixture("all-day-week.ics"), { handOverAt: "07:00" })[0]).toBe("ann 10-26T07:00 11-02T07:00");
  expect(read(fixture("exdate.ics").replace(/\r?\n/g, " \n"))).toEqual(["ann 10-26T08:00 10-26T18:00"]);
  expect(() => read("<!doctype html>")).toThrow(/web page/);
  expect(() => read("")).toThrow(/empty/);
  expect(() => read(calendar())).toThrow(/no events/);
  const outlook = calendar(
    "SUMMARY:a|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE|DTSTART:20261110T000000|DTEND:20261111T000000",
  );
  expect(read(outlook, { handOverAt: "07:00" })).toEqual(["a 11-10T07:00 11-11T07:00"]);
  expect(() => read(fixture("rdate.ics").slice(0, -20))).toThrow(/cut short/);
  expect(() => read(calendar("SUMMARY:a|DTSTART;TZID=Ours:20261030T080000"))).toThrow(/time zone, "Ours"/);
  expect(() => read(calendar("SUMMARY:a|DTSTART:20260101T080000Z|RRULE:FREQ=SECONDLY"))).toThrow(
    /repeats too often/,
  );
});

test("a title names someone in full, or nobody", async () => {
  const center = await small();
  const named = (title) => personTitled(center, dutiesOf(center)[0], title)?.id;
  for (const title of [
    "LEAD",
    "module lead",
    "FDO: Module Lead",
    "Module Lead - North Zone duty officer",
    "Lead, Module",
  ])
    expect(named(title), title).toBe("lead");
  for (const title of [
    "Module",
    "Module Led",
    "Module Lead OFF",
    "Module Lead?",
    "Module Lead on call",
    "Dispatch Desk - dispatch",
    "Module Lead / North FMO",
    "Duty officer",
    "",
  ])
    expect(named(title), title).toBeUndefined();
});

test.for([
  [
    "Duty,Person,From,Until\nNorth Zone FDO,lead,2026-10-31 18:00,2026-11-01 06:00",
    ["north lead 10-31T18:00 11-01T06:00"],
  ],
  ["Date,Name,Start,End\nSat 10/31/26,lead,6 pm,0600", ["north lead 10-31T18:00 11-01T06:00"]],
  [
    "Date,Name,Hours\n10/26/2026,a,8:00-4:30\nMon 10/26/2025,a,\n10/27/2026,a,\n10/27/2026,b,",
    [
      "north a 10-27T00:00 10-28T00:00",
      /row 2: "4:30" could be either/,
      /row 3: .*Check its year/,
      /row 5: "b" has the same hours as "a"/,
    ],
  ],
  ["Name,Start,End\nlead,10/26/2026,11/1/2026", ["north lead 10-26T00:00 11-02T00:00"]],
  ['Week of,FDO\n"October 26, 2026",lead', ["north lead 10-26T00:00 11-02T00:00"]],
  [
    "Day,Date,Hours,North Zone,Dispatch,On call\nMon,26-Oct-26,0800-1800,lead,a / b,",
    [
      "north lead 10-26T08:00 10-26T18:00",
      "dispatch a 10-26T08:00 10-26T18:00",
      "dispatch b 10-26T08:00 10-26T18:00",
    ],
  ],
  [
    "Date,Name,Start\n26/10/2026,lead,\n10/26/2026,lead,6\n2/30/2026,lead,\n,lead,0600",
    [/row 2: "26.10.2026" is not a date/, /row 3: "6"/, /row 4/, /row 5: has no date/],
  ],
])("the sheet %s", async ([text, expected]) => {
  const center = await small();
  const { shifts, problems } = await readRotaSheet("rota.csv", Buffer.from(text), center, dutiesOf(center)[0]);
  expect([...shifts.map((shift) => `${shift.duty.id} ${show(shift)}`), ...problems]).toEqual(
    expected.map((one) => (one.test ? expect.stringMatching(one) : one)),
  );
});

test("a feed is followed, and its last good copy stays in force while it fails", async ({ open }) => {
  const week = (title) => `SUMMARY:${title}|DTSTART;VALUE=DATE:20260713|DTEND;VALUE=DATE:20260820`;
  let body = calendar(week("North FMO"), "SUMMARY:Modul Lead|DTSTART;VALUE=DATE:20260716");
  const server = createServer((request, response) =>
    request.url === "/secret-key.ics"
      ? response.writeHead(302, { location: "/moved" }).end()
      : response.writeHead(body ? 200 : 500).end(body),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const [north, agency] = smallCenter().units;
  const units = [
    { ...north, calendar: `http://127.0.0.1:${server.address().port}/secret-key.ics` },
    { ...agency, calendar: "agency.csv" },
  ];
  const center = await open({
    config: { units },
    files: { "agency.csv": "Name,From,Until\nAgency Rep,7/1/2026,9/1/2026" },
  });
  await play(
    center,
    `-> fmo, rep: ^You are the duty officer
     -> slack:#dispatch: "Modul Lead" in its calendar matches nobody
     fmo: ack
     rep: ack`,
  );

  body = "<html>Sign in</html>";
  await play(
    center,
    "wait 5m\n-> slack:#dispatch: CANNOT BE READ: it is a web page.*copy, of Wed Jul 15 15:42, stays in force\n-> nobody: .",
  );
  body = "";
  await center.restart();
  await play(center, "wait 10m\n-> nobody: .\napi: fdo north => North FMO");

  body = calendar(week("Module Lead"));
  writeFileSync(join(center.folder, "agency.csv"), "Name,From,Until\nAgency Rep,July,August");
  const told = await play(
    center,
    `wait 5m
     -> lead: ^You are the duty officer
     -> slack:#dispatch: can be read again
     -> slack:#dispatch: First Agency CANNOT BE READ: the sheet, row 2`,
  );
  expect(JSON.stringify([told, center.logs])).not.toMatch(/secret-key/);
});
