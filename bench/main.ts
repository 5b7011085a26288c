// npm run bench [speed] [history] [pacing] [overtaking] [standby] [memory] [receipts] [answers] [seasons] [consoles] [map].
// The method is in docs/guarantees.md, and for the map in docs/map.md.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startStandIns } from "../adapters/sandbox/stand-ins/index.ts";
import { countSegments } from "../src/kernel/wording/gsm.ts";
import { until } from "../test/support/process.ts";
import { scratchFolder } from "../test/support/scratch.ts";
import { withClient } from "../test/support/servers.ts";
import { startAlertmanager } from "./alertmanager.ts";
import { tenConsoles } from "./consoles.ts";
import { behindReceipts, everyoneAnswers } from "./crowds.ts";
import { median, percentile, spread } from "./figures.ts";
import { statewideMap } from "./map.ts";
import { tenSeasons } from "./seasons.ts";
import { startSink } from "./sink.ts";
import { phoneOf, serve } from "./toneout.ts";

const WARM_UP_ROUNDS = 10;
const ROUNDS = { 50: 100, 500: 50, 5000: 10 };

const folder = scratchFolder();
const sink = await startSink();
const toSink = {
  TWILIO_API_URL: sink.url,
  TWILIO_ACCOUNT_SID: "AC0",
  TWILIO_AUTH_TOKEN: "bench",
  TWILIO_FROM: "+19705550190",
};
const UNPACED = { TWILIO_SEGMENTS_PER_SECOND: "1000000" };
const unpacedToSink = { ...toSink, ...UNPACED };

let serial = 0;
const verdict = (what, figure, target, unit = "x") =>
  console.log(
    `  ${what}: ${figure.toFixed(2)}${unit}, target ${target}${unit}: ${figure <= target ? "met" : "MISSED"}`,
  );

/** Pages `size` recipients through each sender in turn, round after round, and gives each one's median to the last. */
async function race(size, senders) {
  const runs = Object.fromEntries(Object.keys(senders).map((name) => [name, []]));
  for (let round = size > 500 ? -1 : -WARM_UP_ROUNDS; round < ROUNDS[size]; round++) {
    for (const [name, sender] of Object.entries(senders)) {
      const mark = `Ridge${++serial}x`;
      const run = await sink.time(size, mark, () => sender.page(size, mark));
      if (round >= 0) runs[name].push({ first: run.first, last: run.last });
      await sleep(60 + size / 10);
    }
  }
  return Object.entries(runs).map(([name, timings]) => {
    const [first, last] = [timings.map((run) => run.first), timings.map((run) => run.last)];
    console.log(`${name}, ${size} recipients: first ${spread(first)}; last ${spread(last)}`);
    return median(last);
  });
}

const benchmarks = {
  async speed() {
    const Toneout = await serve(join(folder, "speed"), [50, 500, 5000], unpacedToSink);
    const Alertmanager = await startAlertmanager(folder, sink.url, [50, 500]);
    if (!Alertmanager)
      console.log("prometheus-alertmanager is not installed, so there is nothing to compare with.");
    let last500 = 0;
    for (const [size, target] of [
      [50, 2],
      [500, 2],
    ]) {
      const [ours, theirs] = await race(size, { Toneout, ...(Alertmanager && { Alertmanager }) });
      if (theirs) verdict("against Alertmanager", ours / theirs, target);
      last500 = ours;
    }
    verdict("against 500", (await race(5000, { Toneout }))[0] / last500, 12);
    await Alertmanager?.stop();
    await Toneout.stop();
  },

  async history() {
    const [empty, full] = [
      await serve(join(folder, "empty"), [50, 500], unpacedToSink),
      await serve(join(folder, "full"), [50, 500], unpacedToSink),
    ];
    await withClient(full.databaseUrl, async (client) => {
      await client.query(`
        with past as (
          insert into pages (id, code, kind, priority, title, content, sender_name, duty_officers, secret, created_at)
          select gen_random_uuid(), nextval('reply_codes'), 'smoke-report', 'urgent', 'Past', '{}', 'Dispatch', '[]', '',
                 now() - n * interval '20 minutes'
          from generate_series(20000, 1, -1) as n returning id, created_at
        )
        insert into deliveries (page_id, recipient_kind, recipient_id, recipient_name, channel, address, rank, segments,
                                state, attempts, created_at, due_at, expires_at, sent_at)
        select id, 'person', 'p' || i, 'p' || i, 'sms', '+12015550100', 1, 1, 'delivered', 1, created_at, created_at, created_at, created_at
        from past, generate_series(0, 49) as i`);
      // What the server would long since have done by itself, had the rows come over months.
      await client.query("vacuum analyze");
      await client.query("checkpoint");
    });
    for (const size of [500, 50]) {
      const [withNone, withMillion] = await race(size, { "Empty database": empty, "A million deliveries": full });
      verdict("against empty", withMillion / withNone, 1.2);
    }
    const timings = [];
    for (let round = 0; round < 100; round++) {
      const started = performance.now();
      await full.post("/commands", { text: "who" });
      timings.push(performance.now() - started);
    }
    console.log(`who, on a page to 50, with a million deliveries: ${spread(timings)}`);
    verdict("p99", percentile(timings, 0.99), 50, " ms");
    await Promise.all([empty.stop(), full.stop()]);
  },

  async pacing() {
    const toneout = await serve(join(folder, "pacing"), [3, 300], toSink);
    await toneout.post("/pages", { to: "group:crew300", text: "Refresher on Friday" });
    const timings = [];
    for (let round = 0; round < 20; round++) {
      await sleep(1500 + round * 37);
      const mark = `Ridge${++serial}x`;
      const toDutyOfficer = `To=${encodeURIComponent(phoneOf(0))}`;
      timings.push((await sink.time(1, toDutyOfficer, () => toneout.page(3, mark))).first);
    }
    const waiting = await toneout.metric("toneout_deliveries_pending");
    console.log(
      `Duty officer's text, with ${waiting} of 300 routine texts still waiting at the end: ${spread(timings)}`,
    );
    verdict("p99", percentile(timings, 0.99), 1000, " ms");
    await toneout.stop();
  },

  async overtaking() {
    const standIns = await startStandIns("http");
    const toneout = await serve(join(folder, "overtaking"), [3, 600], standIns.environment);
    // The carrier passes texts on in the order that it gets them, at 3 segments a second.
    let clearAt = 0;
    const reached = new Map();
    standIns.wire.on("arrival", ({ channel, address, text }) => {
      if (channel === "sms") clearAt = Math.max(clearAt, performance.now()) + (countSegments(text) / 3) * 1000;
      if (text.includes("Ridge") && address === phoneOf(0))
        reached.set(channel, channel === "sms" ? clearAt : performance.now());
    });
    await toneout.post("/pages", { to: "group:crew600", text: "Report to your stations", urgent: true });
    await sleep(8000);
    const started = performance.now();
    await toneout.page(3, "Ridge");
    await until(
      () => reached.size === 2,
      () => "the duty officer was not both texted and called",
    );
    const seconds = (channel) => (reached.get(channel) - started) / 1000;
    console.log(
      `A fire 8 s after 600 urgent texts: its duty officer is called in ${seconds("voice").toFixed(2)} s`,
    );
    verdict("and has the text in", seconds("sms"), 30, " s");
    await toneout.stop();
    await standIns.close();
  },

  async standby() {
    for (const fault of ["error", "bad-token", "hang"]) {
      const standIns = await startStandIns("http", ["telnyx"]);
      const toneout = await serve(join(folder, fault), [3], standIns.environment);
      standIns.twilio.sendsReceipts = false;
      standIns.wire.break("twilio", fault);
      const moved = new Promise((resolve) =>
        standIns.wire.on(
          "arrival",
          ({ from, address }) => from && address === phoneOf(0) && resolve(performance.now()),
        ),
      );
      const started = performance.now();
      await toneout.page(3, "Ridge");
      verdict(
        `The duty officer's text by the standby, on Twilio's ${fault}`,
        ((await moved) - started) / 1000,
        10,
        " s",
      );
      await toneout.stop();
      await standIns.close();
    }
  },

  async memory() {
    const standIns = await startStandIns("socket");
    const everywhere = { slack: "U0FDO", discord: "100000000000000001", email: "fdo@example.org" };
    const toneout = await serve(
      join(folder, "memory"),
      [1],
      { ...standIns.environment, ...UNPACED },
      { dutyOfficer: everywhere },
    );
    const megabytes = [];
    for (let page = 1; page <= 10_000; page++) {
      await toneout.page(1, `Ridge${page}`);
      if (page % 50 === 0)
        await until(
          async () => (await toneout.metric("toneout_deliveries_pending")) < 100,
          () => "it fell behind",
        );
      if (page % 1000 === 0)
        megabytes.push(Math.round((await toneout.metric("process_resident_memory_bytes")) / 1e6));
    }
    console.log(`Resident memory after each 1,000 pages on four channels: ${megabytes.join(", ")} MB`);
    verdict("after 10,000", megabytes.at(-1), 250, " MB");
    await toneout.stop();
    await standIns.close();
  },

  receipts: () => behindReceipts(join(folder, "receipts"), unpacedToSink, sink, verdict),

  answers: () => everyoneAnswers(join(folder, "answers"), unpacedToSink, sink, verdict),

  seasons: () => tenSeasons(join(folder, "seasons"), unpacedToSink, verdict),

  consoles: () => tenConsoles(join(folder, "consoles"), unpacedToSink, sink, verdict),

  map: () => statewideMap(join(folder, "map"), unpacedToSink, verdict),
};

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
const chosen = process.argv.slice(2);
for (const [name, run] of Object.entries(benchmarks)) if (chosen.length === 0 || chosen.includes(name)) await run();
sink.close();
rmSync(folder, { recursive: true, force: true });
