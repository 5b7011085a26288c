import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { allButTheBad } from "../../src/kernel/operations/batches.ts";
import { Door } from "../../src/kernel/operations/door.ts";
import { latestLogId } from "../../src/kernel/operations/log.ts";
import { test } from "../support/center.ts";
import { withClient } from "../support/servers.ts";
import { peopleWith } from "../support/small-center.ts";

const outage = new Error("Connection terminated unexpectedly");
const crew = (size) =>
  Object.fromEntries(
    Array.from({ length: size }, (_, i) => [
      `p${i}`,
      { groups: ["crew"], sms: `+1${201 + Math.floor(i / 100)}55501${String(i % 100).padStart(2, "0")}` },
    ]),
  );

test("people go first, then deadlines, receipts and strangers, each in the order that they came", async () => {
  const door = new Door();
  const order = [];
  const turns = ["receipts", "strangers", "receipts", "deadlines", "people", "people"];
  await Promise.all(turns.map((precedence, index) => door.pass(precedence, async () => order.push(index))));
  expect(order).toEqual([0, 4, 5, 3, 2, 1]);
});

test("those who waited through an outage hear of it together, and a mistake is only its maker's", async () => {
  const door = new Door();
  const failing = (error) => door.pass("people", () => sleep(1100).then(() => Promise.reject(error)));
  const passing = () => door.pass("receipts", async () => "done");
  const results = async (...turns) => (await Promise.allSettled(turns)).map(({ value, reason }) => value ?? reason);
  expect(await results(failing(outage), passing())).toEqual([outage, outage]);
  const mistake = new Error("No such thing");
  expect(await results(failing(mistake), passing())).toEqual([mistake, "done"]);
});

test("a batch is split until only the bad items are left, but not for an outage", async () => {
  const done = [];
  const bad = await allButTheBad([1, 2, 3, 4, 5, 6, 7], async (some) => {
    if (some.some((item) => item % 3 === 0)) throw new Error("Bad");
    done.push(...some);
  });
  expect([done, [...bad.keys()]]).toEqual([
    [1, 2, 4, 5, 7],
    [3, 6],
  ]);
  await expect(allButTheBad([1, 2], () => Promise.reject(outage))).rejects.toBe(outage);
});

test("500 failed receipts at once are all taken, with one waiter on the lock and a report ahead of them", async ({
  open,
}) => {
  const center = await open({ config: { people: peopleWith(crew(500)) } });
  const { twilio } = center.standIns;
  twilio.sendsReceipts = false;
  const { page } = (await center.api.post("/pages", { to: "crew", text: "Call in", urgent: true })).body;
  await center.settle();

  // The lock is held until all have come, so that the order does not depend on this machine's speed.
  let taken = 0;
  const { inbox } = center.gateway;
  const [storm, takenBeforeReport] = await withClient(center.environment.DATABASE_URL, async (holder) => {
    await holder.query("select pg_advisory_lock(hashtext('toneout.operate'))");
    const ids = await center.sql("select id::int from deliveries");
    const storm = ids.map(({ id }) =>
      inbox.receipt({ deliveryId: id, attempt: 1, state: "failed", reason: "gone" }).then(() => taken++),
    );
    const report = inbox
      .message({ channel: "sms", from: "+19705550100", id: "SM1" }, "smoke Estes Park; Panorama Peak")
      .then(() => taken);
    const waiters = `select from pg_locks where not granted and database = (select oid from pg_database where datname = current_database())`;
    await expect.poll(() => center.sql(waiters)).toHaveLength(1);
    return [storm, report];
  });
  expect(await takenBeforeReport).toBeLessThanOrEqual(50);
  await Promise.all(storm);
  expect((await center.page(page)).deliveries.map(({ state }) => state)).toEqual(Array(500).fill("failed"));
  await center.phone("fdo").receives(/^SMOKE REPORT/);
  center.transcript.takeAll(/./);
});

test("a receipt that cannot be stored is refused alone", async ({ center }) => {
  center.standIns.twilio.sendsReceipts = false;
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  const receipts = [1, 1e30, 2, 3].map((deliveryId) =>
    center.gateway.inbox.receipt({ deliveryId, attempt: 1, state: "delivered" }),
  );
  expect((await Promise.allSettled(receipts)).map(({ status }) => status)).toEqual([
    "fulfilled",
    "rejected",
    "fulfilled",
    "fulfilled",
  ]);
  expect((await center.page(page)).deliveries).toMatchObject(Array(3).fill({ state: "delivered" }));
});

test.for([
  ["holds a NUL", "select", /put it off \(HTTP 400 bad\)/],
  ["cannot be stored at all", "alter table deliveries add check (reason not like '%bad%')", /could not be stored/],
])("a provider's error that %s stops no retry", async ([, sabotage, reason], { center }) => {
  await center.sql(sabotage);
  // No stand-in's refusal reaches a reason with its NUL, so this one is put in at the channel.
  const sms = center.gateway.operator.services.channels.find(({ name }) => name === "sms");
  const { send } = sms;
  sms.send = async () => ({ kind: "retry", reason: "put it off (HTTP 400 b\0ad)" });
  const { page } = await center.dispatcher.files();
  expect((await center.page(page)).deliveries).toMatchObject(
    Array(3).fill({ state: "queued", reason: expect.stringMatching(reason) }),
  );
  sms.send = send;
  await center.clock.advance("1s");
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test("an abandoned send that cannot be taken up holds up no other", async ({ center }) => {
  center.standIns.wire.break("twilio", "rate-limit");
  const { page } = await center.dispatcher.files();
  await center.settle();
  await center.sql(`alter table deliveries add constraint broken check (recipient_id <> 'fdo' or doubts = 0);
    update deliveries set state = 'sending', lease_until = now()`);
  await expect
    .poll(() => center.sql("select recipient_id from deliveries where state = 'sending'"), { timeout: 10_000 })
    .toEqual([{ recipient_id: "fdo" }]);
  await center.sql("alter table deliveries drop constraint broken");
  center.standIns.wire.mend("twilio");
  await center.clock.advance("1s");
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  expect((await center.page(page)).deliveries).toMatchObject(Array(3).fill({ inDoubt: 1 }));
});

test("a reading that gives way waits for an operation, and not for ever", async ({ center }) => {
  const { operator } = center.gateway;
  const order = [];
  await operator.operate(operator.self, async () => {
    const reading = operator.inspectUnhurried(operator.self, async (op) => {
      order.push("begun");
      await latestLogId(op);
    });
    await nextTurn();
    order.push("operating");
    await reading;
    order.push("read");
  });
  expect(order).toEqual(["operating", "begun", "read"]);
});
