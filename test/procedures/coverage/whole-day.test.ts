import { expect } from "vitest";
import { API_TOKEN } from "../../../src/center/actors.ts";
import { pagesView } from "../../../src/procedures/pages/console.ts";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("a day of system status: training, a working fire, a recall and mutual aid", async ({ open }) => {
  const center = await open({ example: "foothills" });
  await play(
    center,
    `api: status E-3 available in quarters, training
    api: coverage => Station 3: E-3;
    api: status E-1 T-1 E-2 E-3 available training center
    -> battalion-1, chief: over the limit of 3
    api: status E-1 T-1 E-2 E-3 in quarters
    # Four companies at one fire, however each gives the address.
    battalion-1: E-1 T-1 on scene 400 Elm St => Reply 1
    battalion-1: 1
    battalion-1: E-2 on scene 400 Elm => ^E-2 on scene .400 Elm St.\\.$
    battalion-1: E-3 on scene Elm Street fire => Reply 1 for on scene at 400 Elm St, 2 for another call
    battalion-1: 1 => ^E-3 on scene .400 Elm St.
    -> battalion-1, chief: Cover Station 1 .*Consider BACKFILL
    battalion-1: backfill north to Station 2 => North Fire asked to Station 2
    north: yes 15 min
    wait 30m
    -> battalion-1, chief: Consider RECALL: 4 companies on 400 Elm St
    battalion-1: recall 4 firefighters => 4 needed
    ff-1: On my way to Vegas sorry => NOT answered yet
    ff-1: 2
    ff-2: available 10 min
    ff-3: available by phone => NOT answered yet
    ff-3: 1
    api: who 1002 => 2 of 4 available
    wait 3m
    -> voice:ff-4: SHIFT RECALL
    wait 3m
    -> battalion-1, desk, email:paging-failed@example.org: ^SHORT after 6 min: 2 of 4 are coming`,
  );
  const pages = await center.gateway.operator.inspect(API_TOKEN, (op) => pagesView.read(op, {}));
  expect(pages[0]).toMatchObject({ code: 1002, state: "unanswered", tally: "2 of 4" });
  await play(
    center,
    `battalion-1: recall in place
    battalion-1: E-5 on scene 900 Elm St => 2 for another call
    battalion-1: 2 => ^E-5 on scene .900 Elm St.
    api: status E-1 T-1 E-2 E-3 E-5 in quarters
    -> battalion-1, chief: Coverage is back
    battalion-1: release => ^Released North Fire
    battalion-1: recall over
    api: status E-1 T-1 E-2 E-3 on scene gas leak at the training center
    -> nobody: Split up
    battalion-1: working long => with 4 companies
    api: status E-1 T-1 E-2 E-3 in quarters
    api: status E-1 T-1 E-2 on scene oil drill rig fire CR 9
    api: status E-3 on scene oil rig fire
    battalion-1: working long => ^oil drill rig fire CR 9, with 4 companies`,
  );
});
