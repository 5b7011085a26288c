import { expect, vi } from "vitest";
import { loadAdapters } from "../../../adapters/index.ts";
import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { startGateway } from "../../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../../src/shells/settings/logger.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { test } from "../../support/center.ts";
import { HOT, MILD, openModes } from "./setup.ts";

const NWS_ONLY = { settings: { SYNOPTIC_TOKEN: "" } };

test("a hot, windy day goes from Normal to High to Red Flag and back", async ({ open }) => {
  const { center, dispatch, blow, warn, mode, raisedTo, loweredTo } = await openModes(
    open,
    {},
    { at: "2026-07-15T15:20:00Z" },
  );
  blow();
  await center.clock.advance("9m");
  expect(await mode()).toBe("normal");
  await center.clock.advance("1m");
  const { text } = await raisedTo("HIGH");
  expect(text).toContain(
    "Attention all units and all stations, Inland Zone is now in a high wildland dispatch status",
  );
  expect(text).toContain("96 F, wind 21 mph, RH 18% (VLCC1 via NWS, 09:30)");
  await center
    .phone("rep")
    .texts("MODE")
    .andIsTold("Inland Zone: HIGH since 09:30 (96 F, wind 21 mph, RH 18%, orange)");

  warn(0.2, 0.55);
  await center.clock.advance("11m");
  await dispatch.receives(/Heads-up, Inland Zone: Red Flag Warning from 09:42 until 10:03/);
  expect(await mode()).toBe("high");
  await center.clock.advance("1m");
  expect((await raisedTo("RED FLAG")).text).toContain("[ ] center: Add staffing in the dispatch center");

  await center.clock.advance("20m");
  expect(await mode()).toBe("red-flag");
  await center.clock.advance("1m");
  await loweredTo("HIGH");

  blow(MILD);
  await center.restart("5h");
  await loweredTo("NORMAL");
});

test("a reading that is old or incomplete passes to the next, and missing data lowers nothing", async ({
  open,
}) => {
  const { center, weather, dispatch, blow, evaluate, raisedTo, loweredTo } = await openModes(open);
  blow();
  weather.observe("VLCC1", { ...MILD, lateByMs: 91 * MINUTE });
  weather.break("down", ["observations"]);
  expect(await evaluate()).toBe("high");
  expect((await raisedTo("HIGH")).text).toMatch(/ESOC1 via Synoptic.*\n.*VLCC1: Synoptic has a reading 91 min old/);

  weather.mend();
  weather.observe("ESOC1", { ...HOT, wind: null }, 90 * MINUTE);
  expect(await evaluate()).toBe("high");
  await dispatch.receives(/stays High.*\nMISSING: readings .*ESOC1: NWS has no wind.*\n.*WEATHER INLAND 95F/);

  weather.break("nonsense");
  expect(await evaluate()).toBe("high");
  await dispatch.receives(/MISSING: warnings.*\nMISSING: readings.*\nMISSING: fire potential/);

  await center.dispatcher.runs("weather inland 80F 5mph 50%").andIsTold(/NORMAL.*typed by Dispatch, 15:42/s);
  await loweredTo("NORMAL");
  await center.dispatcher.runs("weather inland 99F 20mph 20%").andIsTold(/NORMAL.*MISSING: fire potential/s);
  await center.dispatcher.runs("weather inland red").andIsTold(/HIGH/);
  await raisedTo("HIGH");

  weather.mend();
  blow(MILD, "green");
  await center
    .phone("desk")
    .texts("weather")
    .andIsTold(/Checking the weather for Inland Zone/);
  await center.phone("desk").receives(/^Inland Zone: NORMAL.*VLCC1 via NWS/s);
  await loweredTo("NORMAL");
  expect(center.logs.join()).not.toContain(center.environment.SYNOPTIC_TOKEN);
});

test("a known warning begins and ends on time through an outage and a restart", async ({ open }) => {
  const { center, weather, dispatch, warn, evaluate, mode, raisedTo, loweredTo } = await openModes(open);
  warn(0.1, 0.4);
  expect(await evaluate()).toBe("normal");
  await dispatch.receives(/Heads-up/);
  weather.break("down");
  await center.restart();
  await center.clock.advance("22m");
  await dispatch.receives(
    /stays Normal.*\nMISSING: warnings \(NWS answered with error 500: Unexpected Problem\)\.$/,
  );
  await raisedTo("RED FLAG");
  expect(await mode()).toBe("red-flag");
  await center.clock.advance("2m");
  await dispatch.receives(/stays Red Flag/);
  expect((await loweredTo("NORMAL")).text).toContain("MISSING: readings");
});

test("a watch is a heads-up, once; a warning can be extended, and cancelled", async ({ open }) => {
  const { center, weather, dispatch, warn, inHours, mode, raisedTo, loweredTo } = await openModes(open);
  const watch = warn(0, 9, "watch");
  await center.clock.advance("10m");
  await dispatch.receives(/Fire Weather Watch until Jul 16 00:42\. A watch does not change the mode/);

  watch.action = "UPG";
  const warning = warn(0, 0.1);
  await center.clock.advance("4m");
  await raisedTo("RED FLAG");
  Object.assign(warning, { action: "EXT", ends: inHours(5) });
  await center.clock.advance("10m");
  expect(await mode()).toBe("red-flag");

  weather.cancel("CAZ250");
  await center.clock.advance("5m");
  await loweredTo("NORMAL");
});

test("dispatch is told when observations meet the red-flag criteria with no warning", async ({ open }) => {
  const { center, dispatch, blow, evaluate, inHours } = await openModes(open);
  blow({ temperature: 70, wind: 25, humidity: 15 });
  expect([await evaluate(), await evaluate()]).toEqual(["normal", "normal"]);
  await dispatch.receives(/no Red Flag Warning .* humidity 15% or less with wind of 25 mph or more/);

  blow({ ...MILD, gust: 36 });
  center.clock.moveTo(inHours(5.5));
  await evaluate();
  await center.expectSilence();
  center.clock.moveTo(inHours(0.5));
  await evaluate();
  await dispatch.receives(/gusts over 35 mph for 6 h/);
});

test("a partial newest report gives way to the last whole one, for as long as that is fresh", async ({ open }) => {
  const { center, weather, dispatch, evaluate, raisedTo, inHours } = await openModes(open, {}, NWS_ONLY);
  weather.rate("SC08", "orange");
  weather.observe("VLCC1", HOT, HOUR);
  weather.observe("VLCC1", { ...HOT, wind: null });
  weather.observe("ESOC1", { ...MILD, humidity: null }, 3 * HOUR);
  expect(await evaluate()).toBe("high");
  expect((await raisedTo("HIGH")).text).toContain("96 F, wind 21 mph, RH 18% (VLCC1 via NWS, 15:37)");

  center.clock.moveTo(inHours(1.5));
  await evaluate();
  await dispatch.receives(/MISSING: readings .*VLCC1: NWS has no wind/);
});

test("a few gusts on a calm day are no gusty spell, and one report without a gust ends none", async ({ open }) => {
  const { center, weather, dispatch, evaluate } = await openModes(open, {}, NWS_ONLY);
  for (let ago = 450; ago >= 0; ago -= 5)
    weather.observe("VLCC1", { ...MILD, wind: 2, gust: ago % 90 === 0 ? 40 : null }, ago * MINUTE);
  await evaluate();
  await center.expectSilence();

  weather.observe("VLCC1", { ...MILD, wind: 24, gust: 40 }, 7 * HOUR);
  weather.observe("VLCC1", { ...MILD, wind: 24, gust: null });
  await evaluate();
  await dispatch.receives(/gusts over 35 mph for 6 h/);
});

test("while the services hang, pages go and deadlines fire; a restart takes up the evaluation", async ({
  open,
}) => {
  const { center, weather, dispatch, blow, warn, evaluate, inHours } = await openModes(open);
  warn(0.01, 5);
  await evaluate();
  await dispatch.receives(/Heads-up/);
  blow();
  weather.break("slow");
  const { asked } = weather;
  await center.phone("desk").texts("weather inland");
  await vi.waitFor(() => expect(weather.asked).toBeGreaterThan(asked), 5000);

  const arrives = (pattern, place) => vi.waitFor(() => center.transcript.take(place, pattern), 4000);
  await arrives(/Checking/, "desk");
  await center.dispatcher.runs("page lead Call the desk");
  await arrives(/Call the desk/, "lead");
  center.clock.moveTo(inHours(0.01));
  for (const place of ["fdo", "lead"]) await arrives(/now in RED FLAG/, place);
  await arrives(/^Checklist/, "slack:#dispatch");
  center.transcript.expectEmpty();

  await center.gateway.stop();
  weather.mend();
  await center.start();
  await center.phone("desk").receives(/^Inland Zone: RED FLAG.*96 F/s);
});

test("two gateways that both gather act once", async ({ open }) => {
  const { center, weather, blow, raisedTo } = await openModes(open, {}, { settings: { SYNOPTIC_TOKEN: "" } });
  const settings = readSettings(center.environment);
  const second = await startGateway({
    settings,
    loadAdapters,
    logger: createLogger(settings, { write() {} }),
    clock: center.clock,
  });
  try {
    blow();
    weather.break("slow");
    await center.phone("desk").texts("weather inland");
    // Alerts, the outlook, and two requests for each of two stations, by each gateway.
    await vi.waitFor(() => expect(weather.asked).toBe(12), 5000);
    weather.mend();
    await raisedTo("HIGH");
    await center.phone("desk").receives(/Checking/);
    await center.phone("desk").receives(/^Inland Zone: HIGH/);
  } finally {
    await second.stop();
  }
});

test("a center without weather zones asks nothing and offers nothing", async ({ center }) => {
  await center.clock.advance("1d");
  expect(center.standIns.weather.asked).toBe(0);
  expect(await center.dispatcher.runs("commands")).not.toMatch(/^mode/m);
  expect((await center.api.post("/weather-zones/inland/evaluate")).status).toBe(404);
});
