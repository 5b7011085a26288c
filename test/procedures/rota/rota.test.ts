import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";

const SMOKE = "api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36";

async function post(center, path, body) {
  const response = await center.api.post(path, body);
  expect(response.status, JSON.stringify(response.body)).toBeLessThan(300);
  return response.body;
}

const shift = (center, duty, person, from, until, more = {}) =>
  post(center, "/shifts", { duty, person, from: `2026-${from}`, until: `2026-${until}`, ...more });

test("the incoming officer is asked and chased, takes the open page, and dispatch hears of silence", async ({
  center,
}) => {
  await shift(center, "north", "lead", "07-15T16:00", "07-15T17:00");
  await shift(center, "North Zone", "North FMO", "07-15T17:00", "08-15T00:00");
  await play(
    center,
    `wait 5m
     -> slack:#dispatch: has a gap: nobody is on the rota Wed Jul 15 15:47 to 16:00
     until 16:00
     -> lead: ^You are the duty officer for North Zone.*Reply ACK 1001 to confirm
     -> fdo, slack:#dispatch: ^Module Lead is the duty officer
     -> nobody: .
     wait 5m
     -> voice:lead: confirm that you can be reached
     wait 5m
     -> desk: ^NOT CONFIRMED. Duty officer for North Zone: Module Lead has not answered.*Call .970. 555-0102
     lead: ok => ^Acknowledged 1001
     -> slack:#dispatch: Module Lead acknowledged
     lead: page fmo A duty officer may page => is going to
     until 16:59
     ${SMOKE}
     -> lead, desk: ^SMOKE REPORT
     wait 1m
     -> fmo: ^HANDED OVER to you, unanswered by Module Lead
     fmo: copy => ^Acknowledged 1003
     wait 20m
     -> nobody: CONFIRMED|be reached`,
  );
});

test("a typed fdo beats the rota until its next hand-over, or until its own end", async ({ center }) => {
  await shift(center, "north", "lead", "07-15T15:00", "07-15T16:00");
  await shift(center, "north", "lead", "07-15T16:00", "07-15T17:00");
  await shift(center, "north", "fmo", "07-15T17:00", "07-15T18:00");
  await shift(center, "north", "lead", "07-15T18:00", "07-15T19:00");
  await play(
    center,
    `fdo: fdo me
     until 16:30
     api: fdo north => North FDO
     until 17:00
     api: fdo north => North FMO
     api: fdo north fdo until 1830 => It passes to Module Lead at 18:30
     until 18:10
     api: fdo north => North FDO
     until 18:30
     api: fdo north => Module Lead
     until 19:00
     api: fdo north => North FDO
     api: fdo north fmo until Monday => Give its end
     api: fdo north fmo till 0600 tomorrow then lead => Module Lead at 06:00, in 11 h
     api: fdo north fmo until 7/21 8am => North FDO at Tue Jul 21 08:00
     api: fdo north fmo thru mon 0800 => North FDO at Mon Jul 20 08:00
     api: fdo north fmo for 2 days => North FDO at Fri Jul 17 19:00`,
  );
});

test("those off shift or on leave are not paged, unless nobody else would be", async ({ open }) => {
  const people = peopleWith({
    night: { roles: ["dispatcher"], sms: "+19705550105" },
    second: { unit: "north", groups: ["leaders"], sms: "+19705550106" },
  });
  const center = await open({ config: { people } });
  await shift(center, "dispatch", "desk", "07-15T06:00", "07-15T18:00", {
    repeat: { days: 1, through: "2026-08-15" },
  });
  await shift(center, "on-call", "night", "07-15T18:00", "07-16T06:00", {
    repeat: { days: 1, through: "2026-08-15" },
  });
  const leave = (person) =>
    post(center, "/leave", { person, from: "2026-07-15T12:00:00-06:00", until: "2026-07-17T00:00:00Z" });
  await leave("lead");
  expect((await leave("fdo")).warnings).toEqual([expect.stringMatching(/^Needs cover. North Zone: North FDO/)]);
  await play(
    center,
    `${SMOKE}; E-654
     -> fmo, second, desk: ^SMOKE REPORT
     fmo: ack
     api: page lead Only you
     -> lead: Only you
     api: page dispatchers On shift
     -> desk: On shift
     until 18:00
     -> night: ^You are the on-call dispatcher.*confirm
     night: ack
     api: smoke Estes Park; Pole Hill; T5N R72W Sec 1
     -> fmo, second, night: ^SMOKE REPORT
     fmo: ack`,
  );
  await leave("night");
  await leave("fmo");
  await play(center, "api: smoke Estes Park; Drake; T6N R71W Sec 33\n-> fdo, second, desk: ^SMOKE REPORT");
});

test("repeats keep to the wall clock, and swaps, covers and a subscription follow", async ({ open }) => {
  const center = await open({ at: "2026-10-20T18:00:00Z" });
  const repeat = { days: 7, through: "2026-11-15", inTurnWith: ["fmo"] };
  expect(await shift(center, "north", "lead", "10-26T08:00", "11-02T08:00", { repeat })).toMatchObject({
    count: 3,
  });
  const shifts = async () => (await center.api.get("/shifts")).body.shifts;
  const spans = async () =>
    (await shifts()).map(({ person, from, until }) => `${person} ${from.slice(5, 13)} ${until.slice(5, 13)}`);
  expect(await spans()).toEqual(["lead 10-26T14 11-02T15", "fmo 11-02T15 11-09T15", "lead 11-09T15 11-16T15"]);

  const [first, second] = await shifts();
  await post(center, `/shifts/${first.id}/swap`, { with: second.id });
  const { leave } = await post(center, "/leave", {
    person: "lead",
    from: "2026-10-28",
    until: "2026-11-03",
    cover: "fdo",
  });
  expect(await spans()).toEqual(["fmo 10-26T14 11-02T15", "lead 11-02T15 11-09T15", "lead 11-09T15 11-16T15"]);
  await play(
    center,
    "-> lead, lead, fmo, fmo, fdo: ^The rota has changed\nlead: rota => North Zone: Wed Nov 4 00:00 to Mon Nov 16 08:00$\nfdo: rota => North Zone: Mon Nov 2 08:00 to Wed Nov 4 00:00$",
  );

  const subscribe = async () => center.standIns.wire.proxy((await post(center, "/people/lead/calendar")).url);
  const [old, url] = [await subscribe(), await subscribe()];
  expect((await (await fetch(url)).text()).match(/^(DTSTART|DTEND|SUMMARY).*/gm)).toEqual([
    "SUMMARY:Duty officer: North Zone",
    "DTSTART:20261104T070000Z",
    "DTEND:20261116T150000Z",
  ]);
  await center.api.delete("/people/lead/calendar");
  expect([(await fetch(old)).status, (await fetch(url)).status]).toEqual([404, 404]);

  await center.api.delete(`/leave/${leave.id}`);
  await play(
    center,
    "-> fdo: no longer on leave\nfdo: rota => ^You have the duty for North Zone now.\\nYou have no shift",
  );
  expect((await center.api.delete(`/shifts/${second.id}?following=true`)).body).toEqual({ count: 2 });
  for (const [wrong, message] of [
    [{ duty: "south" }, /no duty is called "south"/],
    [{ duty: "dispatch" }, /Module Lead is not a dispatcher/],
    [{ person: "rep" }, /cooperator of another agency/],
    [{ until: "2026-10-01T00:00" }, /does not end after it begins/],
    [{ from: "tonight" }, /from, "tonight", is not a time/],
  ]) {
    const body = { duty: "north", person: "lead", from: "2026-11-01T00:00", until: "2026-11-02T00:00", ...wrong };
    expect(await center.api.post("/shifts", body)).toMatchObject({
      status: 400,
      body: { error: { message: expect.stringMatching(message) } },
    });
  }
});

test("a spreadsheet replaces the last one, and each gap is reported once, when it is two weeks off", async ({
  center,
}) => {
  const sheet = (...rows) => ({
    name: "july.csv",
    content: Buffer.from(["From,Until,North Zone", ...rows].join("\n")).toString("base64"),
  });
  const [early, late] = ["7/1/2026,7/19/2026,North FDO", "7/21/2026,7/30/2026,North FDO"];
  await post(center, "/shifts/import", sheet(early, late.replace("FDO", "FMO")));
  await play(center, "-> fdo: ^You are the duty officer\nfdo: ack");
  expect(
    await post(center, "/shifts/import", sheet(early, late, "7/20/2026,7/20/2026,Nobody Known")),
  ).toMatchObject({
    changes: [
      "North Zone: North FDO, Tue Jul 21 00:00 to Fri Jul 31 00:00",
      expect.stringMatching(/North FMO.*removed/),
    ],
    unchanged: 1,
    problems: [expect.stringMatching(/^july.csv, row 4: "Nobody Known" matches nobody/)],
  });
  await play(
    center,
    `wait 5m
     -> slack:#dispatch: a look.\\nNorth Zone has a gap: nobody is on the rota Mon Jul 20 00:00 to Tue Jul 21 00:00. North FDO is paged then.$
     wait 1d
     -> nobody: .
     wait 1d
     -> slack:#dispatch: a look.\\nNorth Zone has a gap: nobody is on the rota from Fri Jul 31 00:00 on[^\\n]*$
     wait 6d
     -> nobody: gap`,
  );

  const [{ id }] = (await center.api.get("/shifts")).body.shifts;
  await center.api.patch(`/shifts/${id}`, { person: "lead" });
  expect(await post(center, "/shifts/import", sheet(early, late))).toMatchObject({ changes: [], unchanged: 2 });
  await play(center, "fdo: who's on duty => North Zone: Module Lead");
});
