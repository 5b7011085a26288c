import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { until } from "../support/process.ts";
import { withClient } from "../support/servers.ts";
import { outsidePostgres } from "./postgres.ts";
import { NOT_SENT, random, size, test } from "./rig.ts";

test("a gateway frozen while busy", async ({ rig }) => {
  const freezes = size(10, 1);
  const { url: DATABASE_URL } = await outsidePostgres(rig);
  const [frozen, other] = await Promise.all([rig.start({ DATABASE_URL }), rig.start({ DATABASE_URL })]);
  const holders =
    "select from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory' and granted and state = 'idle in transaction'";
  const holdsTheLock = () => withClient(DATABASE_URL, async (client) => (await client.query(holders)).rowCount > 0);
  const waitsMs = [];

  for (let freeze = 0; freeze < freezes; ) {
    const busy = Array.from({ length: 15 }, () => rig.page(frozen.url));
    await sleep(random(10, 40));
    process.kill(frozen.pid, "SIGSTOP");
    frozen.ready = false;
    try {
      await sleep(100);
      if (!(await holdsTheLock())) continue;
      freeze += 1;
      const started = performance.now();
      expect((await rig.page(other.url)).status).toBe(201);
      waitsMs.push(Math.round(performance.now() - started));
      // It has no second waiter to take the lock and freeze with it.
      expect(
        await withClient(DATABASE_URL, (client) =>
          client.query("select from pg_stat_activity where wait_event = 'advisory'"),
        ),
      ).toMatchObject({ rowCount: 0 });
      expect((await rig.page(other.url)).status).toBe(201);
    } finally {
      process.kill(frozen.pid, "SIGCONT");
      frozen.ready = true;
      await Promise.all(busy);
    }
  }
  for (const refusal of rig.refusals) expect(refusal).toMatchObject(NOT_SENT);
  await rig.verify({ freezes, slowestWaitMs: Math.max(...waitsMs) });
});

test("a read-only database", async ({ rig }) => {
  let pings = 0;
  const monitor = createServer((_request, response) => response.end(String(++pings))).listen(0, "127.0.0.1");
  onTestFinished(() => monitor.close());
  await once(monitor, "listening");
  const { url: DATABASE_URL } = await outsidePostgres(rig);
  const gateway = await rig.start({ DATABASE_URL, HEARTBEAT_URL: `http://127.0.0.1:${monitor.address().port}` });
  const setReadOnly = async (on, readiness) => {
    await withClient(DATABASE_URL, async (client) => {
      await client.query(`alter system set default_transaction_read_only = ${on}`);
      await client.query("select pg_reload_conf()");
    });
    await until(
      async () => (await fetch(`${gateway.url}/readyz`)).status === readiness,
      () => `/readyz never gave ${readiness}`,
    );
  };
  rig.startLoad();
  await rig.morePages(5);
  await until(
    () => pings > 0,
    () => "there was no heartbeat",
  );

  await setReadOnly("on", 503);
  const [pingsBefore, failedBefore] = [pings, gateway.output().split("The audit failed").length];
  expect(await rig.page()).toMatchObject(NOT_SENT);
  for (let text = 0; text < size(20, 3); text++) await rig.text();
  await until(
    () => gateway.output().split("The audit failed").length > failedBefore,
    () => "no beat failed",
  );
  expect(pings).toBe(pingsBefore);

  await setReadOnly("off", 200);
  await rig.morePages(5);
  await rig.stopLoad();
  await rig.verify(await rig.verifyTexts());
});

test("a storm of failed receipts", async ({ rig }) => {
  const { twilio, wire } = rig.standIns;
  const storms = size(10, 1);
  await rig.start();
  const [reportMs, takenFirst] = [[], []];
  for (let storm = 0; storm < storms; storm++) {
    twilio.sendsReceipts = false;
    const texts = [];
    const note = ({ channel, address }) => channel === "sms" && texts.push(twilio.latest(address));
    wire.on("arrival", note);
    while (texts.length < 500) {
      const before = texts.length;
      await rig.page();
      await until(
        () => texts.length >= before + 19,
        () => "the texts did not go",
      );
    }
    wire.off("arrival", note);
    const dead = twilio.sentTo(rig.deadPhone).filter(({ status }) => status === "sent");
    twilio.sendsReceipts = true;

    let taken = 0;
    const receipts = [...texts, ...dead].map((text) =>
      twilio.receipt(text, "undelivered", 30003).then(() => taken++),
    );
    await until(
      () => taken > 0,
      () => "no receipt was taken",
    );
    const started = performance.now();
    expect((await rig.page()).status).toBe(201);
    reportMs.push(Math.round(performance.now() - started));
    takenFirst.push(taken);
    // A receipt that is refused rejects.
    await Promise.all(receipts);
    await rig.verify();
  }
  expect(rig.refusals).toEqual([]);
  await rig.verify({ storms, slowestReportMs: Math.max(...reportMs), mostTakenFirst: Math.max(...takenFirst) });
});

test("texts sent during restarts", async ({ rig }) => {
  const restarts = size(20, 2);
  let gateway = await rig.start();
  let isTexting = true;
  const texting = (async () => {
    while (isTexting) await Promise.all([rig.text(), sleep(random(200, 600))]);
  })();
  for (let restart = 0; restart < restarts; restart++) {
    await sleep(random(500, 1500));
    await gateway.signal(restart % 2 === 0 ? "SIGKILL" : "SIGTERM");
    gateway = await rig.start();
  }
  isTexting = false;
  await texting;
  await rig.verify({ restarts, ...(await rig.verifyTexts()) });
});
