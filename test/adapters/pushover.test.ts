import { expect } from "vitest";
import { PUBLIC_URL, test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

const [FDO, LEAD] = ["f".repeat(30), "l".repeat(30)];
const WITH_PUSHOVER = {
  extras: ["pushover"],
  config: { people: peopleWith({ fdo: { pushover: FDO }, lead: { pushover: LEAD } }) },
};

async function pageFire(center, changes = {}) {
  const { page } = await center.dispatcher.files(changes);
  const arrivals = await center
    .message(/SMOKE REPORT/)
    .reaches("fdo", "lead", "desk", "pushover:fdo", "pushover:lead");
  return { page, alert: arrivals.find(({ place }) => place === "pushover:fdo") };
}

test("an urgent page sounds until its reader answers it anywhere, or it is called off", async ({ open }) => {
  const center = await open(WITH_PUSHOVER);
  const { pushover } = center.standIns;
  await pageFire(center);
  expect(pushover.sounding.sort()).toEqual([FDO, LEAD]);
  await center
    .phone("fdo")
    .texts("copy")
    .andIsTold(/^Acknowledged/);
  expect(pushover.sounding).toEqual([LEAD]);

  await center.dispatcher.runs("disregard 1001 dust");
  await center.message(/^DISREGARD/).reaches("fdo", "lead", "desk", "pushover:fdo", "pushover:lead");
  // The stand-down sounds in its turn, in place of the report.
  expect(pushover.sounding.sort()).toEqual([FDO, LEAD]);
});

test("a routine page does not sound", async ({ open }) => {
  const center = await open(WITH_PUSHOVER);
  await center.dispatcher.runs("page lead Briefing at 0900");
  await center.message(/Briefing/).reaches("lead", "pushover:lead");
  expect(center.standIns.pushover.sounding).toEqual([]);
});

test.for([PUBLIC_URL, ""])(
  "its own acknowledgement means seen, and the chase goes on (PUBLIC_URL %j)",
  async (url, { open }) => {
    const center = await open({ ...WITH_PUSHOVER, settings: { PUBLIC_URL: url } });
    const { page } = await pageFire(center);
    await center.standIns.pushover.acknowledge(FDO);
    if (!url) await center.clock.advance("30s");
    await center.dispatcher.runs("who").andIsTold(/no answer: [^\n]*text and seen in Pushover/);
    expect((await center.page(page)).acknowledgements).toEqual([]);
    await center.clock.advance("3m");
    await center.phone("fdo").isCalled(/SMOKE REPORT/);
  },
);

test("its link answers the page, but not by being opened", async ({ open }) => {
  const center = await open(WITH_PUSHOVER);
  const { page, alert } = await pageFire(center, { location: `Panorama Peak ${"and on ".repeat(160)}` });
  expect(alert.text).toMatch(/Page 1001$/);
  const link = new URL(alert.buttons[0].url);
  const [action] = (await center.request("GET", link.pathname)).body.match(/(?<=action=")[^"]+/g);
  expect((await center.page(page)).acknowledgements).toEqual([]);
  await center.request("POST", new URL(action, link).pathname, "", {
    "content-type": "application/x-www-form-urlencoded",
  });
  expect((await center.page(page)).acknowledgements).toMatchObject([{ person: "fdo" }]);
  expect(center.standIns.pushover.sounding).toEqual([LEAD]);
});

test("an alert whose receipt was lost is stopped too, and a server error is left five seconds", async ({
  open,
}) => {
  const center = await open(WITH_PUSHOVER);
  const { wire, pushover } = center.standIns;
  wire.break("pushover", "error", 1);
  await center.dispatcher.runs("page urgent lead Call in");
  await center.clock.advance("4s");
  await center.message(/Call in/).reaches("lead");
  wire.break("pushover", "hang", 1);
  await center.clock.advance("1s");
  await center.message(/Call in/).reaches("pushover:lead");
  await center
    .phone("lead")
    .texts("copy")
    .andIsTold(/^Acknowledged/);
  expect(pushover.sounding).toEqual([]);
});
