import { test } from "../support/center.ts";
import { play } from "../support/play.ts";

test("a duty day in a duty officer's own words", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `north-fdo: daily all but 651 => E-654 E-642 O-3 WT-1 available; E-651 out of service
    north-fdo: daily 654 642 o3, 651 oos pump => E-654 E-642 O-3 available; E-651 out of service .pump.; WT-1 out
    north-fdo: same but 642 off => E-654 O-3 available
    north-fdo: daily 654, 642 unavail => Reply 1 to record E-654 E-642 out of service
    north-fdo: daily all => ^Recorded
    south-fdo: fdo south fmo til 1700 then me => ^South Zone FMO is the duty officer.*passes to South Zone FDO at 17:00
    south-fmo: got it => ^Acknowledged 1001
    north-lead-1: 651 will be working laramie river valley today => Reply 1 to record E-651 available now at "laramie river valley"
    north-lead-1: 1 => ^E-651 available .laramie river valley.\\.$
    north-lead-1: STATUS E 654 O.O.S. => ^E-654 out of service\\.$
    api: smoke Red Feather; Dowdy Lake; T10N R73W Sec 27; E-651 E-642 => ^Page 1002
    north-fdo: 651 enrt eta 20 => ^E-651 en route .Red Feather, Dowdy Lake., ETA 16:02.*Acknowledged 1002
    north-fdo: 651 on scene, 1/10 ac, can handle => ^E-651 on scene .*: 1/10 ac, can handle
    north-fdo: cancel 642 => ^E-642 is released from 1002
    north-fdo: contained 1530 => ^1002 .* is contained at 15:30\\.
    north-fdo: controlled 1002 1/4 ac => is controlled at 15:42, 1/4 ac
    north-fdo: controlled burn is next door => ^Nothing is done yet
    north-lead-1: k => ^Acknowledged 1002
    north-fdo: night 1002; north-lead-1 => are asked to confirm contact
    north-lead-1: copy will try them from the ridge => Reply 1 for Radio contact made
    north-lead-1: copy => Reply 1 for Radio contact made
    north-lead-1: positive comms with county => ^Acknowledged 1003
    north-fdo: close 1002 not ours => ^Closed 1002 .*: not ours
    north-fdo: 651 returning => ^E-651 returning
    until 17:00
    south-fdo: ok => ^Acknowledged .*Duty officer for South Zone
    until 17:47
    api: fdo south-zone => South Zone FDO
    north-fdo: all in => ^E-651 in quarters. All are back.\\nAcknowledged .*check-in
    south-fdo: yep => ^Acknowledged .*check-in
    api: oncall night-desk => On call
    api: center out => OUT of service
    north-fdo: need dispatch open => ^Page \\d+ is going to
    night-desk: omw => ^Acknowledged .*Staff the center`,
  );
});

test("a change of mode in a dispatcher's own words", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: red flag inland til 2000 => ^Inland Zone: RED FLAG.*until 20:00
    desk: cad done, radio done => ^Ticked cad.*\\nTicked radio
    desk: weather inland 96/12/22g35 => 96 F, wind 22 mph, RH 12%, gusts 35 mph
    inland-bc: copy => ^Acknowledged 1001.*Reply 1 for yes
    api: staffing => Yet to say
    inland-bc: yes => you are adding staffing`,
  );
});

test("a growing fire in its commander's own words", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `api: smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31 => ^Page 1001
    captain: copy, 31 enroute => ^Acknowledged 1001.*BR-31 en route
    captain: i have command => ^Brush Captain has command of 1001
    county-fdo: copy, taking command => ^Acknowledged 1001.* has command of 1001
    county-fdo: command captain => ^Brush Captain has command
    county-fdo: assuming lefthand command => has command of 1001
    county-fdo: need evac on the canyon road => ^Law branch evacuation
    county-fdo: need 2 strike teams => ^The EOC now mobilizes
    county-fdo: page the lrc => called out for 1001
    county-fdo: order the type 3 team => requested for 1001
    county-fdo: need evac if it crosses the road => ^Your message was passed to dispatch as URGENT
    county-fdo: task force leader called => ^Nothing is done yet
    county-fdo: law enforcement notified => ^Nothing is done yet
    county-fdo: recall went out => ^Nothing is done yet
    county-fdo: strike team eta 20 => ^Nothing is done yet
    county-fdo: 1 => ^The EOC now mobilizes
    captain: 31 on scene 1540 => ^BR-31 on scene .Lefthand, Nugget Hill.\\.$
    api: recall 2 firefighters => 2 needed
    ff-1: yes => send your arrival time
    ff-1: 30 => AVAILABLE, arriving 16:12
    ff-1: never mind => is unchanged. Reply 1
    ff-1: 2 => ^Recorded as UNAVAILABLE
    ff-2: 1 min => NOT answered yet
    ff-2: I'm out of town => ^Recorded as UNAVAILABLE
    county-fdo: imt on standby => ^Nothing is done yet
    county-fdo: relieved at 0600 by team => relief is expected at 06:00
    county-fdo: task force is needed, 2 => called out for 1001`,
  );
});
