import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("no engine is promised twice", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await play(
    center,
    `api: status 611 oos
    api: smoke estes park; panorama peak; T5N R71W Sec 36 => E-654 E-642 O-3, respond
    north-fdo: board north-zone => E-654 E-642 O-3 recommended and held for 1001
    north-fdo: daily all => E-654 E-642 O-3 recommended and held for 1001
    api: incident 1001 => E-654 E-642 O-3 recommended and held for 1001
    api: smoke poudre; mm 105; T8N R71W sec 4 => E-642 is recommended and held for 1001, and is passed over.*\\nE-651, respond
    -> north-fdo, north-lead-1, north-lead-2, larimer-911, larimer-es, desk, night-desk: ^SMOKE.*IA Resources: E-651 .per plan.\\nThe plan is short 1 engine.\\n15:42 Reply
    api: smoke nederland; caribou; T1S R73W Sec 10 => \\nE-471 O-1, respond
    api: smoke granby; willow creek; T2N R76W Sec 7; 681 654 611 => 681 654 .NOT AVAILABLE: held for 1001. 611 .NOT AVAILABLE: out of service., respond
    -> slack:north-fdo, slack:south-fdo, slack:desk, discord:north-fdo, email:north-fdo: IA Resources: 681 654 .NOT AVAILABLE: held for 1001.*Page 1004$
    north-fdo: release 642 => ^E-642 is released from 1001
    api: close 1002 false alarm
    api: smoke red feather; dowdy; T10N R73W Sec 27 => \\nE-651, respond`,
  );
  expect((await center.api.get("/resources")).body.resources.slice(0, 3)).toMatchObject([
    { id: "E-654", heldFor: 1001 },
    { id: "E-651", heldFor: 1005 },
    { id: "E-642", heldFor: null },
  ]);
});

test("a like engine takes the place of one that is busy", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: status 131 101 on scene 12 Oak St
    desk: 1
    desk: smoke elfin forest; harmony grove; 33.07 -117.16 => BR-132 takes its place.*\\nBR-132, respond`,
  );
});

test("dispatch is told once of a resource that has been silent too long", async ({ open }) => {
  await play(
    await open({ config: { statusChecks: { enRoute: "20m", onScene: "1h" } } }),
    `api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36
    fdo: 654 642 en route
    fdo: 642 en route eta 25
    wait 20m
    -> slack:#dispatch: ^STATUS CHECK 16:02\\nE-654 en route .*with no word for 20 min.\\nRaise
    fdo: 654 642 on scene
    wait 30m
    -> slack:#dispatch: ^STATUS CHECK 16:12\\nO-3 recommended and held for 1001.*RELEASE it
    fdo: sizeup half an acre, holding
    wait 59m
    -> nobody: STATUS CHECK
    wait 1m
    -> slack:#dispatch: E-654 E-642 on scene .*with no word for 60 min
    wait 3h
    -> nobody: STATUS CHECK
    fdo: 654 on scene
    fdo: track 654 fdo
    wait 1h
    -> slack:#dispatch, fdo: ^STATUS CHECK[^\\n]*\\nE-654 on scene`,
  );
});
