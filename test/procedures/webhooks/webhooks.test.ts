import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { INLAND } from "../modes/setup.ts";

const listening = (events?, more = {}) => ({
  extras: ["webhook"],
  config: ({ webhook }) => ({ webhooks: [{ url: `${webhook.url}?key=hidden`, events }], ...more }),
});

async function events(center) {
  await center.settle();
  return center.transcript.takeAll(/^\{"type"/).map(({ text }) => JSON.parse(text));
}

test("another system hears of a page, an answer, a status, an incident and a mode", async ({ open }) => {
  const center = await open(
    listening(undefined, { resources: [{ id: "E-654", kind: "engine", unit: "north" }], weatherZones: [INLAND] }),
  );
  const byType = async () => Object.fromEntries((await events(center)).map(({ type, data }) => [type, data]));
  await center.dispatcher.files({ resources: ["E-654"], remarks: 'lines "down"' });
  expect(await byType()).toMatchObject({
    "page.sent": {
      page: { code: "1001", kind: "smoke-report", urgent: true, text: expect.stringContaining('lines "down"') },
    },
    "incident.changed": { change: "opened", incident: { code: 1001, stage: "reported" } },
    "resource.statused": { was: "available", resource: { id: "E-654", status: "dispatched", incident: 1001 } },
  });
  await center.phone("fdo").texts("ack 1001; gate is locked");
  expect(await byType()).toMatchObject({
    "page.answered": { answer: { person: "fdo", verdict: "ack", note: "gate is locked" } },
  });
  await center.dispatcher.runs("name 1001 Panorama");
  expect(await byType()).toMatchObject({ "incident.changed": { incident: { name: "Panorama" } } });
  await center.dispatcher.runs(`mode ${INLAND.id} high`);
  expect(await byType()).toMatchObject({
    "mode.changed": { zone: { id: INLAND.id }, mode: "high", was: "normal" },
  });
  center.transcript.takeAll(/./);
});

test("it gets only what it asks for, through an outage and a restart, and dispatch hears meanwhile", async ({
  open,
}) => {
  const center = await open(listening(["pages"]));
  center.standIns.webhook.status = 302;
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/^Acknowledged/);
  await center.clock.advance("80s");
  expect((await center.pagingFailed.receives(/Webhook page.sent.*refused it .HTTP 302/s)).text).not.toContain(
    "hidden",
  );
  await center.room("dispatch").receives(/^PAGING FAILED for "Webhook page.sent: 1001/);
  center.standIns.webhook.status = undefined;
  await center.restart("15s");
  expect(await events(center)).toMatchObject([{ type: "page.sent", timestamp: "2026-07-15T21:42:00.000Z" }]);
});

test("one that says it is gone is sent no more", async ({ open }) => {
  const center = await open(listening("pages"));
  center.standIns.webhook.status = 410;
  await center.dispatcher.runs("page lead First");
  await center.message(/First/).reaches("lead");
  center.standIns.webhook.status = undefined;
  await center.dispatcher.runs("page lead Second");
  await center.message(/Second/).reaches("lead");
  await center.clock.advance("16h");
  await center.pagingFailed.receives(/asked for no more .HTTP 410/);
});
