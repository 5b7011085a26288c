import { expect } from "vitest";
import { test } from "../../support/center.ts";

const ROOM = "slack:#dispatch";
const OFFICERS = ["north-fdo", "south-fmo", "sulphur-fdo", "park-fdo", "larimer-es"];
const IN_CHAT_FIRST = ["slack:north-fdo", ...OFFICERS.slice(1)];

test("a whole day and night of the example center, by text and chat", async ({ open }) => {
  const center = await open({ example: "front-range", at: "2026-07-15T08:00-06:00" });
  const until = (time: string) => center.clock.advanceTo(`2026-07-${time}-06:00`);
  const desk = (words: string) => center.slack("desk").types(`/toneout ${words}`);
  const [south, sulphur, park] = ["south-fmo", "sulphur-fdo", "park-fdo"].map((id) => center.phone(id));

  // Morning: three units report, two are reminded, and one is still missing at 1000.
  await center
    .slack("north-fdo")
    .types("/toneout daily E-654 E-651 E-642 O-3; fdo me")
    .andIsTold("Recorded. North Zone (North Zone FDO): E-654 E-651 E-642 O-3 available; WT-1 out of service.");
  await center
    .phone("south-fdo")
    .texts("daily all, fdo South Zone FMO")
    .andIsTold(/South Zone \(South Zone FMO\)/);
  await south.receives(/^You are the duty officer for South Zone/);
  await south.texts("confirmed").andIsTold(/^Acknowledged 1001/);
  await center.room("dispatch").receives(/^Staffing from South Zone FDO/);
  await center
    .phone("larimer-es")
    .texts("daily e691")
    .andIsTold(/E-691 available/);
  await until("15T09:30");
  await center.message(/staffing is due by 10:00/).reaches("sulphur-fdo", "park-fdo");
  await park.texts("daily E-631 and park module").andIsTold(/E-631 MOD-1 available/);
  await until("15T10:00");
  await center.message(/Sulphur FDO\): NOT REPORTED.*\nCall Sulphur FDO, \(970\) 555-0121$/s).reaches(ROOM);
  await sulphur.texts("daily E-681").andIsTold(/^Recorded/);
  await center.room("dispatch").receives(/^Staffing from Sulphur FDO, 10:00\n.*E-681 available/);

  // Afternoon: a check-in, and a fire that pages the duty officer named this morning.
  await until("15T14:00");
  await center
    .phone("north-lead-1")
    .texts("status E-651 available Laramie River Valley")
    .andIsTold(/Reply 1 to record E-651 available now at "Laramie River Valley"/);
  await center.room("dispatch").receives(/wrote: "status E-651/);
  await center.phone("north-lead-1").texts("1").andIsTold("E-651 available (Laramie River Valley).");
  await center.room("dispatch").receives(/^Check-in: E-651/);
  await desk("smoke Nederland; Caribou Road; T1S R73W Sec 10; E-611 O-1").andIsTold(/^Page 1002/);
  await center
    .message(/IA Resources: E-611 O-1\n14:00/)
    .reaches("south-fmo", "south-lead", "slack:#south-leaders", "boulder-911", "email:boulder-911", "night-desk");
  await center
    .phone("south-lead")
    .texts("status E-611 on scene; O-1 responding")
    .andIsTold(/^E-611 on scene.*\nAcknowledged 1002/);
  await center.room("dispatch").receives(/^E-611 on scene.*From South Module Lead/s);
  await center.room("south-leaders").receives(/Acknowledged: South Module Lead/);
  await south.texts("ack").andIsTold(/^Acknowledged 1002/);
  await center.room("south-leaders").receives(/Acknowledged: South Zone FMO/);
  await desk("support 1002; meals").andIsTold(/needs support \(meals\)/);
  await desk("pl 3").andIsTold(/Decide on 24-hour cover/);
  await center.message(/^PLANNING LEVEL 3 .* up from 1/).reaches(ROOM, ...OFFICERS);
  await desk("center 24h off").andIsTold("24-hour cover is off.");
  await center.message(/will not be staffed 24 hours/).reaches(ROOM, ...IN_CHAT_FIRST);

  // 1745: every unit but the county's is asked what is not back.
  await until("15T17:45");
  await center.message(/^STATUS CHECK/).reaches(ROOM, ROOM);
  await center.phone("north-fdo").receives(/Not back: E-651 available \(Laramie River Valley\)\./);
  await south.receives(/Not back: E-611 on scene \(Nederland, Caribou Road\); O-1 en route/);
  await center.message(/All are back/).reaches("sulphur-fdo", "park-fdo");
  await center
    .slack("north-fdo")
    .types("/toneout status E-651 at station")
    .andIsTold(/^E-651 in quarters.\nPage 1003 is NOT answered yet/);
  await center.room("dispatch").receives(/^E-651 in quarters/);
  await center
    .slack("north-fdo")
    .types("/toneout 1")
    .andIsTold(/^Acknowledged 1003/);
  for (const officer of [south, park]) await officer.texts("ok").andIsTold(/Evening check-in/);
  await until("15T18:00");
  await center
    .room("dispatch")
    .receives(/outstanding:\nSulphur District: Sulphur FDO, \(970\) 555-0121\nNot back: E-611/);
  await desk("ack 1005 for sulphur-fdo").andIsTold(/for Sulphur FDO/);
  await center.room("dispatch").receives(/^Evening check-in is complete/);

  // Evening: the center may go only once the fire needs nothing, and the county has its crew on the radio.
  await desk("center out").andIsTold(
    /^Still IN service, because:\nO-1 en route.*\n1002 .* needs support \(meals\)\n/,
  );
  await desk("status O-1 on scene");
  await desk("support 1002 over").andIsTold(/no longer needs support/);
  await desk("night 1002; south-lead").andIsTold(/confirm contact on South Repeater/);
  await center
    .phone("south-lead")
    .receives(/your emergency contact is Boulder County Dispatch.* on South Repeater/);
  await center
    .message(/you are the emergency contact for IC South Module Lead.* South Repeater/)
    .reaches("boulder-911", "email:boulder-911");
  await center
    .phone("south-lead")
    .texts("have radio contact")
    .andIsTold(/^Acknowledged .*Night contact/);
  await desk("center out").andIsTold(/NOT CONFIRMED by Boulder County Dispatch/);
  await center
    .phone("boulder-911")
    .texts("ack")
    .andIsTold(/Night contact/);
  await center.room("dispatch").receives(/have both confirmed contact/);
  await desk("oncall night-desk").andIsTold("On call: Night Dispatcher, (970) 555-0109.");
  await center.phone("night-desk").receives(/^You are the on-call dispatcher/);
  await desk("center out").andIsTold(/^Example Dispatch is OUT of service since 18:00. On call: [^\n]*$/);
  await center.message(/is OUT of service, 18:00/).reaches("night-desk", ...OFFICERS);
  await center.message(/Boulder County Dispatch is the emergency contact/).reaches("south-lead", "boulder-911");

  // Night: a report is the duty officer's to respond to, and wakes no dispatcher but the one on call.
  await until("16T01:30");
  await center.restart();
  await center
    .phone("grand-911")
    .texts("smoke Granby; Willow Creek; T2N R76W Sec 7")
    .andIsTold(/^Page 1009/);
  await center.message(/^SMOKE.*FDO responds and tracks resources/s).reaches("sulphur-fdo", "night-desk");
  await center.message(/filed smoke report 1009/).reaches("night-desk");
  await sulphur.texts("ack").andIsTold(/^Acknowledged 1009/);
  await center.phone("night-desk").receives(/^Sulphur FDO acknowledged 1009/);
  await sulphur.texts("status E-681 en route").andIsTold("E-681 en route (Granby, Willow Creek).");
  await sulphur.texts("board sulphur").andIsTold(/out of service.\n.*E-681 en route .*, FDO tracks/);
  await sulphur.texts("status E-681 in quarters").andIsTold("E-681 in quarters.");
  await center.message(/^E-681 /).reaches(ROOM, ROOM);

  // Dawn: nobody is in by 0600.
  await until("16T06:00");
  await center
    .message(/^STAFF THE CENTER: not in service by 06:00, with 1002/)
    .reaches("desk", "slack:desk", "night-desk");
  await desk("center in").andIsTold(
    /Since 18:00:\n01:30 1009 \(Smoke report: Granby.*Now: E-611 O-1 on scene.*E-681 in quarters/s,
  );
  await center.message(/is IN service, 06:00/).reaches(ROOM, ...IN_CHAT_FIRST);
  await center.message(/no longer the emergency contact/).reaches("south-lead", "boulder-911");
  await until("16T07:30");
  await south
    .texts("same")
    .andIsTold(/^Recorded. South Zone \(South Zone FMO\): E-611 O-1 on scene .*; E-471 SQ-1 available/);

  const { body } = await center.api.get("/day");
  expect(body).toMatchObject({ inService: true, onCall: "night-desk", planningLevel: 3 });
  expect(body.units.slice(0, 2)).toMatchObject([
    { id: "north-zone", staffed: null },
    { id: "south-zone", dutyOfficer: "south-fmo", staffed: ["E-611", "E-471", "O-1", "SQ-1"] },
  ]);
});
