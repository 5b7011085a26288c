import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";

test("a sentence that begins with a command's word goes to dispatch, and changes nothing", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ desk: { slack: "U0DESK" } }), dutyDay: {} } });
  const fdo = center.phone("fdo");
  for (const remark of [
    "Support is on the way",
    "Wake me at 6",
    "fdo is out sick today",
    "night shift is covered",
  ]) {
    await fdo.texts(remark).andIsTold(/passed to dispatch\.$/i);
    await center.room("dispatch").receives(new RegExp(`wrote: "${remark}"`));
  }
  await center.dispatcher.runs("support").andIsTold("No incident needs support.");
  await center.dispatcher.runs("support needed for Bald Fire").andIsTold(/^Bald Fire needs support\./);
});

test("a staffing report is read in everyday words", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ desk: { slack: "U0DESK" } }), dutyDay: {} } });
  const fdo = center.phone("fdo");
  await fdo.texts("daily E-654 E-642, I am FDO").andIsTold(/^Recorded.*E-654 E-642 available/);
  await center.room("dispatch").receives(/^Staffing from/);
  await fdo.texts("same but E-642 OOS").andIsTold(/^Recorded.*E-642[^;]* out of service/);
  await center.room("dispatch").receives(/^Staffing from/);
  await fdo.texts("status E-654 OOS for the night").andIsTold(/out of service/);
  await center.room("dispatch").receives(/^E-654 out of service/);
  await center.dispatcher.runs("same north").andIsTold(/If back in service, send: SAME BUT E-654 AVAILABLE$/);
  await center.dispatcher.runs("daily north all but E-642 available").andIsTold(/^Nothing changed/);
});

test("a staffing report that says only who is off is asked about the rest", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `north-fdo: daily 642 oos pump; note short a driver => Reply 1 for all the others staffed, 2 for NOBODY staffed
    north-fdo: 1 => E-654 E-651 O-3 WT-1 available; E-642 out of service .pump.*short a driver
    desk: daily south zone 611 off => Reply 1 for all the others staffed
    desk: 2 => E-611 E-471 O-1 SQ-1 out of service
    sulphur-fdo: daily 681 oos => ^Recorded`,
  );
});
