import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("an escalating incident, from the first tones to the Type 3 team and relief", async ({ open }) => {
  await play(
    await open({ example: "foothills" }),
    `# Fire, emergency services, the sheriff's team and law are all on the first alarm.
    desk: smoke Sunshine; Nugget Hill; 40.11, -105.36; BR-31 BR-32 => In another district. ZONE 1001
    -> county-fdo, captain, ems, sheriff-team, sergeant: ^SMOKE REPORT
    county-fdo: copy
    county-fdo: zone 1001 lefthand => now in Lefthand
    captain: fast attack => in fast attack
    captain: br31 on scene => ^BR-31 on scene
    -> nobody: TAKE COMMAND of
    county-fdo: confirm wildfire escalating => ESCALATING
    -> interagency: ^ESCALATING FIRE
    interagency: copy
    captain: size up 5 acres in timber, running upslope => ^Size-up recorded
    -> county-fdo, ems, sheriff-team, sergeant, interagency, slack:#dispatch: ^SIZE-UP 1001
    desk: 32 on scene
    -> county-fdo, slack:#dispatch: ^BR-32: TAKE COMMAND of 1001.*BR-31 is in fast attack
    desk: clicrs command lefthand => Missing: command,
    county-fdo: assuming lefthand command => ^County Duty Officer has command
    -> captain, ems, sheriff-team, sergeant, interagency, slack:#dispatch: has command, as Lefthand Command
    county-fdo: clicrs lefthand command, 40.11, -105.35, type 4 wildfire, red 3, 2 engines, the fork => It is complete
    county-fdo: incident => Command: Lefthand Command, County Duty Officer\\nLocation: 40.11, -105.35
    county-fdo: page the wildland team => City Wildland Team called out
    city-team: available 20 min
    county-fdo: law evacuation mm 9 to the fork => ^Law branch evacuation
    -> sergeant: ^LAW BRANCH EVACUATION.*Report to Lefthand Command
    -> captain, ems, sheriff-team, interagency, city-team, slack:#dispatch: paged the law branch for 1001.*evacuation, mm 9
    sergeant: copy => ^Acknowledged .*Law branch
    county-fdo: law cancel evac on mm 9 => ^Law branch cancel evacuation
    -> sergeant: ^LAW BRANCH CANCEL EVACUATION
    sergeant: copy => ^Acknowledged .*Law branch
    county-fdo: page the lrc => called out
    lrc: yes 15 min
    county-fdo: need 2 strike teams => EOC now mobilizes
    eoc: copy
    county-fdo: staging level 2 Lieutenant 2; school lot; Red 4 => SUPERVISOR 1001
    desk: send 41 => ^WT-41 sent
    county-fdo: 41 on scene => WT-41 has no supervisor yet: hold in staging .school lot.
    county-fdo: supervisor Division A, captain, BR-31 BR-32 WT-41 => a supervisor is assigned
    county-fdo: task force 2 divs and a safety => 3 needed
    tf-1: yes 45 min => AVAILABLE
    tf-2: out of town => UNAVAILABLE
    tf-3: available 1 hr divs only => Reply 1
    tf-3: 1 => AVAILABLE
    -> county-fdo, slack:#dispatch: is NOT FILLED: 2 of 3
    county-fdo: imt on standby => Reply 1 to put Type 3 Team on STANDBY
    county-fdo: 1 => NOT ordered
    -> oem: ^STANDBY Type 3 Team
    county-fdo: type 3 team please, 80 ac 40 homes => ^Type 3 Team requested for 1001\\. .*Next: establish unified command
    -> oem: ^REQUEST for Type 3 Team.*80 ac 40 homes.*state registry
    -> captain, ems, sheriff-team, sergeant, interagency, city-team, lrc, eoc, tf-1, tf-3, slack:#dispatch: paged Type 3 Team
    oem: copy, sending everbridge now => ^Acknowledged
    -> county-fdo, slack:#dispatch: acknowledged .*sending everbridge now
    wait 10m
    -> nobody: .
    oem: registry 1001 2 DIVS => the state registry is asked for 2 DIVS
    county-fdo: unified command county fire, sheriff => Next: the delegation
    county-fdo: delegation sheriff => Next: hold until relieved
    county-fdo: relieved 1001 32 for dinner => ^Nothing was recorded
    desk: done all
    county-fdo: relieved at 0600 by team => relief is expected at 06:00
    desk: incident => Relief is due in 24 h\\nRelief is expected at 06:00
    until 06:10
    county-fdo: relieved at 0600 by team => relieved at 06:00
    county-fdo: close turned over to the type 3 team, 80 ac => ^Closed 1001`,
  );
});
