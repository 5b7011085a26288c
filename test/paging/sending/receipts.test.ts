import { expect } from "vitest";
import { test } from "../../support/center.ts";

const LEAD = "+19705550102";
const LIST_AND_SENDER = ["email:paging-failed@example.org", "slack:#dispatch"];

async function textWithoutReceipts(center) {
  center.standIns.twilio.sendsReceipts = false;
  const { body } = await center.api.post("/pages", { to: ["person:lead"], text: "Call in", urgent: true });
  await center.phone("lead").receives(/Call in/);
  return async () => (await center.page(body.page)).deliveries[0].state;
}

test("a text that Twilio accepts and then cannot deliver has failed, for good", async ({ center }) => {
  const { twilio } = center.standIns;
  const state = await textWithoutReceipts(center);
  expect(await state()).toBe("sent");
  for (const status of ["undelivered", "sent", "undelivered", "queued"])
    await twilio.receipt(twilio.latest(LEAD), status, 30003);
  expect(await state()).toBe("failed");
  await center.clock.advance("3s");
  await center.message(/the phone is off or out of coverage/).reaches(...LIST_AND_SENDER);
  await twilio.receipt(twilio.latest(LEAD), "undelivered", 30003);
  await center.clock.advance("10s");
});

test("receipts out of order never move a delivery backwards", async ({ center }) => {
  const { twilio } = center.standIns;
  const state = await textWithoutReceipts(center);
  for (const status of ["delivered", "sent", "queued", "failed", "delivered"])
    await twilio.receipt(twilio.latest(LEAD), status);
  expect(await state()).toBe("delivered");
});

test("a receipt that comes before the send has returned settles it, and nothing is sent again", async ({
  center,
}) => {
  center.standIns.wire.break("twilio", "hang", 1);
  const { body } = await center.api.post("/pages", { to: ["person:lead"], text: "Call in" });
  await expect
    .poll(async () => (await center.api.get(`/pages/${body.page.id}`)).body.page.deliveries[0].state, {
      timeout: 5000,
    })
    .toBe("delivered");
  // Closing the connection ends the send, with an outcome that is unknown.
  await center.standIns.twilio.close();
  await center.restart("1m");
  await center.message(/Call in/).reaches("lead");
  expect((await center.page(body.page)).deliveries).toMatchObject([{ state: "delivered", attempts: 1 }]);
});

test("a failure whose receipt was lost is found by asking Twilio", async ({ center }) => {
  const { twilio } = center.standIns;
  const state = await textWithoutReceipts(center);
  await center.clock.advance("45s");
  expect(await state()).toBe("sent");
  Object.assign(twilio.latest(LEAD), { status: "undelivered", errorCode: 30007 });
  await center.clock.advance("18s");
  await center.message(/the carrier filtered it/).reaches(...LIST_AND_SENDER);
});
