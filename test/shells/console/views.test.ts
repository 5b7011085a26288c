import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { geoJsonOf, sectionsOf } from "../../support/grid.ts";
import { play } from "../../support/play.ts";
import { signIn } from "./session.ts";

const needsOf = async (desk) =>
  (await desk.view("overview")).needs.map(
    ({ isUrgent, label, title }) => `${isUrgent ? "RED" : "amber"} ${label}: ${title}`,
  );

test("what needs a dispatcher is amber until it cannot wait, and goes with its cause", async ({ open }) => {
  const center = await open({ config: { statusChecks: {} } });
  const desk = await signIn(center, "desk");
  await center.dispatcher.files({ resources: ["E-654"], remarks: "Lines down" });
  expect(await needsOf(desk)).toEqual(["amber Waiting: 1001 Estes Park, Panorama Peak"]);
  await play(center, "wait 3m");
  expect(await needsOf(desk)).toEqual(["RED No answer: 1001 Estes Park, Panorama Peak"]);

  await play(center, "lead: ack eta 20 min\nfdo: ack\nfdo: 654 en route");
  const { needs, fires } = await desk.view("overview");
  expect(needs).toEqual([]);
  expect(fires).toMatchObject([
    {
      name: "Panorama Peak",
      holder: { name: "North FDO" },
      hazards: "Lines down",
      people: [{ name: "Module Lead", arrivesAt: "2026-07-15T22:05:00.000Z" }],
      resources: [{ id: "E-654", status: "en-route" }],
    },
  ]);

  await play(center, "wait 46m");
  expect(await needsOf(desk)).toEqual(["RED Status check: No word from E-654"]);
  await desk.act({ text: (await desk.view("overview")).needs[0].controls[0].command });
  expect(await needsOf(desk)).toEqual([]);

  center.standIns.wire.dead.add("+19705550102");
  await play(center, "api: page urgent lead First\napi: page urgent lead Second\nwait 5s");
  expect((await needsOf(desk)).filter((need) => /reached/.test(need))).toEqual([
    "amber Not reached: Module Lead (1003, 1002)",
  ]);
});

test("a short recall is amber with its count, and advice has its button", async ({ open }) => {
  const center = await open({ example: "foothills" });
  const desk = await signIn(center, "desk");
  await play(center, "api: recall 4 firefighters\nff-1: available 20 min\nff-2: available\nwait 10m");
  expect(await needsOf(desk)).toEqual(["amber 2 of 4: 1001 Recall: 4 firefighters"]);
  expect((await desk.view("pages"))[0]).toMatchObject({ tally: "2 of 4", isUrgent: false });

  await play(center, "api: status E-1 T-1 E-2 E-3 on scene 400 Elm St");
  const {
    title,
    controls: [{ form, values }],
  } = (await desk.view("overview")).needs.find(({ title }) => title.startsWith("Move"));
  await desk.act({ form, values });
  expect((await needsOf(desk)).join()).not.toContain(title);
  await play(center, "wait 1m");
});

test("an offer counts down, and those it has not come to are told that there is one", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await play(center, "api: avail E-161 national\napi: order E-12; Example Creek; engine type 6; Rawlins WY; gacc");
  expect((await (await signIn(center, "desk")).view("overview")).needs).toMatchObject([
    { label: "Offer", isUrgent: false, dueAt: "2026-07-15T22:12:00.000Z" },
  ]);
  expect(await (await signIn(center, "north-fdo")).view("orders")).toMatchObject({
    orders: [],
    elsewhere: ["E-12 Example Creek: offering"],
  });
  expect(await (await signIn(center, "birch-chief")).view("orders")).toMatchObject({ orders: [], elsewhere: [""] });
});

test("an action that crosses another is held or told of, and one that does not is neither", async ({ center }) => {
  const desk = await signIn(center, "desk");
  await center.dispatcher.runs("page urgent leaders Call in");
  const seen = (await desk.view("overview")).logId;
  await play(center, "fdo: 654 out of service\napi: ack 1001 for lead");
  const act = (text, waitsIfCrossed = true) => desk.act({ text }, { seen, waitsIfCrossed });

  expect(await act("status E-642 out of service")).toMatchObject({ ok: true, crossed: [] });
  const crossed = ["North FDO, 15:42: E-654 out of service"];
  expect(await act("status E-654 in quarters")).toMatchObject({ ok: false, crossed });
  await center.dispatcher.runs("status E-654").andIsTold(/out of service/);
  expect(await act("status E-654 in quarters", false)).toMatchObject({ ok: true, crossed });
  expect(await act("unable 1001 for lead")).toMatchObject({
    ok: false,
    crossed: [expect.stringMatching(/Module Lead acknowledged/)],
  });
  await play(center, "wait 1s");
});

test("a wall display's link reads a few views, has no phone number, and works until it is revoked", async ({
  center,
}) => {
  const { url } = (await center.api.post("/displays", { name: "Dispatch floor" })).body;
  const secret = url.split("#wall=")[1];
  const get = (path, init = {}) =>
    fetch(`${center.gateway.url}/console/${path}`, {
      headers: { "x-toneout-display": secret, "x-toneout-console": "1" },
      ...init,
    });
  await center.clock.moveTo(new Date("2036-07-15T21:42:00Z"));
  await center.dispatcher.files({
    location: "Call 970-555-0177 at the gate",
    remarks: "RP (970) 555-0178, or 555-0179",
  });
  await play(center, "lead: my new cell is 9705550180");

  const wall = await (await get("wall/views/wall")).text();
  expect(wall).toMatch(/at the gate.*Message.*E-654/);
  expect(wall).not.toMatch(/555.?01\d\d|new cell/);
  for (const path of ["wall/views/board", "wall/views/inbox", "wall/people"])
    expect((await get(path)).status).toBe(404);
  expect((await get("api/views/board")).status).toBe(401);
  expect((await get("wall/actions", { method: "POST" })).status).toBe(404);
  expect(
    (await center.api.post("/commands", { text: "board" }, { authorization: `Bearer ${secret}` })).status,
  ).toBe(401);

  const { token } = (await center.api.post("/tokens", { name: "cad" })).body;
  expect((await center.api.post("/displays", { name: "Mine" }, { authorization: `Bearer ${token}` })).status).toBe(
    403,
  );
  expect((await (await signIn(center, "fdo")).post("displays", { name: "Mine" })).status).toBe(403);
  expect((await center.api.post("/displays", { name: "Dispatch floor" })).status).toBe(409);
  await center.api.delete("/displays/Dispatch%20floor");
  expect((await get("wall/views/wall")).status).toBe(401);
  await play(center, "wait 1s");
});

test("the map has the surveyed sections and gives a click its legal, and only its tiles may come from elsewhere", async ({
  open,
}) => {
  const sections = sectionsOf(5, 72);
  const center = await open({
    config: { map: { grid: ["grid.geojson"], tiles: "http://127.0.0.1:9/{z}/{y}/{x}" } },
    files: { "grid.geojson": geoJsonOf(sections) },
  });
  const desk = await signIn(center, "desk");
  const corners = sections[0].geometry.coordinates[0];
  const [longitude, latitude] = [0, 1].map((axis) => (corners[0][axis] + corners[2][axis]) / 2);
  const ground = (degrees) =>
    desk.view(
      `ground?west=${longitude - degrees}&east=${longitude + degrees}&south=${latitude - degrees}&north=${latitude + degrees}`,
    );

  await expect.poll(async () => (await ground(0.1)).sections.length).toBe(36);
  expect(await ground(1)).toMatchObject({ sections: [], townships: [{ label: "T5N R72W", approximate: false }] });
  expect(await ground(100)).toMatchObject({ sections: [], townships: [] });
  const spot = await desk.view(`spot?latitude=${latitude}&longitude=${longitude}`);
  expect(spot.legal).toBe("T5N R72W Sec 31");
  const { body } = await center.api.post("/smoke-reports/preview", {
    responseZone: "Estes Park",
    legal: spot.asLegal,
    resources: ["E-654"],
  });
  expect(body).toMatchObject({
    warnings: [],
    position: { legal: "T5N R72W Sec 31", latitude: expect.closeTo(latitude, 4) },
  });
  expect((await desk.get("views/map")).headers.get("content-security-policy")).toContain(
    "img-src 'self' data: http://127.0.0.1:9; connect-src 'self';",
  );
});

test("the log is in plain words, and its dates are the center's", async ({ center }) => {
  await center.dispatcher.runs("status E-654 out of service");
  await center.clock.moveTo(new Date("2026-07-16T05:59:00Z"));
  await center.dispatcher.runs("status E-642 out of service");
  await center.clock.moveTo(new Date("2026-07-16T06:00:00Z"));
  await center.dispatcher.runs("status O-3 out of service");
  const desk = await signIn(center, "desk");
  const lines = async (query) =>
    (await desk.view(`log?q=resource&${query}`)).entries.map(({ what, text, who }) => `${what}: ${text} (${who})`);

  expect(await lines("from=2026-07-16")).toEqual(["Status: O-3 out of service (Dispatch, through the API)"]);
  expect(await lines("from=2026-07-15&until=2026-07-15")).toHaveLength(2);
  expect(await lines("from=yesterday")).toHaveLength(3);
  expect(await (await desk.get("log.csv?until=2026-07-15")).text()).toMatch(/^(?!.*O-3).*E-642/s);
});

test("a call for help comes first, once, and a fire's card names who could still take it and all of its hazards", async ({
  center,
}) => {
  const desk = await signIn(center, "desk");
  await center.dispatcher.files();
  await center.dispatcher.files({ location: "Near it", remarks: "Propane tank" });
  await play(center, "api: merge 1002 1001\nfdo: unable 1001\nwait 7m\nlead: mayday, firefighter down");
  const { needs, fires } = await desk.view("overview");
  expect(needs.map(({ label }) => label)).toEqual(["URGENT message", "UNABLE"]);
  expect(needs[0]).toMatchObject({
    detail: expect.stringContaining("555-0102"),
    controls: [{ label: "Reply" }, { label: "Done" }],
  });
  expect(fires).toMatchObject([
    { hazards: "Propane tank", unable: ["North FDO"], awaited: ["North FMO"], wasRaised: true },
  ]);

  await desk.act({ text: "no such words" });
  expect(await center.dispatcher.runs("who")).not.toContain("no such words");
  await play(center, "wait 1s");
});

test("what nobody would fill, an unfinished checklist and crews left on a closed fire all need a dispatcher", async ({
  open,
}) => {
  const [range, hills] = [await open({ example: "front-range" }), await open({ example: "foothills" })];
  await play(range, "api: order E-12; Example Creek; engine type 6; Rawlins WY; gacc\napi: mode foothills high");
  expect((await needsOf(await signIn(range, "desk"))).join()).toMatch(
    /\d to do: Foothills Zone is High.*Unable to fill: E-12/i,
  );

  await play(
    hills,
    "api: backfill South Fire\nsouth: no\napi: smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31\napi: status BR-31 on scene\napi: close out",
  );
  expect(await needsOf(await signIn(hills, "desk"))).toEqual(
    expect.arrayContaining([expect.stringMatching(/^RED 0 of 1: 1001 Move up/), "amber Still out: BR-31"]),
  );
});
