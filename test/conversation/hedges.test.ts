import { test } from "../support/center.ts";
import { play } from "../support/play.ts";

const FIRE = `desk: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 E-642 O-3
  north-fdo: copy`;
const FOOTHILLS_FIRE = "desk: smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31 BR-32";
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
    desk: order E-12 withdraw if birch says no => Reply 1 to WITHDRAW E-12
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

test("an evacuation is cancelled only by words that are about it", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `${FOOTHILLS_FIRE}
    desk: need evac on canyon road, air tanker was cancelled => ^Law branch evacuation for
    desk: law evac canyon road should not be lifted => 1 for REQUEST evacuation, 2 for CANCEL evacuation
    desk: law evac canyon road, mile 4, lifted => 2 for CANCEL evacuation
    -> nobody: CANCEL EVACUATION
    desk: 2 => ^Law branch cancel evacuation
    desk: law evac ridge road lifted => ^Law branch cancel evacuation`,
  );
});

test("what is called off is not asked for again, and each question says what 1 would do", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `${FOOTHILLS_FIRE}
    desk: task force 1001 can go home => 1 for STAND DOWN
    desk: task force 1001 2 engines cancelled => 1 for STAND DOWN
    desk: imt 1001 hold off => 1 for STAND DOWN
    desk: strike team 1001 cancel => Reply 1 to REQUEST a strike team
    desk: strike team 1001 5 engines, the tanker was cancelled => ^The EOC now mobilizes
    desk: staging 1 closed => Reply 1 to announce level 1 staging as OPEN
    desk: delegation from the sheriff not signed yet => Reply 1 to record NOW
    desk: unified with the sheriff tomorrow => Reply 1 to record NOW
    desk: track BR-31 fdo after 1800 => Reply 1 to hand over the tracking NOW
    desk: track BR-31 fdo not needed => Reply 1 to hand over
    desk: disregard 1001 wrong legal, use Sec 35 => Reply 1 to stand ALL down
    desk: close 1001 out, mop-up complete, engines released => ^Closed 1001
    desk: reopen 1001 not needed => Reply 1 to REOPEN 1001
    battalion-1: recall 4 firefighters
    battalion-1: recall 4 firefighters cancelled => Reply 1 to PAGE a NEW recall
    battalion-1: recall filled 2 of 4, keep trying => Reply 1 to record RECALL FILLED NOW
    battalion-1: recall over at station 2 only => Reply 1 to record RECALL OVER NOW, for everyone
    battalion-1: backfill north to station 5 cancelled => ^Nothing was sent. To send a neighbour home
    chief: exception training center => is granted
    chief: exception training center cancelled => is over`,
  );
});

test("what is only foreseen, or not yet settled, is not recorded", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${ORDER}
    desk: order E-12 withdraw not confirmed yet => Reply 1 to WITHDRAW
    desk: order E-12 withdraw from aspen only => from everyone
    aspen-chief: accept
    birch-chief: 261 not available nationally => Reply 1
    desk: order E-12 next maybe => NEXT agency now
    desk: assignment 1002 transport not approved yet => Reply 1 to record transport as DENIED
    desk: assignment 1002 departed delayed => Reply 1 to record DEPARTED NOW
    desk: assignment 1002 departed at 1800 => Reply 1 to record DEPARTED NOW
    desk: assignment 1002 departed at 1530, eta 2100 => ^E-12.*departed
    desk: assignment 1002 arrived in Laramie for the night => Reply 1 to record ARRIVED NOW
    desk: assignment 1002 extend 7d denied => Reply 1 to record EXTEND as DONE
    desk: assignment 1002 extend 7d requested => Reply 1 to record EXTEND as DONE
    desk: assignment 1002 swap cancelled => Reply 1 to record SWAP as DONE
    desk: assignment 1002 rated not yet => Reply 1 to record RATED as DONE
    desk: assignment 1002 released effective friday => Reply 1 to record RELEASED NOW
    desk: assignment 1002 home late tonight => Reply 1 to record HOME NOW
    desk: assignment 1002 arrived, checked in at ICP => ^E-12.*is at the incident
    desk: rotation violation birch withdrawn => Reply 1 to record VIOLATION
    desk: rotation suspend birch 30d starting monday => Reply 1 to record SUSPEND
    desk: cmas 24 cancelled => Reply 1 to ask the cooperators ANEW
    desk: pl 4 is expected tomorrow => Reply 1 to announce planning level 4 NOW
    desk: pl 4 not approved => Reply 1 to announce planning level 4 NOW
    desk: mode foothills red flag watch => Reply 1 to set .* NOW
    desk: mode foothills red flag effective 2000 => Reply 1 to set .* NOW
    desk: center out override not yet => Reply 1 to go OUT of service NOW
    desk: pl 4 fires expected in every zone => ^Planning level 4 is announced`,
  );
});

test("a message stays open while dispatch is still trying", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `north-lead-1: who has the gate code
    desk: done M1 no answer, still trying => Reply 1 to mark that as DONE
    desk: done M1 at 1530 => is done`,
  );
});

test("thanks after a command are no part of it", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `${FIRE}
    north-fdo: send 651 please => ^E-651 sent to 1001
    north-fdo: release 642, thank you! => ^E-642 is released
    north-fdo: fdo north-fmo thanks => is the duty officer
    north-fdo: daily all staffed, thanks => ^Recorded
    north-fdo: same today => ^Recorded
    desk: resend 1001 to north-lead-1 please => going|sent
    aspen-chief: avail 131 local only => E-131 local`,
  );
});
