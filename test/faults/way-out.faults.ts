import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { EXTRAS } from "../../adapters/sandbox/stand-ins/index.ts";
import { PROVIDERS } from "../../adapters/sandbox/stand-ins/wire.ts";
import { embeddedServer, until } from "../support/process.ts";
import { hasRedis, startRedis } from "../support/redis.ts";
import { withClient } from "../support/servers.ts";
import { outsidePostgres, signalPostgres } from "./postgres.ts";
import { NOT_SENT, random, size, test } from "./rig.ts";

const USUAL = PROVIDERS.filter((provider) => !EXTRAS.includes(provider));
const withEveryProvider = test.extend({ extras: async ({ task: _ }, use) => use(EXTRAS) });

test("kill -9 at random moments", async ({ rig }) => {
  const kills = size(100, 4);
  const resumeMs = [];
  let gateway = await rig.start();
  rig.startLoad();
  await rig.morePages(1);
  for (let kill = 0; kill < kills; kill++) {
    await sleep(random(0, 1000));
    await gateway.signal("SIGKILL");
    if (kill % 10 === 3) {
      const starting = await rig.launch();
      await sleep(random(0, 1500));
      await starting.signal("SIGKILL");
    }
    await sleep(100);
    const restartedAt = Date.now();
    gateway = await rig.start();
    await until(
      () => rig.lastArrivalAt > restartedAt,
      () => "sending did not resume",
    );
    resumeMs.push(Date.now() - restartedAt);
  }
  await rig.verify({ kills, slowestResumeMs: Math.max(...resumeMs) });
});

test("the built-in PostgreSQL killed", async ({ rig }) => {
  const kills = size(10, 2);
  await rig.start();
  rig.startLoad();
  for (let kill = 0; kill < kills; kill++) {
    await rig.morePages(5);
    await sleep(random(0, 200));
    const { pid } = embeddedServer(rig.dataDir);
    if (kill % 2 === 0) signalPostgres(pid, "SIGKILL");
    else process.kill(pid, "SIGKILL");
    await until(
      () => (embeddedServer(rig.dataDir)?.pid ?? pid) !== pid,
      () => "it was not restarted",
    );
  }
  await rig.morePages(5);
  for (const refusal of rig.refusals) expect(refusal).toMatchObject(NOT_SENT);
  await rig.verify({ kills });
});

test("an outside PostgreSQL killed, and later frozen", async ({ rig }) => {
  const postgres = await outsidePostgres(rig);
  await rig.start({ DATABASE_URL: postgres.url });
  rig.startLoad();
  await rig.morePages(5);

  signalPostgres(postgres.pid(), "SIGKILL");
  await sleep(size(15_000, 1000));
  expect(await rig.page()).toMatchObject(NOT_SENT);
  const slowestWhenDownMs = Math.max(...rig.refusals.map(({ ms }) => ms));
  await postgres.start();
  await rig.morePages(5);

  signalPostgres(postgres.pid(), "SIGSTOP");
  const whenFrozen = await rig.page().finally(() => signalPostgres(postgres.pid(), "SIGCONT"));
  expect(whenFrozen).toMatchObject(NOT_SENT);
  await rig.morePages(5);
  await rig.verify({ slowestWhenDownMs, slowestWhenFrozenMs: Math.max(...rig.refusals.map(({ ms }) => ms)) });
});

test.skipIf(!hasRedis)("Redis flushed, and down for a minute", async ({ rig }) => {
  let redis = await startRedis();
  onTestFinished(() => redis.kill());
  await rig.start({ REDIS_URL: redis.url });
  rig.startLoad();
  for (let flush = 0; flush < size(20, 3); flush++) {
    await sleep(random(0, 400));
    execFileSync("redis-cli", ["-p", String(redis.port), "flushall"]);
  }
  await redis.kill();
  await sleep(size(60_000, 2000));
  await rig.verify({ redis: "still down" });

  redis = await startRedis(redis.port);
  rig.startLoad();
  await rig.morePages(10);
  const queueIsUp = async () =>
    /^toneout_queue_up 1/m.test(await (await fetch(`${rig.gateways[0].url}/metrics`)).text());
  await until(queueIsUp, () => "the queue was not taken up again");
  expect(await rig.verify()).toMatchObject({ repeats: 0 });
  expect(rig.refusals).toEqual([]);
});

test("each provider gives 500, 429, a reset, and accepts and hangs", async ({ rig }) => {
  await rig.start();
  rig.startLoad();
  for (const fault of ["error", "rate-limit", "reset", "hang"]) {
    for (const provider of USUAL) rig.standIns.wire.break(provider, fault, size(20, 2));
    await until(
      () => USUAL.every((provider) => !rig.standIns.wire.isBroken(provider)),
      () => `${fault} was not met`,
      120_000,
    );
  }
  expect((await rig.verify()).inDoubt).toBeGreaterThan(0);
});

withEveryProvider("each provider down in turn, the standby too", async ({ rig }) => {
  const { wire } = rig.standIns;
  await rig.start();
  rig.startLoad();
  for (const fault of size(["error", "reset", "bad-token"], ["error"])) {
    for (const provider of PROVIDERS) {
      await rig.morePages(1);
      wire.break(provider, fault);
      await rig.morePages(size(10, 3));
      const latest = [...rig.accepted.keys()].at(-1);
      await until(
        () => rig.count(`${latest} sms ${rig.dutyOfficersPhone}`) > 0,
        () => `no text came while ${provider} was down`,
      );
      wire.mend(provider);
    }
  }
  await rig.verify();
  for (const text of rig.accepted.keys())
    await until(
      () => rig.count(`${text} webhook siren`) === 1,
      () => `${text} never reached the webhook`,
      120_000,
    );
});

test.skipIf(!hasRedis)("three processes on one PostgreSQL and one Redis", async ({ rig }) => {
  const [postgres, redis] = [await outsidePostgres(rig), await startRedis()];
  onTestFinished(() => redis.kill());
  rig.configure({ callAfter: "1s", pagingFailedAfter: "3h" });
  const [first] = await Promise.all(
    [1, 2, 3].map(() => rig.start({ DATABASE_URL: postgres.url, REDIS_URL: redis.url })),
  );
  const rows = (text) => withClient(postgres.url, async (client) => (await client.query(text)).rows);
  const eachCalledOnce = async () => {
    await rig.stopLoad();
    await until(
      async () => (await rows("select from deadlines where kind = 'page.call'")).length === 0,
      () => "calls are still due",
    );
    const calls =
      "select count(d.id)::int as calls from pages p left join deliveries d on d.page_id = p.id and channel = 'voice'";
    expect(
      await rows(`select distinct calls from (${calls} where code is not null group by p.id) as each`),
    ).toEqual([{ calls: 1 }]);
  };

  rig.startLoad();
  await rig.morePages(size(200, 15));
  await eachCalledOnce();
  expect(await rig.verify({ killed: 0 })).toMatchObject({ repeats: 0, inDoubt: 0 });

  rig.startLoad();
  await rig.morePages(size(50, 5));
  await first.signal("SIGKILL");
  await rig.morePages(size(50, 5));
  await eachCalledOnce();
  await rig.verify({ killed: 1 });
});

test("SIGTERM drains, and then stops the database", async ({ rig }) => {
  for (let stop = 0; stop < size(10, 1); stop++) {
    const gateway = await rig.start();
    await Promise.all(Array.from({ length: 10 }, () => rig.page()));
    expect(await gateway.signal("SIGTERM")).toBe(0);
    expect(embeddedServer(rig.dataDir)).toBeUndefined();
  }
  await rig.start();
  expect(await rig.verify()).toMatchObject({ repeats: 0, inDoubt: 0 });
});
