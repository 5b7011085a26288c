import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { chromiumPath } from "../test/support/chromium.ts";
import { median, percentile, spread } from "./figures.ts";
import { crewsOf, serve } from "./toneout.ts";

const [FIRES, RESOURCES, CONSOLES, CREW] = [20, 300, 10, 50];
const [BLOCKS, PAGES_IN_A_BLOCK, CHANGES] = [60, 5, 60];

const range = (length) => Array.from({ length }, (_, i) => i);

const CENTER = {
  people: [
    ...crewsOf([CREW]),
    ...range(CONSOLES).map((i) => ({ id: `desk${i}`, roles: ["dispatcher"], email: `desk${i}@example.org` })),
  ],
  units: range(15).map((i) => ({ id: i ? `unit${i}` : "north", defaultDutyOfficer: `p${i}` })),
  resources: range(RESOURCES).map((i) => ({
    id: `E-${100 + i}`,
    kind: "engine",
    unit: i < 20 ? "north" : `unit${Math.floor(i / 20)}`,
  })),
  map: { anchors: [{ legal: "NE NE Sec 1 T7N R70W", latitude: 40.6103, longitude: -105.1727 }] },
};

/** What ten dispatchers' consoles cost a page on a very bad day, and how soon they show a change. */
export async function tenConsoles(folder, environment, sink, verdict) {
  const gateway = await serve(folder, [CREW], environment, CENTER);
  const { post } = gateway;
  const run = async (text) => {
    const { ok, reply } = await post("/commands", { text });
    if (!ok) throw new Error(reply);
  };
  for (const fire of range(FIRES)) {
    const resources = range(5).map((i) => `E-${100 + fire * 5 + i}`);
    const { page } = await post("/smoke-reports", {
      responseZone: `Crew ${CREW}`,
      location: `Fire ${fire}`,
      legal: `T${1 + fire}N R71W Sec 15`,
      resources,
    });
    for (const i of range(8)) await run(`ack ${page.code} for p${i}`);
  }
  const cookies = [];
  for (const i of range(CONSOLES)) cookies.push(await gateway.signIn(`desk${i}`));

  const watchers = fork(new URL("watchers.ts", import.meta.url), [gateway.url]);
  await once(watchers, "message");
  async function watchedBy(some, work) {
    watchers.send(some);
    await sleep(700);
    await work();
    if (!watchers.connected) throw new Error("The consoles had stopped watching");
  }

  // Each report is closed again, and the next comes at any point of the consoles' half second.
  const timings = { none: [], ten: [] };
  let serial = 0;
  for (let block = -4; block < BLOCKS; block++) {
    for (const [name, some] of Object.entries({ none: [], ten: cookies })) {
      await watchedBy(some, async () => {
        for (const _ of range(PAGES_IN_A_BLOCK)) {
          const mark = `Ridge${++serial}x`;
          let filing: Promise<ArrayBuffer>;
          const { last } = await sink.time(CREW, mark, () => {
            filing = gateway.page(CREW, mark);
            return filing;
          });
          if (block >= 0) timings[name].push(last);
          await run(`close ${JSON.parse(Buffer.from(await filing).toString()).page.code} false alarm`);
          await sleep(100 + Math.random() * 500);
        }
      });
    }
  }
  console.log(`With ${FIRES} open fires and ${RESOURCES} resources, the last of ${CREW} texts:`);
  for (const [name, all] of Object.entries(timings))
    console.log(`  ${name} watching: ${spread(all)}, p90 ${percentile(all, 0.9).toFixed(1)} ms`);
  verdict("the median, against none", median(timings.ten) / median(timings.none), 1.1);
  verdict("p90, against none", percentile(timings.ten, 0.9) / percentile(timings.none, 0.9), 1.1);

  if (chromiumPath)
    await watchedBy(cookies.slice(1), async () => {
      const delays = await untilShown(await gateway.linkOf("desk0"), run);
      console.log(`From a status being sent to Chromium showing it, beside nine other consoles: ${spread(delays)}`);
      verdict("the slowest", Math.max(...delays), 1000, " ms");
    });
  else console.log("Chromium is not installed, so the time to show a change was not measured.");
  watchers.kill();
  await gateway.stop();
}

async function untilShown(link, run) {
  const browser = await chromium.launch({
    executablePath: chromiumPath,
    args: ["--disable-background-networking"],
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
  await page.goto(link);
  await page.getByText(`of ${RESOURCES} available`).waitFor();
  const delays = [];
  for (const i of range(CHANGES)) {
    await sleep(300 + Math.random() * 500);
    const started = performance.now();
    const shown = page.evaluate(async (count) => {
      while (document.querySelectorAll(".tile.out-of-service").length < count)
        await new Promise(requestAnimationFrame);
    }, i + 1);
    await Promise.all([run(`status E-${300 + i} out of service`), shown]);
    delays.push(performance.now() - started);
  }
  await browser.close();
  return delays;
}
