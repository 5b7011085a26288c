import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { fetchGrid } from "../../../src/shells/cli/map.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { writeFolder } from "../../support/files.ts";
import { sectionsOf } from "../../support/grid.ts";
import { smallCenter } from "../../support/small-center.ts";

const SECTIONS = [...sectionsOf(5, 71), ...sectionsOf(5, 72)];
const MOST_IN_A_PAGE = 30;

/** BLM's query service on loopback. `fault` may give another answer for a page. */
async function setUp(config = {}, files = {}) {
  const blm = { asked: [], fault: (_offset) => undefined };
  const server = createServer((request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, "http://127.0.0.1");
    blm.asked.push({ pathname, ...Object.fromEntries(query) });
    const offset = Number(query.get("resultOffset"));
    const page = {
      type: "FeatureCollection",
      features: SECTIONS.slice(offset, offset + MOST_IN_A_PAGE),
      properties: { exceededTransferLimit: offset + MOST_IN_A_PAGE < SECTIONS.length },
    };
    response.end(
      JSON.stringify(query.has("returnCountOnly") ? { count: SECTIONS.length } : (blm.fault(offset) ?? page)),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const folder = writeFolder({ "center.yaml": stringify({ ...smallCenter(), ...config }), ...files });
  const settings = readSettings({
    TONEOUT_CONFIG: join(folder, "center.yaml"),
    BLM_API_URL: `http://127.0.0.1:${server.address().port}/MapServer`,
  });
  const progress = [];
  return { blm, folder, progress, fetch: (file) => fetchGrid(settings, file, (line) => progress.push(line)) };
}

test("saves the area page by page, tries a failed page again, and keeps the old file if the list is not whole", async () => {
  const { blm, folder, progress, fetch } = await setUp({ map: { grid: "map/grid.geojson" } });
  const errors = [{ error: { code: 500, message: "Error performing query" } }];
  blm.fault = (offset) => (offset === 30 ? errors.pop() : undefined);
  const file = join(folder, "map/grid.geojson");
  expect(await fetch()).toBe(`Saved 72 sections in ${file}.`);
  expect(progress.slice(1)).toEqual([
    "30 of 72 sections",
    'Trying again in 1 s: it answered "Error performing query"',
    "60 of 72 sections",
    "72 of 72 sections",
  ]);
  expect(blm.asked[1]).toMatchObject({
    pathname: "/MapServer/2/query",
    geometry: "-107.39314,38.85072,-103.60686,41.74928",
  });

  blm.fault = (offset) => (offset > 0 ? { features: [] } : undefined);
  await expect(fetch()).rejects.toThrow(/ended early, after 30 sections. Nothing was changed/);
  blm.fault = () => ({ features: SECTIONS.slice(0, 30) });
  await expect(fetch()).rejects.toThrow(/same page twice/);
  expect(readdirSync(join(folder, "map"))).toEqual(["grid.geojson"]);
  expect(JSON.parse(readFileSync(file, "utf8")).features).toEqual(SECTIONS);
});

test("never writes over a center's own grid, and needs an area", async () => {
  const { folder, fetch } = await setUp({ map: { grid: "own.geojson" } }, { "own.geojson": "{}" });
  expect(await fetch()).toMatch(/list it in .*\nmap:\n {2}grid: \[own.geojson, survey-grid.geojson\]$/);
  await expect(fetch(join(folder, "own.geojson"))).rejects.toThrow(/not from an earlier fetch/);
  const nowhere = await setUp({ center: { name: "Test Dispatch", timeZone: "America/Denver" } });
  await expect(nowhere.fetch()).rejects.toThrow(/set center.area/);
});
