import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fetchOutlook, readOutlook } from "../../../adapters/weather/fire-potential.ts";
import { readAlerts } from "../../../adapters/weather/nws-alerts.ts";
import { readObservations } from "../../../adapters/weather/nws-observations.ts";
import { readLatest, readTimeSeries } from "../../../adapters/weather/synoptic.ts";
import { whole } from "../../../src/procedures/modes/rule.ts";

const rounded = ({ temperature, wind, gust, humidity }) =>
  [temperature, wind, gust, humidity].map((value) => (value === null ? null : whole(value)));

const message = (action: string, sent: string, changes = {}) => ({
  properties: {
    event: "Red Flag Warning",
    sent: `2026-07-15T${sent}:00Z`,
    geocode: { UGC: ["CAZ250"] },
    parameters: { VTEC: [`/O.${action}.KSGX.FW.W.0003.260715T1800Z-260716T0300Z/`] },
    ...changes,
  },
});
const alertsOf = (...features) => readAlerts({ features }, "CAZ250");

test("the last word on an alert stands, and its code gives the times that it lacks", () => {
  expect(alertsOf(message("CAN", "19:00"), message("NEW", "10:00")).alerts).toEqual([]);
  expect(alertsOf(message("EXP", "19:00"), message("NEW", "10:00")).alerts).toEqual([
    {
      id: "KSGX.FW.W.0003",
      kind: "warning",
      onset: Date.parse("2026-07-15T18:00Z"),
      ends: Date.parse("2026-07-16T03:00Z"),
    },
  ]);
});

test("a test message and another zone's warning are not this zone's", () => {
  const others = [
    message("NEW", "10:00", { status: "Test" }),
    message("NEW", "10:00", { geocode: { UGC: ["CAZ243"] } }),
  ];
  expect(alertsOf(...others)).toEqual({ alerts: [], complete: true });
});

test("an entry that cannot be read hides no other, and is not taken for an all-clear", () => {
  expect(alertsOf({ properties: 7 }, message("NEW", "10:00"))).toMatchObject({
    alerts: [{ kind: "warning" }],
    complete: false,
  });
});

test("a blank, a rejected value, an unknown unit and an impossible value are all missing", () => {
  const properties = {
    timestamp: "2026-07-15T20:00:00Z",
    temperature: { value: "", unitCode: "wmoUnit:degC" },
    windSpeed: { value: 9, unitCode: "wmoUnit:km_h-1", qualityControl: "X" },
    windGust: { value: 9, unitCode: "furlongs" },
    relativeHumidity: { value: -9999, unitCode: "wmoUnit:percent" },
  };
  expect(readObservations({ properties }).map(rounded)).toEqual([[null, null, null, null]]);
});

test("today's fire potential is found on the second day of yesterday's outlook", async () => {
  const day = (date, type) => ({
    features: [
      { attributes: { nat_code: "SC08", timestampdate: Date.parse(date), drynesscode: 1, type, isvalid: 0 } },
    ],
  });
  const get = async (_service, url) =>
    url === "/0/query" ? day("2026-07-14", null) : day("2026-07-15", "IGNITION");
  expect(await fetchOutlook(get, "", "SC08", "2026-07-15")).toEqual({ color: "red", provisional: true });
  await expect(fetchOutlook(get, "", "SC08", "2026-07-16")).rejects.toThrow(/nothing for SC08 today/);
});

const SAMPLES = "../shared/data";

describe.skipIf(!existsSync(SAMPLES))("real answers", () => {
  const sample = (name: string) => JSON.parse(readFileSync(`${SAMPLES}/${name}.json`, "utf8"));

  test("every zone of every alert agrees with the index", () => {
    const rows = readFileSync(`${SAMPLES}/nws/alerts_index.tsv`, "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t"));
    const inOrder = (alerts) => alerts.map(({ kind, onset, ends }) => [kind, onset, ends].join()).sort();
    expect(rows.length).toBeGreaterThan(20);
    for (const [file, , , , , , , , , zones] of rows) {
      for (const zone of zones.split(" ")) {
        const expected = rows
          .filter(
            (row) =>
              row[0] === file && row[9].includes(zone) && /Red Flag|Fire Weather/.test(row[1]) && row[3] !== "Past",
          )
          .map((row) => ({
            kind: /Watch/.test(row[1]) ? "watch" : "warning",
            onset: Date.parse(row[6]),
            ends: Date.parse(row[8]),
          }));
        const { alerts, complete } = readAlerts(sample(`nws/${file}`), zone);
        expect([inOrder(alerts), complete], `${file} ${zone}`).toEqual([inOrder(expected), true]);
      }
    }
    expect(readAlerts(sample("nws/alerts_empty"), "CAZ250")).toEqual({ alerts: [], complete: true });
  });

  test("every observation", () => {
    const names = readdirSync(`${SAMPLES}/nws`).flatMap((file) => /^obs_(.*)\.json$/.exec(file)?.[1] ?? []);
    expect(
      Object.fromEntries(names.map((name) => [name, readObservations(sample(`nws/obs_${name}`)).flatMap(rounded)])),
    ).toEqual({
      D3169_calm_zero: [64, 0, 0, 64],
      KALB_null_rh: [77, 14, null, null],
      KOWD_null_gust: [82, 9, null, 48],
      LBNL1_mesonet_gust: [59, 6, 12, 62],
      OAMC1_stale_null_wind_rh: [54, null, null, null],
      edited_all_null: [],
      edited_degF_kmh: [10, 6, 6, 10],
      edited_missing_keys: [],
      edited_no_features: [],
      edited_old_units_ms: [50, 22, 22, 10],
      edited_string_values: [50, 22, 22, 10],
      edited_wmo_ms: [50, 22, 22, 10],
      latest: [73, 5, null, 76],
    });
  });

  test("errors and answers to other questions are not weather", () => {
    for (const name of ["error_500", "error_404_invalid_point", "points"])
      expect(() => readAlerts(sample(`nws/${name}`), "CAZ250")).toThrow(/could not be read/);
    expect(() => readObservations(sample("nws/error_500"))).toThrow(/could not be read/);
    expect(readObservations(sample("nws/points"))).toEqual([]);
    expect(() => readLatest(sample("synoptic/error_401_missing_token"), "KCRQ")).toThrow(/token/);
    expect(() => readOutlook(sample("fire-potential/error_400"), "SC08", "2026-07-08")).toThrow(/an error/);
  });

  test("Synoptic's knots, stale gust, metric units and series", () => {
    const english = readLatest(sample("synoptic/latest_english_knots_stale_gust"), "KMKT");
    expect([english.at, ...rounded(english)]).toEqual([Date.parse("2025-06-26T20:41Z"), 66, 16, null, null]);

    const series = sample("synoptic/timeseries_metric_idaho");
    expect(readTimeSeries(series, "046ID").map(rounded)).toHaveLength(6);
    expect(rounded(readTimeSeries(series, "IDP02").at(-1))).toEqual([18, 16, null, 37]);

    const STATION = [{ STID: "X", OBSERVATIONS: sample("synoptic/latest_OBSERVATIONS_fragment") }];
    expect(rounded(readLatest({ ...series, STATION }, "X"))).toEqual([64, 1, 5, 84]);
  });

  test("every area's fire potential", () => {
    const critical = sample("fire-potential/point_query_critical");
    expect(readOutlook(critical, "GB03", "2026-07-08")).toEqual({ color: "orange", provisional: true });
    expect(readOutlook(critical, "GB03", "2026-07-07")).toBeUndefined();

    const { attrs } = sample("fire-potential/day2_all_psas_attributes");
    const answer = { features: attrs.map((attributes) => ({ attributes })) };
    const counts = {};
    for (const { nat_code } of attrs) {
      const { color } = readOutlook(answer, nat_code, "2026-08-08");
      counts[color] = (counts[color] ?? 0) + 1;
    }
    expect(counts).toEqual({ green: 63, yellow: 44, tan: 93, orange: 23, red: 11 });
  });
});
