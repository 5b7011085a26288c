import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { advise } from "../../../src/procedures/coverage/advice.ts";
import { companiesOf } from "../../../src/procedures/coverage/companies.ts";
import { loadCenter, writeFolder } from "../../support/files.ts";
import { smallCenter } from "../../support/small-center.ts";

const { config } = await loadCenter("examples/foothills/center.yaml");
const IDS = config.coverage.stations.flatMap(({ companies }) => companies);
const ON_A_CALL = ["on-scene", "a call"];

/** `statuses` gives [status, place] for the companies that are not in quarters. */
function adviceFor(statuses, movedUp = []) {
  const resources = IDS.map((id) => ({
    id,
    status: statuses[id]?.[0] ?? "in-quarters",
    place: statuses[id]?.[1] ?? null,
  }));
  const companies = companiesOf(config.coverage, resources);
  const picture = {
    now: new Date(0),
    companies,
    working: [],
    recall: "none",
    backfill: [],
    movedUp,
    exceptions: {},
  };
  return advise(config.coverage, picture).advice;
}

const each = (ids, status) => Object.fromEntries(ids.map((id) => [id, status]));
const movesOf = (advice) => advice.filter(({ kind }) => kind === "move");

test("with fewer than four districts covered, a double-company station gives one up", () => {
  expect(adviceFor(each(["E-2"], ON_A_CALL))).toEqual([]);
  expect(adviceFor(each(["E-2", "E-3"], ON_A_CALL))).toEqual([
    { kind: "move", company: "T-1", from: "Station 1", to: "Station 2" },
  ]);
});

test("a company on the radio is in its district, and one on Drill Road is on a call", () => {
  expect(adviceFor(each(["E-1", "T-1", "E-3", "E-5"], ["available", "on radio"]))).toEqual([]);
  expect(adviceFor(each(["E-2"], ["on-scene", "10 Drill Rd"]))).toEqual([]);
});

test("four may be at live-fire training if one is in service, and five may not", () => {
  const isFlagged = (statuses) => adviceFor(statuses).some(({ kind }) => kind === "crowded");
  const burning = each(["T-1", "T-6", "E-3"], ["out-of-service", "live fire at the tower"]);
  expect(isFlagged(burning)).toBe(false);
  expect(isFlagged({ ...burning, "E-5": ["available", "tower"] })).toBe(false);
  expect(isFlagged({ ...burning, "E-5": ["out-of-service", "live fire tower"] })).toBe(true);
  expect(isFlagged({ ...burning, ...each(["E-5", "E-2"], ["available", "tower"]) })).toBe(true);
  expect(isFlagged(each(IDS.slice(0, 4), ["on-scene", "tower"]))).toBe(false);
  expect(isFlagged(each(IDS.slice(0, 4), ["out-of-service", "unstaffed"]))).toBe(false);
});

test("whoever is out, no company leaves a post that is to be held, and moving as advised asks for no other move", () => {
  const state = fc.constantFrom(undefined, ON_A_CALL, ON_A_CALL, ["out-of-service", "training"]);
  fc.assert(
    fc.property(fc.record(each(IDS, state)), (statuses) => {
      const advice = adviceFor(statuses);
      const moves = movesOf(advice);
      const posts = advice.find(({ kind }) => kind === "reduced")?.posts.map(({ place }) => place);
      const held = config.coverage.stations.filter(({ companies }) => companies.some((id) => !statuses[id]));
      if (posts) expect(moves).toHaveLength(posts.filter((post) => !held.some(({ name }) => name === post)).length);

      const moved = Object.fromEntries(moves.map(({ company, to }) => [company, ["available", to]]));
      expect(movesOf(adviceFor({ ...statuses, ...moved }, Object.keys(moved)))).toEqual([]);
    }),
    { seed: 20260715, numRuns: 300 },
  );
});

test("a company that is unknown, or housed twice, is a mistake in the file", async () => {
  const coverage = {
    notify: "person:fdo",
    stations: [{ name: "Station 1", companies: ["E-654", "E-99", "e654"] }],
  };
  const folder = writeFolder({ "center.yaml": stringify({ ...smallCenter(), coverage }) });
  await expect(loadCenter(`${folder}/center.yaml`)).rejects.toThrow(
    /"E-99" is not among the resources.*"E-654" is housed twice/s,
  );
});
