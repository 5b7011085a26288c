import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith, SAMPLE } from "../../support/small-center.ts";

const REPORT = "smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654";

test("someone named by several groups is paged once per channel, and so is a room", async ({ open }) => {
  const center = await open({
    config: {
      people: peopleWith({
        fdo: { groups: ["leaders", "chiefs"], slack: "U0FDO" },
        lead: { groups: ["leaders", "chiefs"] },
      }),
      groups: { leaders: { slackChannel: "C0FIRE" }, chiefs: { slackChannel: "C0FIRE" } },
      jurisdictions: [
        { id: "larimer", notify: ["group:leaders", "group:chiefs", "duty-officer:north", "person:desk"] },
      ],
    },
  });
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "slack:fdo", "lead", "desk", "slack:#leaders");
});

test("a dispatcher gets the radio script of their own report, and not the page", async ({ center }) => {
  await center
    .phone("desk")
    .texts(REPORT)
    .andIsTold(/^Page 1001 is going to North FDO and Module Lead.\nRADIO/);
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead");
});

test("a duty officer's own report is not chased, and dispatch gets its radio script", async ({ center }) => {
  await center.phone("fdo").texts(REPORT).andIsTold("Page 1001 is going to Module Lead and Dispatch Desk.");
  await center.message(/SMOKE REPORT/).reaches("lead", "desk");
  await center.room("dispatch").receives(/North FDO filed smoke report 1001.\nRADIO: \(two-tone alert\)/);
  await center.clock.advance("1h");
});

test("an unknown zone goes to every duty officer and dispatcher, and names the nearest", async ({ center }) => {
  const { warnings } = await center.dispatcher.files({ responseZone: "Easy Park", resources: [] });
  expect(warnings).toEqual([expect.stringMatching(/"Easy Park" is not a known.*Nearest: Estes Park/)]);
  await center.message(/Response Zone: Easy Park/).reaches("fdo", "desk");
});

test("an audience that comes to nobody falls back to the configured default", async ({ open }) => {
  const center = await open({
    config: { defaultAudience: ["person:fmo"], jurisdictions: [{ id: "larimer", notify: ["group:disbanded"] }] },
  });
  expect((await center.dispatcher.files({ resources: ["E-9"] })).warnings[0]).toMatch(/comes to nobody/);
  await center.message(/SMOKE REPORT/).reaches("fmo", "desk");
});

test("a command that cannot be split is paged as typed", async ({ center }) => {
  await center.dispatcher.runs("smoke big column west of the lake, 2 callers").andIsTold(/went as typed/);
  await center.message(/Location: big column west of the lake, 2 callers\n/).reaches("fdo", "desk");
});

test("a page that a phone sends back is not filed again", async ({ center }) => {
  await center.dispatcher.files();
  const [{ text }] = await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts(text)
    .andIsTold(/copy of page 1001/);
});

test("the example center pages each jurisdiction's duty officer and other dispatch centers", async ({ open }) => {
  const center = await open({ example: "front-range" });
  const pagedFor = async (changes) => {
    const { body } = await center.api.post("/smoke-reports/preview", { ...SAMPLE, resources: [], ...changes });
    return body.recipients.filter(({ kind, id }) => kind === "person" && !id.endsWith("desk")).map(({ id }) => id);
  };
  const larimer = ["north-fdo", "north-lead-1", "north-lead-2", "larimer-911", "larimer-es"];
  expect(await pagedFor({})).toEqual(larimer);
  expect(await pagedFor({ responseZone: "nederland" })).toEqual(["south-fdo", "south-lead", "boulder-911"]);
  expect(await pagedFor({ responseZone: "Rollinsville" })).toEqual(["south-fdo", "south-lead", "gilpin-911"]);
  expect(await pagedFor({ responseZone: "Idaho Springs" })).toEqual(["south-fdo", "south-lead", "clear-creek-911"]);
  expect(await pagedFor({ responseZone: "Granby" })).toEqual(["sulphur-fdo", "grand-911"]);
  expect(await pagedFor({ responseZone: "Moraine Park" })).toEqual(["park-fdo", "park-dispatch", "estes-911"]);

  // The line counts only for a county's report that has coordinates.
  const inAField = (changes) => pagedFor({ location: "a field", ...changes });
  expect(await inAField({ fromCounty: true, legal: "40.6, -105.12" })).toEqual([]);
  expect(await inAField({ fromCounty: true, legal: "40.6, -105.14" })).toEqual(larimer);
  expect(await inAField({ fromCounty: true, legal: "T7N R68W Sec 1" })).toEqual(larimer);
  expect(await inAField({ fromCounty: true, legal: "40.6, -15.14" })).toEqual(larimer);
  expect(await inAField({ legal: "40.6, -105.12" })).toEqual(larimer);
});

test("a county's report from east of its line goes to dispatchers alone", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await center
    .phone("boulder-911")
    .texts("smoke Left Hand Canyon; a field; 40.1, -105.1")
    .andIsTold(/East of Highway 36 \(the line is approximate\), so only dispatchers/);
  await center.message(/SMOKE REPORT.*IA Resources: \n/s).reaches("desk", "slack:desk", "night-desk");
  await center.room("dispatch").receives(/Boulder County Dispatch filed smoke report 1001.\nEast of Highway 36/);
});
