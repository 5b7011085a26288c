import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { check } from "../../../src/shells/cli/check.ts";
import { TOKEN, test } from "../../support/center.ts";
import { geoJsonOf, sectionsOf } from "../../support/grid.ts";
import { until } from "../../support/process.ts";
import { SAMPLE, smallCenter } from "../../support/small-center.ts";

const grid = geoJsonOf([...sectionsOf(5, 71), ...sectionsOf(5, 72), ...sectionsOf(5, 68)]);
const places = [
  { name: "Panorama Peak", latitude: 40.3521, longitude: -105.4088 },
  { name: "Drake", kind: "town", latitude: 40.4319, longitude: -105.3403 },
];
const WARNING = "Panorama Peak is 6 miles W of T5N R71W Sec 36, in T5N R72W Sec 36. Check the legal.";

test("a report is placed, checked, compared, corrected and downloaded, and its page goes as typed", async ({
  open,
}) => {
  const center = await open({
    config: { map: { grid: "grid.json", places, tiles: "https://tiles.example.org/{z}/{y}/{x}" } },
    files: { "grid.json": grid },
  });
  const position = { latitude: 40.357073, longitude: -105.293636, legal: "T5N R71W Sec 36", approximate: false };
  const { body: preview } = await center.api.post("/smoke-reports/preview", SAMPLE);
  expect([preview.position, preview.warnings]).toEqual([position, [WARNING]]);

  const pin = "https://www.google.com/maps/place/Gate/@40.3,-105.5,12z/data=!8m2!3d40.3521!4d-105.4088";
  const { body: pasted } = await center.api.post("/smoke-reports/preview", { ...SAMPLE, legal: pin });
  expect(pasted).toMatchObject({
    warnings: [],
    radioScript: expect.stringContaining("Legal: 40.3521, -105.4088."),
  });

  const { page, ...first } = await center.dispatcher.files({ remarks: "<b>R&D</b> shed" });
  expect([first.position, first.warnings]).toEqual([position, [WARNING]]);
  await center.message(/Location: Panorama Peak\nLegal: T5N R71W Sec 36\nIA/).reaches("fdo", "lead", "desk");
  await center.message(/REMARKS/).reaches("fdo", "lead", "desk");
  const [{ content }] = await center.sql("select content from pages where kind = 'smoke-report'");
  expect(content.link.url).toMatch(/query=40.357073,-105.293636$/);

  const second = await center.dispatcher.files({ location: "", legal: "40.372, -105.29", resources: ["E-1"] });
  expect(second.warnings).toContainEqual(expect.stringMatching(`Possible duplicate of ${page.code}`));
  await center.message(/Location: 5 miles SE of Drake\nLegal: 40.372, -105.29\n/).reaches("fdo", "lead", "desk");

  const download = (format) =>
    fetch(`${center.gateway.url}/api/v1/incidents/${page.code}/${format}`, {
      headers: { authorization: `Bearer ${TOKEN}` },
    });
  const gpx = await download("gpx");
  expect(gpx.headers.get("content-disposition")).toBe(`attachment; filename="incident-${page.code}.gpx"`);
  expect(await gpx.text()).toMatch(/<wpt lat="40.357073" lon="-105.293636">.*&#60;b&#62;R&#38;D.*<trkseg>/s);

  await center.dispatcher
    .runs(`correct ${page.code} staging is at 40.4319, -105.3403`)
    .andIsTold(/^(?!.*is now at)/s);
  await center.message(/staging is at/).reaches("fdo", "lead", "desk");
  for (const [part, told] of [
    ["Sec 35", /pin has not moved.*: CORRECT \d+ T5N R71W Sec 35$/m],
    ["should be R72W", /pin has not moved.*the whole legal\.$/m],
  ]) {
    await center.dispatcher.runs(`correct ${page.code} ${part}`).andIsTold(told);
    await center.message(new RegExp(part)).reaches("fdo", "lead", "desk");
  }
  await center.dispatcher
    .runs(`correct ${page.code} legal is T5N R72W Sec 36`)
    .andIsTold(/is now at T5N R72W Sec 36/);
  await center.message(/legal is T5N R72W/).reaches("fdo", "lead", "desk");
  expect(await (await download("kml")).text()).toMatch(/<Point><coordinates>-105.4074\d+,40.35707\d<.*<Polygon>/s);

  const lost = await center.dispatcher.files({ location: "the dump", legal: "", resources: ["E-2"] });
  await center.message(/the dump/).reaches("fdo", "lead", "desk");
  expect(lost.position).toBeNull();
  expect(await center.api.get(`/incidents/${lost.page.id}/gpx`)).toMatchObject({
    status: 404,
    body: { error: { message: expect.stringMatching(/has no position/) } },
  });
});

test("only sure coordinates east of the line keep the duty officer from being paged", async ({ open }) => {
  const [larimer] = smallCenter().jurisdictions;
  const westOf = {
    name: "County Road 21",
    line: [
      [40.26, -105.13],
      [41, -105.13],
    ],
  };
  const center = await open({
    config: {
      center: { name: "Test Dispatch", timeZone: "America/Denver" },
      jurisdictions: [{ ...larimer, westOf }],
      map: { places, anchors: [{ legal: "NE NE NE Sec 1 T7N R70W", latitude: 40.6103, longitude: -105.1727 }] },
    },
  });
  const pagesOfficer = async (legal, location = "Example Rd") => {
    const { body } = await center.api.post("/smoke-reports/preview", {
      ...SAMPLE,
      location,
      legal,
      fromCounty: true,
    });
    return body.recipients.some(({ id }) => id === "fdo");
  };
  for (const legal of ["40.4000, -105.0000", "40.4, -105.0", "GPS 40 24.0 105 00.0", "13T 500000 4472000"])
    expect.soft(await pagesOfficer(legal), legal).toBe(false);
  for (const legal of [
    "0.000000, 0.000000",
    "-40.364300 +105.441700",
    "40.3643 N 105.4417 E",
    "40.3643, -10.5441",
    "40.3643, -95.4417",
    "40.4, -105.1",
    "approx 40.4000, -105.0000",
    "caller's phone at 40.4000, -105.0000",
    "40.4000, -105.0000 (±9000 m)",
    "T5N R68W Sec 36",
    "T5N R71W Sec 36, 40.4000, -105.0000",
  ])
    expect.soft(await pagesOfficer(legal), legal).toBe(true);
  expect(await pagesOfficer("40.4000, -105.0000", "Panorama Peak")).toBe(true);
});

test("a missing grid stops no page, is warned of, and is taken up when it comes", async ({ open }) => {
  const center = await open({ config: { map: { grid: "grid.json" } } });
  await center
    .message(/A map file cannot be read.*grid.json: there is no such file/s)
    .reaches("slack:#dispatch", "email:paging-failed@example.org");
  expect(await check(center.environment, false)).toMatchObject({
    ok: false,
    report: expect.stringMatching(/grid.json: there is no such file/),
  });
  expect((await center.dispatcher.files()).position).toBeNull();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");

  writeFileSync(join(center.folder, "grid.json"), grid);
  await until(
    async () => (await center.sql("select * from warnings")).length === 0,
    () => "the warning still stands",
  );
  expect((await center.api.get("/incidents/1001/gpx")).body).toMatch(/lat="40.357073"/);
  expect((await check(center.environment, false)).report).toMatch(/The map has 3 townships and 108 sections/);
  expect(JSON.stringify(await center.sql("select contents from good_files"))).not.toMatch(/grid\.json/);
});
