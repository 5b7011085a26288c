import { expect } from "vitest";
import { requirePlain } from "../../../src/conversation/remarks.ts";
import { readConfirmation, readStaging } from "../../../src/procedures/incidents/reading.ts";
import { test } from "../../support/center.ts";

const REMARKS = [
  "close out the gate when you leave",
  "name of the caller is unknown",
  "law enforcement is on scene",
  "strike team just arrived",
  "fast attack not needed",
  "relieved to hear that",
  "staging 1 mile up the road",
  "confirm fire location please",
  "recall not needed",
  "recall that we had this last year",
  "recall E-2",
  "backfill not needed",
  "exception denied",
];

test("a sentence that begins with a command's word pages nobody", async ({ open }) => {
  const center = await open({ example: "foothills" });
  const paged = ["county-fdo", "captain", "desk", "ems", "sheriff-team", "sergeant"];
  await center.dispatcher
    .runs("smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31")
    .andIsTold(/\nNext: is it a fire\? CONFIRM 1001/);
  await center.message(/^SMOKE REPORT/).reaches(...paged);
  for (const remark of REMARKS)
    await center.dispatcher.runs(remark).andIsTold(/^(?:Nothing|NOT SENT|1001 is still open)/);
  await center.expectSilence();

  await center.dispatcher.runs("name it Nugget").andIsTold(/^1001 is named Nugget\./);
  await center.message(/the new name/).reaches("slack:#dispatch");
});

test("on my way answers a call-out, and nothing else", async ({ open }) => {
  const center = await open({ example: "foothills" });
  await center
    .phone("ff-1")
    .texts("on my way")
    .andIsTold(/^Nothing was recorded/);
  await center.room("dispatch").receives(/wrote: "on my way"/);
  await center.dispatcher.runs("recall 2 firefighters");
  await center.message(/^SHIFT RECALL/).reaches("ff-1", "ff-2", "ff-3", "ff-4");
  await center
    .phone("ff-1")
    .texts("I can be there in 20")
    .andIsTold(/^Recorded as AVAILABLE, arriving 16:02/);
  await center.room("dispatch").receives(/1 of 2 available/);
});

test("orders that look like remarks are still orders", () => {
  const orders = ["No Name Fire", "is needed at the fork", "Island Lake", "Notch Mountain", "type 3 engines"];
  const op = { actor: { via: "sms" }, now: new Date(), center: { timeZone: "America/Denver" } };
  for (const order of orders) expect(() => requirePlain(op, order, "order it"), order).not.toThrow();
  expect(readStaging("1 mile marker 12").place).toBe("mile marker 12");
  expect(readConfirmation("fire, size 2 acres").confirmed).toBe("fire");
});
