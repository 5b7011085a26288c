import { expect } from "vitest";
import { buttonOf, test } from "../../support/center.ts";
import { withClient } from "../../support/servers.ts";
import { peopleWith, SAMPLE } from "../../support/small-center.ts";

const SCRIPT = `SMOKE REPORT: Response Zone: Estes Park
Location: Panorama Peak
Legal: T5N R71W Sec 36
IA Resources: E-654 E-642 O-3`;
const everywhere = { email: "fdo@example.org", slack: "U0FDO", discord: "100000000000000001" };

test("the sample is paged word for word, duty officer first, and acknowledged by text", async ({ center }) => {
  const { page, warnings } = await center.dispatcher.files();
  expect(warnings).toEqual([]);
  expect(page.deliveries.map(({ recipient }) => recipient.id)).toEqual(["fdo", "lead", "desk"]);
  await center.message(`${SCRIPT}\n15:42 Reply ACK 1001`).reaches("fdo", "lead", "desk");

  await center.phone("fdo").texts("ack").andIsTold("Acknowledged 1001 (Smoke report: Estes Park, Panorama Peak).");
  expect(await center.page(page)).toMatchObject({
    acknowledgements: [{ person: "fdo", by: "fdo", note: null }],
    deliveries: [{ state: "delivered" }, { state: "delivered" }, { state: "delivered" }],
  });
  await center.clock.advance("1h");
});

test("a preview shows the text, its one segment, the legal and the recipients, and sends nothing", async ({
  center,
}) => {
  const { body } = await center.api.post("/smoke-reports/preview", SAMPLE);
  expect(body).toMatchObject({
    text: `${SCRIPT}\n15:42 Reply ACK 1001`,
    segments: 1,
    legal: { kind: "plss", township: "5N", range: "71W", sections: [36] },
    recipients: [{ kind: "person", id: "fdo" }, { id: "lead" }, { id: "desk" }],
  });
});

test("curly quotes, dashes and degree signs go by text as GSM-7", async ({ center }) => {
  await center.dispatcher.files({ location: "“Devil’s” Gulch – 1½ mi", legal: "40°22′30″N 105°31′15″W" });
  await center
    .message(/Location: "Devil's" Gulch - 1 1\/2 mi\nLegal: 40 deg 22'30"N 105 deg 31'15"W\n/)
    .reaches("fdo", "lead", "desk");
});

test("chat and email add remarks, buttons and a map, and ask for no typed reply", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: everywhere }) } });
  await center.dispatcher.files({ legal: "40.37, -105.52", remarks: "White column" });
  await center.message(/O-3\n15:42 Reply ACK 1001$/).reaches("fdo", "lead", "desk");
  await center.message(/^REMARKS for 1001.*: White column$/).reaches("fdo", "lead", "desk");
  const rich = await center
    .message(/O-3\nRemarks: White column\n15:42 Page 1001$/)
    .reaches("slack:fdo", "discord:fdo", "email:fdo");
  for (const arrival of rich) {
    expect(arrival.buttons.map(({ label }) => label)).toEqual(["Acknowledge", "Unable to respond", "Map"]);
    expect(buttonOf(arrival, "Map").url).toContain("query=40.37,-105.52");
  }
});

test("with no way for an answer to come back, no medium asks for one", async ({ open }) => {
  const center = await open({
    config: { people: peopleWith({ fdo: { email: "fdo@example.org", slack: "U0FDO" } }) },
    settings: { PUBLIC_URL: "", SLACK_SIGNING_SECRET: "" },
  });
  await center.dispatcher.files();
  const arrivals = await center
    .message(/\n15:42 Page 1001$/)
    .reaches("fdo", "lead", "desk", "slack:fdo", "email:fdo");
  expect(arrivals.flatMap(({ buttons }) => buttons)).toEqual([]);
});

test("an over-long report is cut in its location, never in its legal or its code", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: everywhere }) } });
  const legal = `T5N R71W Sec 36 ${"and more ".repeat(50)}END`;
  await center.dispatcher.files({ location: "*ridge* ".repeat(490), legal, remarks: "smoke ".repeat(600) });
  await center.message(/^REMARKS/).reaches("fdo", "lead", "desk");
  const arrivals = await center
    .message(/1001$/)
    .reaches("fdo", "lead", "desk", "slack:fdo", "discord:fdo", "email:fdo");
  for (const { text } of arrivals) expect(text).toContain(`Legal: ${legal}\nIA Resources: E-654 E-642 O-3\n`);
});

test("resources left out are the plan's, and are marked so", async ({ center }) => {
  const { warnings } = await center.dispatcher.files({ resources: undefined });
  expect(warnings).toEqual([expect.stringMatching(/recommended by the initial response plan. A person decides/)]);
  await center.message(/IA Resources: E-654 E-642 O-3 \(per plan\)/).reaches("fdo", "lead", "desk");
});

test("the radio script has the alert, resources, location and the frequencies assigned", async ({ open }) => {
  const frequencies = { command: "North Repeater", tactical: "Tac 2" };
  const center = await open({
    config: { responseZones: [{ name: "Estes Park", jurisdiction: "larimer", frequencies }] },
  });
  const { radioScript } = await center.dispatcher.files({ frequencies: { tactical: "Tac 5" } });
  expect(radioScript.split("\n")).toEqual([
    "RADIO: (two-tone alert)",
    "E-654 E-642 O-3, respond to a smoke report, Estes Park.",
    "Location: Panorama Peak.",
    "Legal: T5N R71W Sec 36.",
    "Command: North Repeater.",
    "Tactical: Tac 5.",
  ]);
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test("a legal that cannot be read goes as typed, and far coordinates are questioned", async ({ center }) => {
  expect((await center.dispatcher.files({ legal: "T5N R71W Sec 63" })).warnings).toEqual([
    expect.stringMatching(/no section 63/),
  ]);
  await center.message(/Legal: T5N R71W Sec 63\n/).reaches("fdo", "lead", "desk");
  const far = await center.api.post("/smoke-reports/preview", {
    ...SAMPLE,
    resources: ["E-1"],
    legal: "40.37, -115.52",
  });
  expect(far.body.warnings).toEqual([
    expect.stringMatching(/^Possible duplicate of 1001/),
    expect.stringMatching(/outside the center's area, 5\d\d miles/),
    "Not on the board, so paged but not tracked: E-1.",
  ]);
});

test("a center that has not given its area still questions coordinates in the ocean", async ({ open }) => {
  const center = await open({ config: { center: { name: "Test", timeZone: "America/Denver" } } });
  const warnings = async (legal) =>
    (await center.api.post("/smoke-reports/preview", { ...SAMPLE, legal })).body.warnings;
  expect([await warnings("40.375, -10.5521"), await warnings("40.375, -105.521")]).toEqual([
    [expect.stringMatching(/outside North America/)],
    [],
  ]);
});

test("only a report with nothing to find the fire by is refused", async ({ center }) => {
  const refused = await center.api.post("/smoke-reports", { resources: ["E-654"], location: " ? " });
  expect(refused).toMatchObject({
    status: 400,
    body: { error: { code: "invalid", message: expect.stringMatching(/NOT SENT/) } },
  });
  await center.dispatcher.runs("smoke").andIsTold(/NOT SENT.*smoke ZONE; LOCATION/);

  expect((await center.api.post("/smoke-reports", { remarks: "behind the school" })).status).toBe(201);
  await center.message(/Location: behind the school/).reaches("fdo", "desk");
});

test("a report still goes when a procedure that joins in breaks down", async ({ center }) => {
  await withClient(center.environment.DATABASE_URL, (client) =>
    client.query("alter table incidents add check (false)"),
  );
  const { warnings } = await center.dispatcher.files();
  expect(warnings).toEqual([expect.stringMatching(/internal error.*No incident was opened/)]);
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center.dispatcher.runs("status E-654").andIsTold(/available/);
});

test("a center's own template is used", async ({ open }) => {
  const files = { "wording/smoke-report.liquid": "\ufeffFIRE at {{ location }}\r\n{% include 'footer' %}\r\n" };
  const center = await open({ config: { templates: "wording" }, files });
  await center.dispatcher.files();
  await center.message("FIRE at Panorama Peak\n15:42 Reply ACK 1001").reaches("fdo", "lead", "desk");
});

test.for([
  ["smoke-report", "{{ locaton }}", /smoke-report.liquid: "locaton" is not one of its variables.*location/],
  ["smoke-report", "{% if fromPlan %}{{ legal.sections }}{% endif %}", /"sections" is not one/],
  ["smoke-report", "{% if legal %}", /smoke-report.liquid: .*not closed/],
  ["smoke-report", "{{ legal | shout }}", /undefined filter: shout/],
  ["smoke-report", "{% include 'foter' %}", /foter/],
  ["smoke-report", " \n", /is empty/],
  ["smoke_reprot", "{{ legal }}", /no template has this name. Nearest: smoke-report/],
])("a broken override is caught at start: %s %j", async ([name, source, problem], { open }) => {
  const files = { [`wording/${name}.liquid`]: source };
  await expect(open({ config: { templates: "wording" }, files })).rejects.toThrow(problem);
});
