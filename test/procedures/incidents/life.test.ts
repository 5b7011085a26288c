import { expect } from "vitest";
import { API_TOKEN } from "../../../src/center/actors.ts";
import { anyIncidentOpen } from "../../../src/procedures/incidents/store.ts";
import { test } from "../../support/center.ts";

const PAGED = ["fdo", "lead", "desk"];
const ROOM = "slack:#dispatch";
const TOLD = ["fdo", "lead", ROOM];

async function file(center, changes = {}) {
  const filed = await center.dispatcher.files({ resources: [], ...changes });
  await center.message(/^SMOKE REPORT/).reaches(...PAGED);
  return filed.warnings.filter((warning) => /duplicate/.test(warning));
}

test("a second report nearby is paged, pointed out, and can be merged", async ({ center }) => {
  expect(await file(center, { resources: ["E-654"] })).toEqual([]);
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/^Acknowledged 1001/);
  expect(await file(center, { location: "The saddle", legal: "T4N R71W Sec 1", resources: ["E-642"] })).toEqual([
    "Possible duplicate of 1001 (Estes Park, Panorama Peak), reported 15:42. If so: MERGE 1002 1001",
  ]);
  await center.dispatcher.runs("name 1002 Saddle");
  await center.message(/the new name/).reaches(ROOM);

  await center.dispatcher.runs("merge 1002 into 1001").andIsTold("Merged 1002 into 1001 (Saddle). Told 2 others.");
  await center.message(/report 1002 .* is the same fire/).reaches(...TOLD);
  await center.dispatcher
    .runs("incident 1002")
    .andIsTold(/^1001 Saddle.*\nAlso reported as 1002\nE-654 E-642 dispatched$/);
  await center.dispatcher.runs("merge 1001 1002").andIsTold(/both are already 1001/);
  expect((await center.api.get("/incidents")).body.incidents).toMatchObject([{ code: 1001, stage: "reported" }]);

  // The duty officer has answered for this fire, so the second page is not chased.
  await center.clock.advance("121m");
  expect(await file(center)).toEqual([]);
});

test("closing stops the chase, tells those paged, and releases the center", async ({ open }) => {
  const center = await open({ config: { dutyDay: {} } });
  const isAnyOpen = () => center.gateway.operator.inspect(API_TOKEN, (op) => anyIncidentOpen(op));
  await file(center, { resources: ["E-654"] });
  await center.dispatcher.runs("support 1001; night operations");
  await center.dispatcher.runs("close").andIsTold(/^1001 is still open/);
  await center.dispatcher.runs("close out of control").andIsTold(/^Nothing is done yet/);
  await center.dispatcher.runs("close false alarm 1002").andIsTold(/there is no incident 1002/);
  expect(await isAnyOpen()).toBe(true);

  await center
    .phone("fdo")
    .texts("close UTL searched an hour")
    .andIsTold(/^Closed 1001.*\n.*STATUS E-654 RETURNING$/);
  await center.message(/^CLOSED 1001 .*: unable to locate \(searched an hour\)/).reaches("lead", ROOM);
  await center.dispatcher.runs("support").andIsTold("No incident needs support.");
  await center.dispatcher.runs("confirm 1001 fire").andIsTold(/is closed. To undo that: REOPEN 1001/);
  expect(await isAnyOpen()).toBe(false);
  await center.clock.advance("10m");

  await center.dispatcher.runs("reopen 1001 smoke again").andIsTold(/is open again/);
  await center.message(/REOPENED: smoke again/).reaches(...TOLD);
  expect((await center.api.get("/incidents/1009/timeline")).status).toBe(404);
});

test("a request for which the center lists nobody goes to dispatch", async ({ open }) => {
  const center = await open({ config: { incidents: {} } });
  await file(center);
  await center
    .phone("fdo")
    .texts("law road closure Hwy 36")
    .andIsTold(/^NOT SENT: this center lists nobody/);
  await center.room("dispatch").receives(/wrote: "law road closure Hwy 36"/);
});
