import { expect } from "vitest";
import { speak } from "../../src/paging/speech.ts";
import { test } from "../support/center.ts";
import { play } from "../support/play.ts";
import { peopleWith } from "../support/small-center.ts";

const LAST_STEP = ["desk", "email:paging-failed@example.org"];

async function paged(center) {
  const { page } = await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");
  return page;
}

test("a silent duty officer is called at three minutes, and a key acknowledges", async ({ center }) => {
  const page = await paged(center);
  await center
    .phone("lead")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("179s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center
    .phone("fdo")
    .isCalled(/Township 5 North, Range 71 West, Section 36.*Engine 6 5 4.*Acknowledge: press 1/);

  await center
    .phone("fdo")
    .presses("7")
    .andIsTold(/That key does nothing/);
  await center
    .phone("fdo")
    .presses("1")
    .andIsTold(/Acknowledged 1001/);
  expect((await center.page(page)).deliveries.at(-1)).toMatchObject({ channel: "voice", state: "delivered" });
  await center.clock.advance("1h");
});

test("voicemail is no acknowledgement: at six minutes the backup, dispatch and the list hear", async ({
  center,
}) => {
  await paged(center);
  await center.clock.advance("359s");
  await center.phone("fdo").isCalled(/SMOKE REPORT/);
  await center.expectSilence();
  await center.restart("1s");
  await center.phone("fmo").receives(/^BACKUP NEEDED for North FDO.\nSMOKE REPORT.*Reply ACK 1001$/s);
  await center
    .message(/North FDO has not answered. Call \(970\) 555-0101.\nBackup paged: North FMO/)
    .reaches(...LAST_STEP);

  await center
    .phone("fmo")
    .texts("ack")
    .andIsTold(/Acknowledged 1001/);
  await center.room("dispatch").receives(/North FMO acknowledged 1001/);
  await center.clock.advance("1h");
});

test("a duty officer's unable goes straight to the last step, once", async ({ center }) => {
  await paged(center);
  await center
    .phone("fdo")
    .texts("unable on another fire")
    .andIsTold(/UNABLE/);
  await center.phone("fmo").receives(/BACKUP NEEDED/);
  await center
    .message(/North FDO is UNABLE to respond \(on another fire\). Find someone else/)
    .reaches(...LAST_STEP);
  await center
    .phone("fdo")
    .texts("unable 1001 try the park")
    .andIsTold(/UNABLE/);
  await center.message(/North FDO is UNABLE.*try the park/).reaches("desk");
  await center.clock.advance("1h");
});

test("a page with two duty officers waits for both", async ({ open }) => {
  const center = await open({
    config: {
      units: [
        { id: "north", defaultDutyOfficer: "fdo" },
        { id: "agency", defaultDutyOfficer: "rep" },
      ],
      jurisdictions: [{ id: "larimer", notify: ["duty-officer:north", "duty-officer:agency"] }],
    },
  });
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "rep", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("3m");
  await center.message(/SMOKE REPORT/).reaches("voice:rep");
});

test("anyone answers for a page that went to the default audience", async ({ center }) => {
  await center.dispatcher.files({ responseZone: "Nowhere", resources: [] });
  await center.message(/^SMOKE REPORT/).reaches("fdo", "desk");
  await center
    .phone("desk")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("1h");
});

test("a duty officer whose text fails is called at once", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: { voice: "+19705550111" } }) } });
  center.standIns.wire.dead.add("+19705550101");
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("voice:fdo", "lead", "desk");
});

test("so is one who has only a landline", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fdo: { sms: undefined, voice: "+19705550111" } }) } });
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("voice:fdo", "lead", "desk");
});

test("an acknowledgement stops that person's pending messages on that page, and no others", async ({ open }) => {
  const people = peopleWith({ fdo: { slack: "U0FDO" }, lead: { slack: "U0LEAD" } });
  const center = await open({ config: { people } });
  center.standIns.wire.break("slack", "error");
  const page = await paged(center);
  await center.dispatcher.runs("page fdo Call in");
  await center.phone("fdo").receives(/Call in/);
  await center
    .phone("fdo")
    .texts("ack 1001")
    .andIsTold(/Acknowledged/);

  center.standIns.wire.mend("slack");
  await center.clock.advance("1s");
  await center.message(/SMOKE REPORT/).reaches("slack:lead");
  await center.message(/Call in/).reaches("slack:fdo");
  expect((await center.page(page)).deliveries[1]).toMatchObject({ channel: "slack", state: "cancelled" });
});

test("a correction goes to the same people, and is chased on its own", async ({ center }) => {
  await paged(center);
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.dispatcher.runs("correct 1001 Sec 35, not 36").andIsTold(/Page 1002/);
  await center
    .message(/^CORRECTION to 1001 \(.*Panorama Peak\):\nSec 35, not 36\n15:42 Reply ACK 1002$/)
    .reaches("fdo", "lead", "desk");
  await center.clock.advance("3m");
  await center.phone("fdo").isCalled(/CORRECTION to 1001.*Section 35/);

  await center.clock.advance("3m");
  await center.phone("fmo").receives(/^BACKUP NEEDED.*\nSMOKE REPORT/);
  await center.phone("fmo").receives(/^BACKUP NEEDED.*\nCORRECTION/);
  await center.message(/Backup paged: North FMO/).reaches("desk", "email:paging-failed@example.org");
});

test("a stand-down goes to the same people, and ends the chase", async ({ center }) => {
  await paged(center);
  await center
    .phone("desk")
    .texts("disregard 1001 dust devil")
    .andIsTold(/Page 1002/);
  await center.message(/^DISREGARD 1001 \(.*\): dust devil/).reaches("fdo", "lead");
  await center.dispatcher.runs("stand down 1001").andIsTold(/already closed/);
  await center
    .phone("fdo")
    .texts("copy")
    .andIsTold(/^Acknowledged 1002 \(Disregard 1001/);
  await center.clock.advance("1h");
});

test("a drill is marked TEST, is not chased, and reports who cannot be reached", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ fmo: { sms: undefined, voice: "+19705550103" } }) } });
  center.standIns.wire.dead.add("+19705550104");
  await center.dispatcher.runs("drill").andIsTold(/report follows in 15 min/);
  await center.message(/^TEST page/).reaches("desk", "fdo", "lead", "voice:fmo");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged 1001 \(TEST page\)/);
  await center
    .phone("fmo")
    .presses("1")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("15m");
  await center
    .message(
      /2 answered, 2 did not, 1 cannot be reached.\nNot reached: Agency Rep \(text failed.*No answer: Module Lead/s,
    )
    .reaches("email:paging-failed@example.org", "slack:#dispatch");
});

test("the weekly drill keeps to the wall clock across daylight saving and a restart", async ({ open }) => {
  const drill = { to: ["group:leaders"], weekly: { day: "Monday", at: "0900" } };
  const center = await open({ config: { drill }, at: "2026-10-26T14:00:00Z" });
  for (const nineOClock of ["2026-10-26T15:00:00Z", "2026-11-02T16:00:00Z"]) {
    await center.clock.advanceTo(nineOClock);
    await center.restart();
    await center.message(/^TEST page.*\n09:00 Reply/s).reaches("lead");
    await center.clock.advance("15m");
    await center.message(/^Drill/).reaches("email:paging-failed@example.org", "slack:#dispatch");
  }
});

test.for([
  ["T5N R71W Sec 36", "Township 5 North, Range 71 West, Section 36"],
  ["t7s r9e s14", "Township 7 South, Range 9 East, Section 14"],
  ["3 mi NW of Storm Mtn, CR 43 MM 12", "3 miles northwest of Storm Mountain, County Road 43 mile marker 12"],
  ["1 mi s of barker res", "1 mile South of barker Reservoir"],
  ["E-654 H-12", "Engine 6 5 4, Helicopter 1 2,"],
  ["40°22′30″N 105°31.5′W", "40 degrees 22 minutes 30 seconds North 105 degrees 31 point 5 minutes West"],
])("%s is spoken as %s", ([text, spoken]) => {
  expect(speak(text, [])).toBe(spoken);
});

test("a backup gets each unanswered correction once", async ({ center }) => {
  await play(
    center,
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    fdo: ack
    api: correct 1001 gate is locked
    api: correct 1001 use the north road
    wait 7m
    -> fmo: ^BACKUP NEEDED.*locked
    -> fmo: ^BACKUP NEEDED.*north road
    `,
  );
});
