import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { withMail } from "../../support/mail.ts";
import { county, LABELS, MAILBOX, NUMBER } from "./setup.ts";

const EVERYONE = ["fdo", "lead", "desk"];
const FIRST = "(1/2) CALL: BRUSH FIRE ADDR: 1300 Exam";
const SECOND = "(2/2) ple Canyon Rd ID: 26-113 GPS: 40.3643, -105.4417 UNIT: E1 NAME: Pat Madeup";
const WHOLE =
  /^SMOKE REPORT.*\nLocation: 1300 Example Canyon Rd\nLegal: 40.3643, -105.4417\nIA Resources: E1\n(?!INC|LATE)/;

async function openCounty(open, layout: object = LABELS, config = {}) {
  const { center, send } = await withMail(open, { config: { cad: [county(layout)], ...config } });
  return {
    center,
    text: (words) => center.standIns.twilio.text(NUMBER, words),
    mail: (mail) => send({ to: `${MAILBOX}@in.example.org`, date: center.clock.now(), ...mail }),
    async isPaged(pattern, ...places) {
      await center.message(pattern).reaches(...(places.length > 0 ? places : EVERYONE));
      return (await center.room("dispatch").receives(/County CAD filed smoke report/)).text;
    },
  };
}

test("parts are joined in any order, across a restart, and their caller is not kept", async ({ open }) => {
  const { center, text, isPaged } = await openCounty(open);
  await text(SECOND);
  await text(SECOND);
  await center.restart("5s");
  await center.expectSilence();
  await text(FIRST);
  await isPaged(WHOLE);
  await center.clock.advance("20s");

  await text("1/2 CALL: BRUSH FIRE ID: 26-114 ADDR: 9 OTHER ");
  await text("2/2 CANYON RD");
  await isPaged(/^SMOKE REPORT.*\nLocation: 9 OTHER CANYON RD\n/);
  expect(JSON.stringify([await center.messages(), await center.sql("select * from cad_parts")])).not.toMatch(
    /Madeup/,
  );
});

test("after 10 s what there is goes out, marked, and the late part is an update", async ({ open }) => {
  const { center, text, isPaged } = await openCounty(open);
  await text(FIRST);
  await center.clock.advance("9s");
  await center.expectSilence();
  await center.clock.advance("1s");
  expect(await isPaged(/^SMOKE REPORT.*\nLocation: 1300 Exam \[...\]\nLegal: ?\n.*\nINCOMPLETE/)).toMatch(
    /INCOMPLETE/,
  );

  await text(SECOND);
  await center.clock.advance("10s");
  await center
    .message(/^UPDATE to 1001.*\nLocation: 1300 Example Canyon Rd\nLegal: 40.3643, -105.4417\n/)
    .reaches(...EVERYONE);
  await text(FIRST);
  await text(SECOND);
  await center.expectSilence();

  await center.dispatcher.runs("disregard 1001");
  await center.message(/^DISREGARD/).reaches(...EVERYONE);
  await center.restart("16m");
  await center.settle();
  expect(await center.sql("select * from cad_parts")).toEqual([]);
});

test("the parts of two pages that come together are not guessed at", async ({ open }) => {
  const { center, text } = await openCounty(open);
  await text("(1/2) CALL: BRUSH FIRE ADDR: 1 First Rd");
  await text("(1/2) CALL: BRUSH FIRE ADDR: 2 Second Rd");
  await text("(2/2) GPS: 40.3643, -105.4417");
  await center.clock.advance("10s");
  for (const road of ["1 First Rd", "2 Second Rd"]) {
    await center
      .message(new RegExp(`^SMOKE REPORT.*\nLocation: ${road}.*\nLegal: ?\n.*\nINCOMPLETE`))
      .reaches(...EVERYONE);
    await center.room("dispatch").receives(new RegExp(`filed smoke report.*${road}`, "s"));
  }
  await center.message(/^UNREAD CAD PAGE.*INCOMPLETE.*GPS: 40.3643/s).reaches("desk", "slack:#dispatch");
});

test("one call's late part is not joined to the next call", async ({ open }) => {
  const { center, text } = await openCounty(open);
  await text("(1/2) CALL: MEDICAL ID: 26-803 ADDR: 3 Plains Ave GPS: ");
  await center.clock.advance("30s");
  await text("(2/2) 40.4012, -105.0123 UNIT: M9");
  await text("(1/2) CALL: BRUSH FIRE ID: 26-804 ADDR: 4 West Canyon Rd GPS: ");
  await text("(2/2) 40.3643, -105.4417 UNIT: E1");
  await center.clock.advance("10s");
  await center
    .message(/^SMOKE REPORT.*\nLocation: 4 West Canyon Rd\nLegal: ?\n.*\nINCOMPLETE/)
    .reaches(...EVERYONE);
  expect(
    center.transcript.takeAll(/./).filter(({ text }) => /West Canyon/.test(text) && /M9|40.4012/.test(text)),
  ).toEqual([]);
});

test("a mail is read whole, and an old one is marked late", async ({ open }) => {
  const slashes = { separator: "//", fields: ["skip", "callType", "notes"] };
  const { center, mail, isPaged } = await openCounty(open, [LABELS, slashes]);
  for (const subject of ["1200 Example Dr", "1250 Example Dr"]) {
    await mail({ subject, text: "EC // SMOKE CHECK // RP SMELLS SMOKE", messageId: "<1@example.org>" });
    await isPaged(new RegExp(`^SMOKE REPORT.*\nLocation: ${subject}\n`));
    await center.message(/^REMARKS.*RP SMELLS SMOKE/).reaches(...EVERYONE);
  }
  for (const subject of ["Call 7", "Call 8"]) {
    await mail({ subject, text: "CALL: BRUSH\nADDR: Sample Gulch" });
    await isPaged(/^SMOKE REPORT.*\nLocation: Sample Gulch\n/);
  }
  await mail({ subject: "Call 7", text: "CALL: BRUSH\nADDR: Sample Gulch" });
  await center.expectSilence();

  const content = Buffer.from("\ufeffCALL: BRUSH FIRE\r\nADDR: 3 Cañon Rd\r\nNAME: Pat Madeup\r\n", "utf16le");
  await mail({
    text: "See attached.",
    attachments: [{ filename: "call.txt", contentType: "application/octet-stream", content }],
  });
  await isPaged(/^SMOKE REPORT.*\nLocation: 3 Cañon Rd\n/);
  await mail({
    text: "Your mail program does not show HTML.",
    html: '<table><tr><th>CALL<th>ADDR<tr><td>BRUSH<td><a href="https://maps.google.com/?q=40.3643,-105.4417">4 Table Rd</a></table>',
  });
  await isPaged(/^SMOKE REPORT.*\nLocation: 4 Table Rd\nLegal: 40.3643, -105.4417\n/);

  await mail({ text: "CALL: BRUSH\nADDR: 5 Old Rd", date: new Date("2026-07-15T18:42:00Z") });
  await isPaged(/^SMOKE REPORT.*5 Old Rd.*\nLATE: reported at 12:42, and held up 3 h/s);
  await mail({ text: "CALL: BRUSH\nADDR: 6 New Rd", date: new Date("2026-07-16T18:42:00Z") });
  await isPaged(/^SMOKE REPORT(?!.*LATE).*6 New Rd/s);
  await mail({
    text: `CALL: STRUCTURE FIRE\nADDR: 7 Long Rd\nINFO: ${"crews working\n".repeat(700)}NOW INTO THE TIMBER`,
  });
  await center.room("dispatch").receives(/"STRUCTURE FIRE".*may be a wildland fire/s);
  await mail({ attachments: [{ filename: "call.pdf", content: "%PDF" }] });
  await center.message(/^UNREAD CAD PAGE.*not text: call.pdf/s).reaches("desk", "slack:#dispatch");
});

test("a closing report is no new fire, and a call that comes again after a stand-down goes to dispatch", async ({
  open,
}) => {
  const { center, text, isPaged } = await openCounty(open, {
    separator: ";",
    fields: ["incident", "callType", "location", "notes?"],
  });
  const times = "CLOSED Dispatched 14:02 Cleared 15:40";
  await text(`26-118; MEDICAL; 1 Example Rd; ${times}`);
  await text(`26-119; BRUSH FIRE; 2 Example Rd; ${times}`);
  await center.phone("desk").receives(/closing report, so it was NOT paged.*\n26-119/);

  const call = "26-120; BRUSH FIRE; 3 Example Rd";
  await text(call);
  await isPaged(/^SMOKE REPORT/);
  await text(`${call}; ${times}`);
  await center.room("dispatch").receives(/closing report for 1001. 1001 is still open here/);
  await text(call);
  await center.message(/^UPDATE to 1001.*dispatched this call AGAIN/s).reaches(...EVERYONE);

  await center.dispatcher.runs("disregard 1001");
  await center.message(/^DISREGARD/).reaches(...EVERYONE);
  await text(call);
  await center.message(/^UPDATE to 1001.*AGAIN.*3 Example Rd\) is closed/s).reaches("desk");
  expect((await center.messages())[0]).toMatchObject({ outcome: "passed-on", open: true });
});

test("only a position that is surely the fire's keeps the duty officer from being paged", async ({ open }) => {
  const westOf = {
    name: "the foothills",
    line: [
      [40.0, -105.13],
      [41.0, -105.13],
    ],
  };
  const jurisdictions = [{ id: "larimer", notify: ["group:leaders", "duty-officer:north"], westOf }];
  const { center, text, isPaged } = await openCounty(open, LABELS, { jurisdictions });
  await text("CALL: BRUSH ID: 1 ADDR: 1 Rd GPS: 40.6001, -105.0101");
  await isPaged(/^SMOKE REPORT/, "desk");
  for (const [id, gps] of ["0.000000, 0.000000", "-40.364300 +105.441700"].entries()) {
    await text(`CALL: BRUSH ID: 2${id} ADDR: 2 Rd GPS: ${gps}`);
    await isPaged(/^SMOKE REPORT/);
  }
  await text("CALL: BRUSH ID: 3 ADDR: 3 Rd INFO: RP is at 40.6001, -105.0101 looking west");
  await isPaged(/^SMOKE REPORT.*\nLegal: 40.6001, -105.0101/s);
  await center.message(/^REMARKS/).reaches(...EVERYONE);
});
