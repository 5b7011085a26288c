import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { smallCenter } from "../../support/small-center.ts";

const resources = [
  ...smallCenter().resources,
  { id: "E-651", kind: "engine", unit: "north" },
  { id: "E-161", kind: "engine", unit: "agency" },
];

async function statuses(center) {
  const { body } = await center.api.get("/resources");
  return Object.fromEntries(body.resources.map(({ id, status }) => [id, status]));
}

test("people status their own unit's resources, all or none, and it is logged", async ({ open }) => {
  const center = await open({ config: { resources } });
  const lead = center.phone("lead");
  await lead.texts("status e654 Engine 642 enroute").andIsTold("E-654 E-642 en route.");
  await center.room("dispatch").receives("E-654 E-642 en route\nFrom Module Lead, 15:42");
  await lead.texts("status O-3 E-645 on scene").andIsTold(/no resource is called "E-645". Nearest: E-6/);
  await lead.texts("status O-3 E-161 oos").andIsTold(/E-161 belongs to First Agency/);
  await center.dispatcher.runs("status E-161 oos").andIsTold("E-161 out of service.");
  await lead.texts("status E-651 available Laramie River Valley").andIsTold(/^Nothing is done yet. Reply 1/);
  await center.room("dispatch").receives(/wrote: "status E-651/);
  await lead.texts("yes").andIsTold(/available \(Laramie River Valley\)/);
  await center
    .room("dispatch")
    .receives("Check-in: E-651 available (Laramie River Valley). From Module Lead, 15:42");

  expect((await center.api.get("/resources")).body.resources).toMatchObject([
    { id: "E-654", status: "en-route", availability: "local", since: "2026-07-15T21:42:00.000Z" },
    { id: "E-642", status: "en-route" },
    { id: "O-3", status: "available", since: null },
    { id: "E-651", status: "available", place: "Laramie River Valley" },
    { id: "E-161", status: "out-of-service", availability: "unavailable" },
  ]);
  const log = await center.gateway.operator.db
    .selectFrom("log")
    .selectAll()
    .where("subject", "=", "E-654")
    .execute();
  expect(log).toMatchObject([{ actorId: "lead", via: "sms", at: center.clock.now(), text: "E-654 en route" }]);
});

test("a radio call needs no STATUS before it, and ALL BACK moves only those that were coming home", async ({
  center,
}) => {
  const lead = center.phone("lead");
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await lead.texts("E-654 en route").andIsTold(/^E-654 en route.*\nAcknowledged 1001/);
  await center.room("dispatch").receives(/^E-654 en route/);
  await lead
    .texts("E-654 on scene, need air support")
    .andIsTold(/^E-654 on scene .*: need air support\.\nSize-up recorded/);
  await center.message(/^SIZE-UP 1001 .*: need air support\nE-654 on scene/).reaches("fdo", "slack:#dispatch");

  await lead.texts("e642 and O-3 returning").andIsTold("E-642 O-3 returning.");
  await lead
    .texts("All back")
    .andIsTold(/^E-642 O-3 in quarters\. NOT changed: E-654 on scene.*STATUS E-654 IN QUARTERS$/);
  await lead.texts("E-654 RTB").andIsTold("E-654 returning.");
  await lead.texts("status all in quarters").andIsTold("E-654 in quarters. All are back.");
  await center.message(/ returning\nFrom Module Lead/).reaches("slack:#dispatch", "slack:#dispatch");
  await center.message(/ in quarters\nFrom Module Lead/).reaches("slack:#dispatch", "slack:#dispatch");
});

test("the board is short by text and a table elsewhere, and a cooperator sees only their own", async ({ open }) => {
  const center = await open({ config: { resources } });
  await center.dispatcher.runs("status E-642 on scene Bald Mountain");
  await center
    .phone("lead")
    .texts("board north")
    .andIsTold("North Zone (North FDO): E-642 on scene (Bald Mountain); E-654 O-3 E-651 available");
  await center.dispatcher.runs("board").andIsTold(/^E-642 +engine 6 +on scene +15:42 +center +Bald Mountain$/m);

  const rep = center.phone("rep");
  await rep.texts("board").andIsTold("First Agency: E-161 available");
  await rep.texts("board north").andIsTold('No unit is called "north". Nearest: agency.');
  await rep.texts("status E-642").andIsTold('Nothing changed: no resource is called "E-642". Nearest: E-161.');
});

test("a smoke report dispatches whom a person names, and warns of those that cannot go", async ({ open }) => {
  const center = await open({ config: { resources } });
  await center.dispatcher.runs("status E-642 oos pump");
  const { warnings } = await center.dispatcher.files({ resources: ["engine 654", "E-642", "E-9"] });
  await center
    .message(/IA Resources: engine 654 E-642 .NOT AVAILABLE: out of service. E-9\n/)
    .reaches("fdo", "lead", "desk");
  expect(warnings).toEqual([
    "E-642 is out of service (pump). Available engine: E-651 E-161.",
    "Not on the board, so paged but not tracked: E-9.",
  ]);
  expect(await statuses(center)).toMatchObject({ "E-654": "dispatched", "E-642": "out-of-service" });

  const second = await center.dispatcher.files({ location: "Storm Mountain", resources: ["E-654"] });
  await center.message(/Storm Mountain/).reaches("fdo", "lead", "desk");
  expect(second.warnings).toEqual([
    expect.stringMatching(/^E-654 is already dispatched \(.*Panorama Peak\)/),
    expect.stringMatching(/^Possible duplicate/),
  ]);
  await center.dispatcher
    .runs("status E-654 en route 1002")
    .andIsTold("E-654 en route (Estes Park, Storm Mountain).");
  await center.message(/^1001 .*E-654 is no longer on it: en route/).reaches("fdo");
});

test.for([{ resources: [] }, { fromCounty: true }])(
  "%o only recommends, until a person commits",
  async (how, { center }) => {
    await center.dispatcher.files(how);
    await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
    expect(Object.values(await statuses(center))).toEqual(["available", "available", "available"]);
    await center.dispatcher.runs("status O-3").andIsTold("O-3 recommended and held for 1001.");
    await center.dispatcher.runs("status O-3 dispatched").andIsTold("O-3 dispatched (Estes Park, Panorama Peak).");
  },
);

test("tracking is handed over with both sides told, and comes back when the trip ends", async ({ center }) => {
  await center.dispatcher.runs("status E-654 returning");
  await center.phone("lead").texts("track e654 back on pavement").andIsTold("North FDO now tracks E-654.");
  await center.message(/^North FDO now tracks E-654 returning: back on pavement/).reaches("fdo", "slack:#dispatch");
  await center
    .phone("fdo")
    .texts("board")
    .andIsTold(/E-654 returning, FDO tracks/);
  await center.dispatcher.runs("track E-654 center").andIsTold("Test Dispatch now tracks E-654.");
  await center.phone("fdo").receives(/^Test Dispatch now tracks E-654/);

  await center.dispatcher.runs("track E-654 fdo");
  await center.phone("fdo").receives(/^North FDO now tracks E-654/);
  await center.dispatcher.runs("status E-654 in quarters");
  expect((await center.api.get("/resources")).body.resources[0].trackedBy).toBe("center");
});
