import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("a zone is taken from a prefix, the words or the county, and only its officer ends the chase", async ({
  open,
}) => {
  await play(
    await open({ example: "front-range" }),
    `park-dispatch: smoke up cub lake trail in moraine park => It is taken to be in Moraine Park
    south-fdo: ack 1001; fyi thats the park => ^Acknowledged
    -> park-dispatch, slack:#dispatch: acknowledged 1001.*fyi thats the park
    wait 3m
    -> voice:park-fdo: cub lake trail
    park-fdo: copy
    -> slack:#dispatch: ^Park FDO acknowledged 1001
    larimer-911: smoke poudre; mm 105 hwy 14; T8N R71W sec 4 => "poudre" is taken as Poudre Canyon
    -> north-fdo, slack:north-fdo, discord:north-fdo, email:north-fdo, north-lead-1, north-lead-2, slack:#north-leaders, discord:#north-leaders, larimer-es, desk, slack:desk, night-desk: ^SMOKE REPORT: Response Zone: Poudre Canyon
    north-fdo: ack 1001
    north-fdo: copy sending 651 => ^Acknowledged 1002
    -> larimer-911, slack:#dispatch: acknowledged 1002.*sending 651
    api: smoke ned; caribou; T1S R73W Sec 10 => going to South Zone FDO, South Module Lead
    south-fdo: ack not on forest, county has it => ^Acknowledged 1003.*CLOSE 1003 NOT OURS
    south-fdo: close 1003 not ours => ^Closed 1003
    api: smoke red feather lakes; dowdy; T10N R73W Sec 27 => going to North Zone FDO, North Module Lead 1.*Red Feather lakes
    north-fdo: ack 1004
    grand-911: smoke willow creek pass; hwy 125; T4N R78W Sec 2 => to the default audience and to Grand County's
    north-fdo: ack 1005
    wait 3m
    -> voice:sulphur-fdo: willow creek pass
    park-dispatch: smoke moraine park, cub lake trail, 40.35, -105.63 => ^Page 1006 is going to Park FDO, Estes
    -> park-fdo, desk, night-desk: Location: cub lake trail\\nLegal: 40.35, -105.63\\n.*Reply ACK
    api: smoke Estes Cone; east face; T4N R73W Sec 21; WT-1 => going to North Zone FDO.*smoke report, Estes Park \\(Estes Cone\\)`,
  );
});

test("a hand-over carries what is unanswered, and the usual officer then backs up the backup", async ({
  center,
}) => {
  await play(
    center,
    `api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654; snags
    api: correct 1001 Sec 35
    api: smoke Estes Park; Pole Hill; T5N R72W Sec 1; E-642
    fdo: ack 1003
    wait 2m
    api: fdo north fmo => passed to them: 1001 .*; 1002 [^;]*$
    -> fmo: ^HANDED OVER to you, unanswered by North FDO.\\nSMOKE REPORT.*Panorama
    -> fmo: ^HANDED OVER.*CORRECTION
    -> fmo: ^REMARKS for 1001
    -> nobody: Pole Hill
    fmo: ack 1002
    wait 1m
    -> voice:fmo: Panorama
    wait 5m
    -> nobody: ^REMARKS
    -> fdo: ^BACKUP NEEDED for North FMO.\\nSMOKE
    -> desk: ^NOT TAKEN.*North FMO has not answered.*Backup paged: North FDO`,
  );
});

test("the duty officer of every resource that goes is paged", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: smoke san marcos; twin oaks valley rd n of la cienega; 33.19 -117.15 => BR-131 BR-132 BR-231
    -> inland-bc, slack:inland-bc, station-1, coastal-bc, station-2: ^SMOKE REPORT
    inland-bc: copy
    wait 3m
    -> voice:coastal-bc: North of la cienega`,
  );
  await play(
    await open({ example: "front-range" }),
    `desk: smoke poudre canyon; mm 105; T8N R71W sec 4
    north-fdo: copy
    desk: status 611 691 enroute poudre => ^E-611 E-691 en route .Poudre Canyon, mm 105.*Page 1002 is going to South Zone FDO
    -> south-fdo, slack:south-fdo, south-lead, larimer-es: ^SMOKE REPORT.*E-611 E-691 already going to 1001
    larimer-es: 691 on scene => Acknowledged 1002
    -> slack:#dispatch: ^E-691 on scene
    desk: close 1001 out => STATUS E-611 E-691 RETURNING`,
  );
});

test("a sentence that begins with smoke, from someone on a fire, is paged only on a second word", async ({
  center,
}) => {
  await play(
    center,
    `fdo: smoke behind the school => ^Page 1001
    fdo: smoke is laying down nicely => ^NOT PAGED.*Reply 1.*as URGENT
    -> nobody: ^SMOKE REPORT
    -> desk, voice:desk, slack:#dispatch: URGENT MESSAGE.*laying down
    fdo: 2 => ^Nothing was done
    desk: done M2
    fdo: smoke 1001 is a campfire => ^NOT PAGED
    fdo: 1 => ^Page 1004
    fdo: smoke column on pole hill, second start => ^NOT PAGED
    fdo: 654 on scene 1001
    desk: inbox => second start
    desk: settle M7 1
    -> desk: ^SMOKE REPORT.*second start
    fdo: smoke above estes park => ^Page
    fdo: smoke on the ridge t5n r71w sec 2 => ^Page
    fdo: smoke glen haven; behind the store => ^Page`,
  );
});
