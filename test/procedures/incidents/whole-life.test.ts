import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("an incident lives its whole life in a center with no incidents section", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await play(
    center,
    `desk: smoke estes park; bear lake rd; T4N R73W Sec 5; ; snags over the road
    desk: correct 1001 wrong zone its moraine park => also goes to Park FDO.*ZONE 1001 Moraine Park
    -> park-fdo, email:park-fdo: ^SMOKE REPORT
    desk: zone 1001 moraine => ^1001 is now in Moraine Park, not Estes Park.*E-631, respond
    -> park-fdo, email:park-fdo, park-dispatch, email:estes-911: ^MOVED TO YOUR ZONE from Estes Park.*Response Zone: Moraine Park
    -> north-fdo, north-lead-1, north-lead-2, slack:#north-leaders, discord:#north-leaders, larimer-911, larimer-es, slack:#dispatch: No longer held: E-654 E-642 O-3
    north-fdo: ack 1002
    park-fdo: ack 1002
    wait 3m
    -> voice:park-fdo: Moraine Park
    park-fdo: 631 on scene, 1/10 acre creeping in duff, can handle => ^E-631 on scene.*\\nAcknowledged 1001.*\\nSize-up recorded
    -> slack:#dispatch, park-dispatch, email:estes-911, north-fdo, north-lead-1, north-lead-2, slack:#north-leaders, discord:#north-leaders, larimer-911, larimer-es: 1/10 acre creeping
    park-fdo: take command => ^Park FDO has command of 1001
    park-fdo: name Bear Lake => ^1001 is named Bear Lake\\.$
    -> slack:#dispatch: Bear Lake
    park-fdo: board park => E-631 on scene .Bear Lake.
    park-fdo: send 611 => so dispatch must send it
    desk: send 611 to bear lake => ^E-611 sent to 1001 .Bear Lake.*RADIO.*CORRECTION: wrong zone
    -> south-fdo, slack:south-fdo, south-lead: ^SMOKE REPORT.*IA Resources: E-611\\nSEND E-611 to 1001 .Bear Lake.
    -> park-fdo, slack:#dispatch: E-611 sent
    south-fdo: 611 rolling => Acknowledged 1003
    desk: disregard 1001 for 611 only, 631 keep going => Reply 1 for release only E-611
    desk: 1 => ^E-611 is released from 1001
    -> south-fdo, south-lead, park-fdo, slack:#dispatch: E-611 is RELEASED
    park-fdo: note spike camp at the trailhead => ^Noted on 1001
    -> slack:#dispatch: spike camp
    park-fdo: contained 1530 1/4 ac => contained at 15:30, 1/4 ac
    -> slack:#dispatch: contained
    park-fdo: controlled 1800 => ^Nothing is done yet
    park-fdo: controlled => controlled at 15:45
    park-fdo: close out 1544 .3 acres, lightning => ^Closed 1001 .Bear Lake.: out at 15:44, .3 acres, cause lightning
    api: incident 1001 => Contained 15:30, controlled 15:45, out 15:44, 0.3 ac, cause lightning
    api: smoke granby; willow creek; T2N R76W Sec 7
    sulphur-fdo: close turned over to grand county, 2 ac => turned over to grand county, 2 ac\\.
    api: status 681 => ^E-681 available`,
  );
  expect((await center.api.get("/incidents")).body.incidents).toMatchObject([
    { outcome: "turned-over", acres: 2 },
    { name: "Bear Lake", outcome: "out", acres: 0.3, cause: "lightning", containedAt: "2026-07-15T21:30:00.000Z" },
  ]);
});

test("a resource is taken from another fire only on a second word", async ({ center }) => {
  await play(
    center,
    `api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654
    api: smoke Estes Park; Pole Hill; T6N R72W Sec 1; E-642
    desk: send 654 => Reply 1 for 1001 .*2 for 1002
    desk: 2 => send E-654 .committed to 1001. to 1002 anyway
    desk: 1 => ^E-654 sent to 1002
    -> fdo, lead, slack:#dispatch: ^1001 .*E-654 is TAKEN for 1002
    desk: release 654 => released from 1002
    fdo: ack 1001 1002
    fdo: o3 en route => Reply 1 for 1002 .Pole Hill., 2 for 1001
    fdo: 1 => ^O-3 en route .Estes Park, Pole Hill.
    wait 7m
    -> nobody: .
    desk: disregard 1001 campfire => Incident 1001 is closed`,
  );
});

test("nobody changes a fire by accident", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `api: smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31
    county-fdo: copy
    api: status e1 e2 on scene 400 elm st
    battalion-1: size up 2 story residential, heavy smoke showing side c => ^Which incident. You are on none.*1001
    -> nobody: ^SIZE-UP
    battalion-1: take command => ^Which incident
    battalion-1: staging 1 4th and elm => ^Which incident
    battalion-1: close out => ^Which incident
    battalion-1: sizeup 1001 visible from town => ^Size-up recorded
    battalion-1: close 1001 out => Reply 1 to close 1001 .* which you are not on
    battalion-1: 2
    battalion-1: clicrs 1001 command battalion 1 => which you are not on
    battalion-1: take command 1001 => which you are not on
    battalion-1: 1 => ^Battalion 1 has command of 1001
    battalion-1: close out => ^Which incident. Your unit is on another call too
    api: incident 1001 => reported`,
  );
});
