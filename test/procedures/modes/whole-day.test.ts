import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("a Red Flag day, from the page to the lowering", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: smoke escondido; dixon lake; 33.16 -117.05
    inland-bc: copy
    coastal-bc: copy
    desk: red flag inland til 2000 => RED FLAG
    -> zone-chief, inland-bc, slack:inland-bc, coastal-bc, station-1, station-2: ^Inland Zone is now in RED FLAG
    -> coordinator: ^ZONE COORDINATOR.*Active: Escondido, dixon lake
    -> slack:#dispatch: Attention all units and all stations, Inland Zone is now in a red flag.*\\[x\\] coordinator
    inland-bc: yes => you are adding staffing
    coastal-bc: copy => Adding staffing.
    wait 15m
    -> coastal-bc: ^REMINDER.*adding staffing
    wait 15m
    -> slack:#dispatch: ^NO WORD on extra staffing.*Call Coastal Battalion Chief
    desk: fdo coastal station 2 => passed to them: 1002
    station-2: staffing no => NOT adding staffing
    desk: tick cad center county radio form => It is finished
    inland-bc: confirm 1001 escalating 10 ac pushing into sra => is going to State Command Center
    -> state-ecc: ^THREAT TO SRA: Escondido, dixon lake.*10 ac pushing into sra
    state-ecc: copy
    desk: smoke carlsbad; calavera hills; 33.17 -117.29; e211
    desk: sizeup 1006 headed for state land, mutual threat zone => is going to State Command Center
    desk: note 1006 still a threat to SRA => ^Noted[^\\n]*$
    desk: mode inland normal
    -> zone-chief, slack:inland-bc, coastal-bc: ^Inland Zone is lowered to NORMAL`,
  );
});
