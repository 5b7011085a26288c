import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";

const upload = (text, more = {}) => ({ name: "crew.csv", content: Buffer.from(text).toString("base64"), ...more });

const askForLink = (center, contact) =>
  center.request("POST", "/console/api/link", { contact }, { "x-toneout-console": "1" });

test("the API adds, changes and refuses, and a manager is paged for nothing", async ({ center }) => {
  const { api } = center;
  const added = await api.post("/people", { name: "Center Manager", roles: ["manager"], sms: "(970) 555-0105" });
  expect(added).toMatchObject({
    status: 201,
    body: { person: { id: "center-manager", sms: "+19705550105", active: true, consent: null } },
  });
  expect(
    (await api.patch("/people/lead", { unit: "first agency", email: "lead@example.org" })).body.person.unit,
  ).toBe("agency");
  expect((await api.patch("/people/lead", { email: null })).body.person).toMatchObject({
    email: null,
    sms: "+19705550102",
  });
  for (const [body, status, message] of [
    [{ name: "Other", sms: "970-555-0102" }, 409, /also for Module Lead/],
    [{ name: "module lead" }, 409, /listed already, as lead/],
    [{ name: "Other", sms: "555" }, 400, /sms: "555" is not a phone number/],
    [{ name: "Other", unit: "nort" }, 400, /Nearest: north/],
    [{ name: "Other", cell: "970-555-0106" }, 400, /cell/],
  ])
    expect(await api.post("/people", body)).toMatchObject({
      status,
      body: { error: { message: expect.stringMatching(message) } },
    });

  const as = async (person) => {
    const { token } = (await api.post("/tokens", { name: person, person })).body;
    return async (method, path, body) =>
      (await center.request(method, `/api/v1${path}`, body, { authorization: `Bearer ${token}` })).status;
  };
  const [manager, lead] = [await as("center-manager"), await as("lead")];
  expect([
    await manager("PATCH", "/people/fmo", { name: "Zone FMO" }),
    await manager("POST", "/pages", { to: "lead", text: "No" }),
  ]).toEqual([200, 403]);
  expect([
    await lead("GET", "/people"),
    await lead("PATCH", "/people/lead", { roles: ["dispatcher"] }),
    await lead("PATCH", "/people/fmo", { rules: {} }),
    await lead("PATCH", "/people/lead", { rules: {} }),
  ]).toEqual([403, 403, 403, 200]);
  await play(center, "api: drill\n-> desk, fdo, lead, fmo, rep: TEST");
});

test("a changed number is announced to the old one, and gets no link until it confirms", async ({ center }) => {
  const { person } = (await center.api.patch("/people/lead", {})).body;
  await center.api.patch("/people/lead", { ...person, sms: "970-555-0162" });
  expect(center.person("lead").voice).toBe("+19705550162");
  for (const contact of ["970-555-0162", "Module Lead"]) await askForLink(center, contact);
  await play(
    center,
    `-> +19705550102: pages for Module Lead no longer come to this number, but to one ending in 0162
     -> lead: now come to this number. If that is you, reply ACK 1001
     api: ack 1001 for lead`,
  );
  await askForLink(center, "970-555-0162");
  await center.expectSilence();
  await center.api.post("/people/lead/test");
  await play(center, "-> lead: TEST\nlead: ack 1002");
  await askForLink(center, "970-555-0162");
  await center.phone("lead").receives(/signin=/);
});

test("people choose the way of routine messages, and a call at once, and never stop an urgent page", async ({
  open,
}) => {
  const center = await open({
    config: { people: peopleWith({ lead: { email: "lead@example.org", slack: "U0LEAD" } }) },
  });
  await play(
    center,
    `lead: rules routine discord => cannot be reached by Discord
     lead: rules routine email, call me 1600-0600 => by email; .* call at once from 16:00 to 06:00
     api: page leaders Briefing at eight
     -> email:lead: Briefing
     api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36
     -> fdo, desk, lead, slack:lead, email:lead: Panorama
     fdo: ack
     wait 20m
     api: smoke Estes Park; Pole Hill; T5N R72W Sec 1
     -> fdo, desk, lead, voice:lead, slack:lead, email:lead: Pole Hill`,
  );
});

test("consent is recorded by the sign-up page, by text and from paper", async ({ center }) => {
  const signUp = (fields) =>
    center.request("POST", "/sign-up", String(new URLSearchParams(fields)), {
      "content-type": "application/x-www-form-urlencoded",
    });
  expect((await center.request("GET", "/sign-up")).body).toMatch(
    /text messages \(SMS\).*Test Dispatch.*rates may apply.*STOP.*HELP.*Terms.*Privacy/s,
  );
  expect(await signUp({ name: "<b>Hire", number: "970-555-0105" })).toMatchObject({
    status: 400,
    body: expect.stringMatching(/Tick the box.*&#60;b&#62;Hire/s),
  });
  await signUp({ name: "Hire", number: "970-555-0105", agrees: "on" });
  await signUp({ name: "Someone", number: "970-555-0103", agrees: "on" });
  await center.standIns.twilio.text("+19705550106", "JOIN Second Hire");
  await center.expectSilence();

  const { signUps } = (await center.api.get("/sign-ups")).body;
  await center.api.post(`/sign-ups/${signUps[0].id}/approve`, { groups: ["leaders"] });
  await center.api.delete(`/sign-ups/${signUps[1].id}`);
  await center.api.post(`/sign-ups/${signUps[2].id}/approve`);
  await center.api.post("/people/rep/consent", { at: "2026-05-01" });
  await play(
    center,
    `-> hire, second-hire: you are signed up
     lead: join us at the trailhead => passed to dispatch
     fdo: Join => you are signed up
     fdo: HELP => Test Dispatch.*STOP
     api: page leaders No record is needed
     -> hire, lead: No record`,
  );
  const { people } = (await center.api.get("/people")).body;
  expect(Object.fromEntries(people.map(({ id, consent }) => [id, consent]))).toMatchObject({
    lead: null,
    fmo: null,
    fdo: { means: "text", at: center.clock.now().toISOString(), wording: expect.stringMatching(/^Texted "Join"/) },
    rep: { means: "paper", at: "2026-05-01T06:00:00.000Z", recordedBy: "Dispatch" },
    hire: { means: "sign-up", wording: expect.stringMatching(/^I agree to get text messages/) },
    "second-hire": { means: "text" },
  });
});

test("an import is previewed, and an export imports to no change", async ({ open }) => {
  const center = await open({
    config: {
      people: peopleWith({
        fmo: { name: "=FMO, North", discord: "100000000000000000", pager: "0042", voice: "970-555-0153" },
      }),
    },
  });
  const file = upload("Name,Cell,Groups\nModule Leader,970-555-0102,\nHire,970-555-0105,leaders\nBad,555,");
  const report = {
    changes: [
      "Module Leader: name Module Lead to Module Leader",
      "Hire: added; groups leaders; cell (970) 555-0105",
    ],
    problems: [expect.stringMatching(/^crew.csv, row 4, column Cell/)],
  };
  expect(
    (await center.api.post("/people/import/preview", { ...file, deactivateOthers: true })).body.notes,
  ).toContain("North FDO was the default duty officer of North Zone.");
  expect((await center.api.post("/people/import/preview", file)).body).toMatchObject(report);
  expect(center.person("lead").name).toBe("Module Lead");
  expect((await center.api.post("/people/import", file)).body).toMatchObject(report);
  expect(center.person("lead")).toMatchObject({ name: "Module Leader", groups: ["leaders"] });

  const csv = (await center.api.get("/people.csv")).body;
  expect((await center.api.post("/people/import/preview", upload(csv))).body).toEqual({
    changes: [],
    unchanged: 6,
    problems: [],
    notes: [],
  });
  expect((await center.api.post("/people/import", upload("%PDF-1.4"))).body.error.message).toMatch(
    /crew.csv: is a PDF/,
  );
});

test("a dispatcher's link that cannot be sent goes to nobody else", async ({ center }) => {
  await center.api.patch("/people/desk", { sms: "970-555-0160" });
  await center.message(/pages for Dispatch Desk/).reaches("+19705550100", "desk");
  await askForLink(center, "Dispatch Desk");
  await center.clock.advance("1m");
  await center.message(/signin=/).reaches();
});
