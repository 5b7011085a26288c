import { test } from "../support/center.ts";
import { play } from "../support/play.ts";

const FIRE = `desk: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 E-642 O-3
  north-fdo: copy`;
const ORDER = `desk: avail E-161 E-131 E-261 E-361 national
  desk: order E-12; Example Creek; engine type 6; Rawlins WY; 0800 tomorrow; gacc; backfill authorized`;

test("a command that asks, or makes a condition, changes nothing until a digit says so", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${FIRE}
    north-fdo: release 642? => ^Nothing is done yet. Reply 1 to run RELEASE 642 now
    -> nobody: RELEASED
    north-fdo: send 651? => run SEND 651 now
    north-fdo: take command? => run COMMAND now
    desk: zone 1001 Poudre Canyon? => run ZONE 1001 POUDRE CANYON now
    north-fdo: disregard 1001 if it's the campfire => run DISREGARD 1001 now
    -> nobody: ^DISREGARD
    north-fdo: fdo? => ^North Zone: North Zone FDO
    north-fdo: board north? => E-642
    north-fdo: incident 1001? => Panorama Peak
    north-fdo: sizeup 2 acres, will run if the wind comes up => ^Size-up
    north-fdo: release 642? => Reply 1
    north-fdo: 1 => ^E-642 is released from 1001
    north-fdo: close 1001 false alarm; call if it is seen again => ^Closed 1001`,
  );
});

test("words that take back less than the fire, or leave it open, close nothing", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${FIRE}
    north-fdo: correct 1001 Sec 35, if the lookout is right => ^Page 1002 is going
    north-fdo: ack 1002
    north-fdo: disregard 1001 correction, first legal was right => Reply 1 to stand ALL down and CLOSE 1001
    north-fdo: disregard 1001 for the south guys, we can handle => Reply 1 to stand ALL down
    north-fdo: close 1001 unable to locate so far => Reply 1 to CLOSE 1001 NOW
    north-fdo: close unable to locate from the road, hiking in => Reply 1 to CLOSE 1001 NOW
    north-fdo: confirm 1001 fire not found yet => Reply 1 to CONFIRM 1001 as a fire
    north-fdo: confirm escalating no => Reply 1 to CONFIRM 1001 as ESCALATING
    north-fdo: controlled burn, landowner has a permit => Reply 1 to record the fire 1001 as CONTROLLED
    north-fdo: confirm fire no structures threatened => is a confirmed fire
    north-fdo: name it Peak please => ^1001 is named Peak\\.
    north-fdo: release all but 654 => Reply 1 to release E-642 O-3 from 1001
    north-fdo: release everyone except E-654 and O-3 from 1001 => Reply 1 to release E-642 from 1001
    north-fdo: 1 => ^E-642 is released`,
  );
});

test("what is put off, or called off, is not done now", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${FIRE}
    desk: pl 4 tomorrow => Reply 1 to announce planning level 4 NOW
    desk: pl 2 at 0600 => Reply 1 to announce planning level 2 NOW
    north-fdo: support 1001 we're good, go home => ^Nothing is done yet
    north-fdo: support 1001; mop-up => needs support
    north-fdo: support 1001 not needed tonight => no longer needs support
    north-fdo: wake cancel => ^Nobody was paged
    north-fdo: wake can you come in? => ^Page 1002 is going
    north-fdo: wake never mind => Reply 1 to call off page 1002
    north-fdo: 1 => ^Page 1003 is going
    -> desk, night-desk, slack:desk: ^DISREGARD`,
  );
});

test("a recall ends, or is in place, only when that is said of now", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `battalion-1: recall 4 firefighters
    ff-1: yes 20 min
    battalion-1: recall over when E-1 clears => ^Nothing is done yet
    battalion-1: recall over in an hour => Reply 1 to record RECALL OVER NOW
    battalion-1: recall in place by 1700 => Reply 1 to record RECALL IN PLACE NOW
    -> nobody: OVER
    ff-1: we got a call, turning around => Reply 1 for Available, or 2 for Unavailable
    battalion-1: recall over, thanks => ^Recall 1001 is over`,
  );
});

test("an order is not filled, moved on or withdrawn on a condition", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${ORDER}
    aspen-chief: accept 1002; need to confirm with the board => NOT answered yet
    desk: accept 1002 for aspen pending chief approval => NOT answered yet
    desk: order E-12 withdraw if birch says no => run ORDER E-12 WITHDRAW now
    desk: order E-12 withdraw tomorrow => Reply 1 to WITHDRAW E-12
    desk: rotation remove aspen from this order => Reply 1 to record REMOVE for ALL of Aspen
    aspen-chief: accept => Accepted|accepted
    desk: order E-12 next week => ^Nothing changed
    -> nobody: DO NOT TRAVEL`,
  );
});

test("a call that nobody picked up is no acknowledgement, and no signal is no breakdown", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `desk: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 E-642 O-3
    desk: ack 1001 for north-fdo no answer left voicemail => NOT answered yet
    north-lead-1: 642 out of service area, will call at the top => to dispatch
    north-lead-1: O-3 out of service for cell => to dispatch
    -> nobody: is no longer on it
    wait 3m
    -> voice:north-fdo: Panorama Peak`,
  );
});

test.for([
  "654 on scene, tree came down on one of my guys",
  "654 on scene, sawyer cut his leg bad",
  "got stung, can't breathe",
  "we are deploying",
])("%s has dispatch called", async (text, { open }) => {
  await play(await open({ example: "front-range" }), `${FIRE}\nnorth-lead-1: ${text} => URGENT`);
});

test("PAGE ME is for dispatch", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    "north-fdo: page me if anything changes => passed to dispatch",
  );
});
