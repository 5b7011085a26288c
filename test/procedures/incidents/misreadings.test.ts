import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("words about a growing fire page nobody and record nothing that was not meant", async ({ open }) => {
  await play(
    await open({ example: "foothills", at: "2026-07-15T10:08-06:00" }),
    `desk: smoke lefthand; nugget hill; 40.11, -105.36; 31 e6
    county-fdo: copy
    captain: copy, i have command
    battalion-1: copy
    api: status e1 enroute 400 elm
    battalion-1: need evac on elm st => Your unit is on another call too
    captain: task force 1 is on scene => ^Nothing is done yet
    captain: strike team 2 arrived => ^Nothing is done yet
    captain: staging 1 is full => ^Nothing is done yet
    captain: need the task force, 2 divs => called out for 1001, 2 needed
    tf-1: yes 20 min
    tf-2: no
    captain: cancel the task force => is stood down
    -> tf-1, tf-3, county-fdo, battalion-1, ems, sheriff-team, sergeant, slack:#dispatch: STOOD DOWN
    captain: law evacuation complete => Nothing is done yet
    captain: law evacuation not needed => ^Law branch cancel evacuation
    captain: lrc 2 type 6 engines => 1 needed
    captain: relieved by jones tomorrow => relief is expected\\.
    captain: relieved by day shift at 6 => relief is expected
    captain: relieved 1800 => relief is expected at 18:00
    captain: contained 0930 2 ac => BEFORE its report at 10:08
    captain: contained 3 ac => contained at 09:30, 3 ac
    captain: clicrs looks fine => ^Nothing was echoed. Begin each part
    captain: release all => Reply 1 to release BR-31 E-6 from 1001
    captain: 1 => are released
    api: status e1 t1 e2 e3 on scene fire at the training center
    battalion-1: working training long => with 4 companies
    api: smoke city; 12 Oak St; ; e5 => ^Page 1007
    county-fdo: contained 1007 => record that of 1007 .*, which you are not on
    desk: name 1007 Oak
    desk: close oak out => ^Closed 1007`,
  );
});

test("a size-up, a call sign and a semicolon are read as they were meant", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `desk: smoke estes park; panorama peak; T5N R71W sec 36; 654; lines down => \\n654, respond.*Remarks: lines down
    north-fdo: 654 on scene, power lines down across the road => ^E-654 on scene.*Acknowledged 1001.*Size-up recorded
    north-fdo: 654 on scene, dead and down timber, 1/4 ac backing down the hill => Size-up recorded
    north-fdo: 654 on scene 1/2 acre, one home threatened => Size-up recorded
    north-fdo: 654 on scene, down => ^Nothing is done yet
    north-fdo: smoke is laying down; will advise => ^NOT PAGED
    north-fdo: smoke is laying down; 654 mopping up; will advise => ^NOT PAGED
    desk: done M6 M7
    desk: smoke poudre; mm 105; T8N R71W sec 4; closest engine; bees => \\nclosest engine, respond to a smoke report, Poudre Canyon
    north-fdo: copy sending 651 and 611 => E-651 dispatched .Poudre Canyon, mm 105..\\nE-611 NOT recorded as going
    desk: smoke ned; caribou; T1S R73W sec 9 => E-611 E-471 O-1, respond
    south-fdo: copy
    south-fdo: daily 611 sq1 => take E-471 O-1 off the fire
    desk: 471 en route poudre
    -> south-fdo: E-471 is no longer on it: en route .Poudre Canyon
    desk: cancel 611 not needed => ^E-611 is released
    aspen-chief: 161 available local only => E-161 local
    desk: order E-12; Example Creek; engine type 6; local; backfill authorized
    desk: order E-12 cancel the lowboy => Reply 1 to WITHDRAW all of E-12
    desk: rotation remove dogwood E-411 => for ALL of Dogwood Fire`,
  );
});
