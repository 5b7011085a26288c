import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { rewrite } from "../../support/files.ts";
import { play } from "../../support/play.ts";
import { peopleWith, smallCenter } from "../../support/small-center.ts";

const LIST = `Name,Unit,Role,Groups,Cell
Desk,,Dispatcher,,970-555-0100
North FOD,north,Duty Officer,,970-555-0101
Lead,north,,leaders,970-555-0102
FMO,north,,,970-555-0103
`;
const units = [{ id: "north", name: "North Zone", defaultDutyOfficer: "North FOD", backup: ["person:fmo"] }];
const listed = { config: { people: "people.csv", units }, files: { "people.csv": LIST } };

test("a corrected name keeps its id, its duty and the chase of its page", async ({ open }) => {
  const center = await open(listed);
  await play(center, "api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36");
  await rewrite(center, LIST.replace("FOD", "FDO"), "people.csv");
  await play(
    center,
    `-> nobody: .
     api: fdo => North Zone: North FDO
     wait 3m
     -> voice:north-fod: Panorama
     wait 3m
     -> fmo: ^BACKUP NEEDED for North FDO`,
  );
});

test("a removal holds at once, beside a bad row and a refused file, and its page passes on", async ({ open }) => {
  const center = await open(listed);
  const { token } = (await center.api.post("/tokens", { name: "truck", person: "North FOD" })).body;
  await play(center, "api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36\nwait 1m");
  await rewrite(center, { ...smallCenter(), ...listed.config, escalation: { callAfter: 3 } });
  await center.room("dispatch").receives(/REFUSED.*callAfter/s);

  await rewrite(
    center,
    `${LIST.replace(/North FOD.*\n/, "").replace("970-555-0102", "555")}Hire,,,leaders,970-555-0105`,
    "people.csv",
  );
  expect((await center.request("GET", "/api/v1/day", undefined, { authorization: `Bearer ${token}` })).status).toBe(
    401,
  );
  await play(
    center,
    `-> slack:#dispatch: no longer paged: North FOD.\\nNorth FOD was the default duty officer of North Zone.\\nDuty officer for North Zone: FMO from now on
     -> slack:#dispatch: in force, but for these:.*row 3, column Cell: "555"
     -> fmo: ^HANDED OVER to you, unanswered by North FOD
     fmo: ack 1001
     api: page leaders Still here
     -> lead, hire: Still here`,
  );
});

test("the backup is paged on time for a duty officer who has been removed", async ({ open }) => {
  const center = await open({ config: { units: [{ id: "north", backup: ["person:fmo"] }, { id: "agency" }] } });
  await play(center, "api: fdo north fdo\napi: smoke Estes Park; Panorama Peak; T5N R71W Sec 36");
  await center.api.patch("/people/fdo", { active: false });
  await play(
    center,
    `-> slack:#dispatch: no longer paged: North FDO.\\nDuty officer for north: nobody
     wait 6m
     -> fmo: ^BACKUP NEEDED for North FDO`,
  );
});

test("those who have left stay in the history, and dispatch hears once of a change that leaves someone out", async ({
  center,
}) => {
  await play(center, "api: page leaders Before");
  const changes = { fmo: { groups: ["Leaders"] }, rep: { groups: ["leadres"] } };
  const people = peopleWith(changes).filter(({ id }) => id !== "lead");
  await rewrite(center, { ...smallCenter(), people });
  await center.room("dispatch").receives(/no longer paged: Module Lead/);
  await center
    .room("dispatch")
    .receives(/is in force.*Agency Rep is in "leadres", and so is not paged with "leaders"/s);
  await center.standIns.twilio.text("+19705550102", "ack 1001");
  await play(center, "api: who 1001 => no answer: Module Lead\napi: page leaders After\n-> fmo: After");

  await rewrite(center, { ...smallCenter(), people: [{ id: "hire" }, ...people] });
  const { text } = await center.room("dispatch").receives(/hire has no working channel/);
  expect(text).not.toMatch(/leadres/);
});

test("a change from the API outlasts a restart, and reaches another gateway's next page", async ({ open }) => {
  const center = await open();
  await center.api.post("/people", { name: "Seasonal Hire", groups: ["leaders"], sms: "970-555-0105" });
  await center.api.patch("/people/lead", { groups: [] });
  await center.restart();
  await play(center, "api: page leaders First\n-> seasonal-hire: First");

  const [first] = [center.gateway, await center.start()];
  await center.api.patch("/people/fmo", { groups: ["leaders"] });
  await center.gateway.stop();
  center.gateway = first;
  await play(center, "api: page leaders Second\n-> seasonal-hire, fmo: Second");
});
