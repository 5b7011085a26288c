import { SegmentedMessage } from "sms-segments-calculator";
import { expect } from "vitest";
import { countSegments } from "../../src/kernel/wording/gsm.ts";
import { test } from "../support/center.ts";
import { smallCenter } from "../support/small-center.ts";

const RATE = 3;
const CREW = Array.from({ length: 600 }, (_, i) => ({
  id: `crew-${i}`,
  groups: ["crew"],
  sms: `+1${303 + Math.floor(i / 100)}55501${String(i % 100).padStart(2, "0")}`,
}));
const LARGE = {
  config: { people: [...smallCenter().people, ...CREW] },
  settings: { TWILIO_SEGMENTS_PER_SECOND: String(RATE) },
};

/** A carrier that passes texts on in the order that it got them. Gives the second at which each reaches its phone. */
function watchCarrier(center) {
  const start = center.clock.now().getTime();
  const texts = [];
  center.standIns.wire.on("arrival", ({ channel, address, text }) => {
    const handedAt = (center.clock.now().getTime() - start) / 1000;
    if (channel === "sms")
      texts.push({ address, text, at: Math.max(handedAt, texts.at(-1)?.at ?? 0) + countSegments(text) / RATE });
  });
  return texts;
}

test("a later fire overtakes 600 urgent texts, and its duty officer is called meanwhile", async ({ open }) => {
  const center = await open(LARGE);
  const texts = watchCarrier(center);
  await center.dispatcher
    .runs("page urgent crew Report to your stations")
    .andIsTold(/Its texts will take about 4 min to reach everyone/);
  await center.settle();
  expect(texts).toHaveLength(20 * RATE);

  await center.clock.advance("8s");
  expect((await center.dispatcher.files()).warnings.join()).not.toMatch(/will take/);
  await center.phone("fdo").isCalled(/SMOKE REPORT/);
  await center.phone("fdo").texts("ack");
  await center.clock.advance("2s");
  const report = await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.phone("fdo").receives(/^Acknowledged/);
  for (const { address } of report) expect(texts.find((text) => text.address === address).at - 8).toBeLessThan(30);

  // Waiting for its turn is no sign of trouble, and nobody is left out.
  await center.clock.advance("90s");
  expect((await center.request("GET", "/readyz")).body).toMatchObject({ ready: true });
  await center.clock.advance("78s");
  await center.phone("crew-0").texts("ack");
  await center.clock.advance("30s");
  await center.phone("crew-0").receives(/^Acknowledged/);
  await center.message(/Report to your stations/).reaches(...CREW.map(({ id }) => id));
});

test("an ordinary page goes at once, with no call and no warning", async ({ open }) => {
  const center = await open({ settings: LARGE.settings });
  expect((await center.dispatcher.files()).warnings.join()).not.toMatch(/will take/);
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test.for([160, 161, 306, 307, 1600])("%i plain characters are counted as a carrier would", (length) => {
  const text = "E-654 on scene.\n".repeat(100).slice(0, length);
  expect(countSegments(text)).toBe(new SegmentedMessage(text).segmentsCount);
});
