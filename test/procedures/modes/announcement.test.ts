import { expect } from "vitest";
import { countSegments } from "../../../src/kernel/wording/gsm.ts";
import { test } from "../../support/center.ts";
import { INLAND, MILD, openModes } from "./setup.ts";

test("the checklist is ticked by button, command and Toneout, and then printed", async ({ open }) => {
  const { center, dispatch, blow, evaluate } = await openModes(open);
  blow();
  expect([await evaluate(), await evaluate()]).toEqual(["high", "high"]);
  const [page] = await center.message(/^Inland Zone is now in HIGH/).reaches("fdo", "lead");
  expect(countSegments(page.text)).toBe(1);
  const checklist = await dispatch.receives(/\[ \] cad.*\n\[x\] page/);

  await center
    .slack("desk")
    .clicks(checklist, "CAD")
    .andIsTold(/Ticked cad on 1001.*Left: staffing, county, radio, form/);
  await center
    .phone("fdo")
    .texts("Staffing yes one engine")
    .andIsTold(/1001.*you are adding staffing/);
  await dispatch.receives(/Adding \(1\): North FDO \(one engine\)$/);
  await center.dispatcher.runs("tick lunch").andIsTold(/Nothing was ticked. The steps of 1001 are cad, page/);
  await center.dispatcher.runs("tick 1001 county, radio form is in the drawer").andIsTold(/Left: form\.$/);
  await center.dispatcher.runs("tick inland form").andIsTold(/finished/);

  const printed = await center.dispatcher.runs("checklist 1001");
  expect(printed).toMatch(/record 1001, finished\nInland Zone: Normal to High, 2026-07-15 15:42/);
  expect(printed).toMatch(/\[x\] cad.*Dispatch Desk.*\n.*\n\[x\] staffing.*Toneout/);
  expect((await center.api.get("/mode-changes/1001")).body.change).toMatchObject({ finished: true, text: printed });
  expect((await center.api.get("/mode-changes/99999999999")).status).toBe(404);
});

test("an answer on staffing that could mean two things is asked about", async ({ open }) => {
  const coastal = {
    ...INLAND,
    id: "coastal",
    name: "Coastal Zone",
    fireZone: "CAZ243",
    battalionChiefs: undefined,
  };
  const { center, dispatch, raisedTo } = await openModes(open, {}, { config: { weatherZones: [INLAND, coastal] } });
  await center.dispatcher.runs("mode inland high");
  await raisedTo("HIGH");
  await center.dispatcher.runs("mode coastal zone red flag");
  await center.message(/^Coastal Zone is now in RED FLAG/).reaches("fdo", "lead");
  await dispatch.receives(/^Checklist 1002/);

  await center
    .phone("fdo")
    .texts("staffing no")
    .andIsTold(/^Which\?.*STAFFING NO 1001.*STAFFING NO 1002/);
  await dispatch.receives(/wrote: "staffing no"/);
  await center.dispatcher.runs("tick cad").andIsTold(/Which checklist/);
  await center
    .phone("fdo")
    .texts("staffing no coastal")
    .andIsTold(/1002.*NOT adding/);
  await dispatch.receives(/Not adding \(1\): North FDO\nNo answer \(1\): Module Lead/);
  await center.dispatcher.runs("staffing yes 1002 for lead by radio").andIsTold(/Module Lead is adding/);
  await dispatch.receives(/Adding \(1\): Module Lead \(by radio\)/);
  await center.dispatcher.runs("staffing").andIsTold(/1001.*\nYet to say \(1\): North FDO.*\n.*1002.*\nAdding/);

  await center
    .phone("rep")
    .texts("staffing yes 1001")
    .andIsTold(/Nothing was recorded.*passed to dispatch/);
  await dispatch.receives(/staffing yes 1001/);
});

test("a mode set by hand is not lowered until its end, and may be raised", async ({ open }) => {
  const { center, weather, dispatch, warn, evaluate, mode, raisedTo, loweredTo } = await openModes(open);
  await center
    .phone("fdo")
    .texts("mode inland high")
    .andIsTold(/Only a dispatcher/);
  await dispatch.receives(/mode inland high/);
  await center.dispatcher
    .runs("mode inland high until 1600 dry lightning")
    .andIsTold(/HIGH since 15:42 \(set by Dispatch until 16:00: dry lightning\)/);
  await raisedTo("HIGH");
  expect(await evaluate()).toBe("high");

  warn(0, 5);
  expect(await evaluate()).toBe("red-flag");
  await raisedTo("RED FLAG");
  await center.dispatcher.runs("mode inland high until 1600").andIsTold(/The weather calls for Red Flag/);
  await loweredTo("HIGH");
  await center.clock.advance("10m");
  weather.cancel("CAZ250");
  await center.clock.advance("7m");
  expect(await mode()).toBe("high");
  await center.clock.advance("1m");
  await loweredTo("NORMAL");

  await center.dispatcher.runs("mode inland red-flag for 2d");
  await raisedTo("RED FLAG");
  await center.dispatcher.runs("mode inland auto").andIsTold(/NORMAL/);
  await loweredTo("NORMAL");
});

test("ending a mode set by hand does not lower it on old readings", async ({ open }) => {
  const { center, dispatch, blow, mode, raisedTo } = await openModes(open);
  await center.dispatcher.runs("mode inland high for 6h wind");
  await raisedTo("HIGH");
  blow();
  await center.dispatcher.runs("mode inland auto").andIsTold(/stays High while fresh readings are fetched/);
  await dispatch.receives(/HIGH.*96 F/s);
  expect(await mode()).toBe("high");
});

test("where the center asks for it, a change waits for a dispatcher", async ({ open }) => {
  const { center, dispatch, blow, evaluate, raisedTo } = await openModes(open, { confirmChanges: true });
  const asked = async (pattern) => (await center.message(pattern).reaches("slack:desk"))[0];
  blow();
  expect([await evaluate(), await evaluate()]).toEqual(["normal", "normal"]);
  await asked(/^CONFIRM: Inland Zone should go from Normal to High/);
  await center.clock.advance("15m");
  const reminder = await asked(/^CONFIRM/);
  await center.dispatcher.runs("mode").andIsTold(/NORMAL; High awaits confirmation/);
  await center
    .slack("desk")
    .clicks(reminder, "Confirm High")
    .andIsTold(/Page 1001 is going/);
  await raisedTo("HIGH");

  blow(MILD);
  await evaluate();
  await asked(/from High to Normal/);
  await center
    .slack("desk")
    .clicks(reminder, "Confirm High")
    .andIsTold(/No change to High is waiting/);
  blow();
  await evaluate();
  await dispatch.receives(/stays High.*no longer a change to Normal/);
  await center.clock.advance("15m");
});

test("a text that a newer change has overtaken is not sent", async ({ open }) => {
  const { center, dispatch } = await openModes(open);
  center.standIns.wire.break("twilio", "rate-limit");
  await center.dispatcher.runs("mode inland high");
  await dispatch.receives(/Normal to High/);
  await center.dispatcher.runs("mode inland red flag");
  await dispatch.receives(/High to Red Flag/);
  center.standIns.wire.mend("twilio");
  await center.clock.advance("30s");
  await center.message(/now in RED FLAG/).reaches("fdo", "lead");
});

test("Discord gets the checklist's buttons in rows that it accepts", async ({ open }) => {
  const { center } = await openModes(open, {}, { config: { dispatch: { discordChannel: "200000000000000009" } } });
  await center.dispatcher.runs("mode inland red flag");
  await center.message(/^Inland Zone is now/).reaches("fdo", "lead");
  const { raw } = await center.room("dispatch", "discord").receives(/^Checklist/);
  expect(JSON.parse(raw).components.map((row) => row.components.length)).toEqual([5, 2]);
});

test("what is not yet so changes nothing, and a button's words work by text", async ({ open }) => {
  const { center, dispatch, raisedTo } = await openModes(open);
  await center.dispatcher.runs("mode inland high tomorrow").andIsTold(/^Nothing was changed: .* starts at once/);
  await center.dispatcher.runs("mode inland red flag cancelled").andIsTold(/^Nothing was changed. To lower it/);
  await center.dispatcher.runs("mode inland high until 0800 Monday").andIsTold(/the end was not understood/);
  await center.dispatcher.runs("mode inland high tomorrow's forecast");
  await raisedTo("HIGH");
  await center.dispatcher.runs("page urgent lead Call in");
  await center.phone("lead").receives(/Call in/);
  await center.phone("lead").texts("ok").andIsTold("Acknowledged 1002 (Call in).");
  await center.dispatcher.runs("tick county not done yet").andIsTold(/^Nothing is done yet/);
  await center
    .phone("fdo")
    .texts("No extra staffing")
    .andIsTold(/you are NOT adding staffing/);
  await dispatch.receives(/Not adding \(1\): North FDO$/);
});
