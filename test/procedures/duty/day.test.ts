import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const ROOM = "slack:#dispatch";

test("a center with no dutyDay hears nothing all day, and can still name a duty officer", async ({ center }) => {
  await center
    .phone("fdo")
    .texts("fdo north lead")
    .andIsTold(/^Module Lead is the duty officer for North Zone/);
  await center.phone("lead").receives(/^You are the duty officer for North Zone/);
  await center
    .phone("lead")
    .texts("yes")
    .andIsTold(/^Acknowledged 1001/);
  await center.room("dispatch").receives(/^Module Lead is the duty officer/);
  await center.dispatcher.runs("commands").andIsTold(/^(?!.*^same )/ms);
  await center.clock.advance("2d");

  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("lead", "desk");
  // A responder has a duty officer's commands for as long as they are one.
  await center
    .phone("lead")
    .texts("fdo North FMO")
    .andIsTold(/^North FMO is the duty officer/);
  await center.message(/the duty officer for North Zone/).reaches("fmo", ROOM);
  await center.phone("fmo").receives(/^HANDED OVER to you, unanswered by Module Lead/);
  await center
    .phone("lead")
    .texts("fdo me")
    .andIsTold(/^Your role may not use FDO/);
  await center.room("dispatch").receives(/wrote: "fdo me"/);
});

test("a duty officer who has left the list gives way to the unit's default", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ mute: {} }) } });
  await center.gateway.operator.db
    .insertInto("dutyOfficers")
    .values({ unitId: "north", personId: "gone", namedAt: new Date() })
    .execute();
  await center.dispatcher.runs("fdo north mute").andIsTold(/has no phone/);
  await center.dispatcher.runs("fdo north rep").andIsTold(/cooperator of another agency/);
  await center.dispatcher.runs("fdo nort lead").andIsTold(/No unit is called "nort". Nearest: north/);
  await center
    .phone("fdo")
    .texts("fdo agency rep")
    .andIsTold(/you do not report for First Agency/);
  await center.dispatcher.runs("fdo").andIsTold("North Zone: North FDO, (970) 555-0101");
});

test("naming a duty officer whose phone is dead is reported at once", async ({ center }) => {
  center.standIns.wire.dead.add("+19705550102");
  await center.dispatcher.runs("fdo north lead").andIsTold(/^Module Lead is the duty officer/);
  await center.phone("fdo").receives(/^Module Lead is the duty officer/);
  await center.clock.advance("3s");
  await center.message(/^PAGING FAILED.*Module Lead/s).reaches(ROOM, "email:paging-failed@example.org");
});

test("a staffing report is taken whole or not at all, and undoes nothing better known", async ({ open }) => {
  const center = await open({ config: { dutyDay: {} }, at: "2026-07-15T08:00-06:00" });
  const run = center.dispatcher.runs;
  await run("same north").andIsTold(/has not reported before/);
  await run("daily E-654").andIsTold(/say which unit/);
  await run("daily north E-654 E-624").andIsTold(/no resource is called "E-624"/);
  await run("daily north E-654; fdo nobody").andIsTold(/nobody is called "nobody"/);
  await run("day").andIsTold(/North Zone \(North FDO\): NOT REPORTED/);

  await run("status E-654 available Pingree Park");
  await center
    .phone("fdo")
    .texts("daily fdo me E-654 E-642; O-3 oos training; note 3 on each")
    .andIsTold(
      /E-654 available \(Pingree Park\); E-642 available; O-3 out of service \(training\). Note: 3 on each$/,
    );
  await run("status E-642 oos pump");
  await center.restart("1d");
  await center.message(/^Evening check-in, /).reaches("fdo");
  await center
    .phone("fdo")
    .texts("Same as yesterday")
    .andIsTold(
      /: E-654 available; E-642 out of service \(pump\); O-3 out of service \(training\).\nIf back.*E-642/,
    );
});

test.for([
  ["spring", "2026-03-07T18:30-07:00", "2026-03-08T16:00:00Z"],
  ["autumn", "2026-10-31T18:30-06:00", "2026-11-01T17:00:00Z"],
])(
  "1000 is the center's own across the %s change, and fires once across restarts",
  async ([, at, due], { open }) => {
    const center = await open({ config: { dutyDay: {} }, at });
    await center.clock.advanceTo(new Date(Date.parse(due) - 60_000).toISOString());
    await center.message(/due by 10:00/).reaches("fdo");
    await center.expectSilence();
    await center.restart("2m");
    await center.message(/^Staffing at 10:01.*NOT REPORTED/s).reaches(ROOM);
    await center.restart("1m");
    await center.clock.advance("1h");
  },
);

test("a center's own times are used, and its mistakes are named", async ({ open }) => {
  const center = await open({ config: { dutyDay: { checkInAt: "16:00", checkInWithin: "5m" } } });
  await center.clock.advance("23m");
  await center.phone("fdo").receives(/All are back.*\n16:00 Reply ACK 1001/);
  await center.room("dispatch").receives(/outstanding:\nNorth Zone/);
  await center.dispatcher.runs("day").andIsTold(/Evening check-in outstanding: North Zone/);

  const dutyDay = { staffingBy: "09:00", emergencyContacts: { nowhere: "desk" } };
  await expect(open({ config: { dutyDay } })).rejects.toThrow(
    /not among the jurisdictions.*not before staffingBy/s,
  );
});
