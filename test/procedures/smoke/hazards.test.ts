import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";

test("remarks are read on the radio and on a call, and follow the page to each phone", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: smoke carlsbad; calavera hills; 33.17 -117.29; e211 b201; POWER LINES DOWN across access rd => RADIO.*\\nRemarks: POWER LINES DOWN across access rd\\.
    -> coastal-bc, station-2: ^SMOKE REPORT[^\\n]*\\n[^\\n]*\\n[^\\n]*\\nIA Resources: e211 b201\\n14:42 Reply ACK 1001$
    -> coastal-bc, station-2: ^REMARKS for 1001 .Carlsbad, calavera hills.: POWER LINES DOWN across access rd$
    wait 3m
    -> voice:coastal-bc: Remarks: POWER LINES DOWN across access Road
    wait 3m
    -> zone-chief: ^BACKUP NEEDED
    -> zone-chief: ^REMARKS for 1001
    desk: send 131 => Remarks: POWER LINES DOWN
    -> inland-bc, station-1: ^REMARKS for 1002 .*POWER LINES DOWN`,
  );
});

test("no second text is handed over before every first one has been", async ({ open }) => {
  const crowd = Array.from({ length: 120 }, (_, n) => [
    `p${n}`,
    { groups: ["leaders"], sms: `+1${201 + n}5550100` },
  ]);
  const center = await open({ config: { people: peopleWith(Object.fromEntries(crowd)) } });
  await center.dispatcher.files({ remarks: "propane tank" });
  await center.settle();
  const texts = center.transcript.takeAll(/./).map(({ text }) => text.slice(0, 7));
  expect(texts).toEqual([...Array(123).fill("SMOKE R"), ...Array(123).fill("REMARKS")]);
});

test("what is said of the fire where resources should stand is a remark, and the plan stands", async ({ open }) => {
  await play(
    await open({ example: "north-zone" }),
    `desk: red flag inland til 2000
    desk: smoke escondido; dixon lake rd at la honda; 33.16 -117.05; veg fire 1/4 ac => BR-131 BR-132 BR-231 BR-232 E-111 E-211 WT-151 B-101 B-201, respond.*Remarks: veg fire 1/4 ac
    -> inland-bc, slack:inland-bc, station-1, coastal-bc, station-2: ^SMOKE REPORT.*Red Flag response
    desk: close false alarm
    desk: smoke escondido; lake wohlford; 33.26 -117.0; full red flag response => BR-131 BR-132 BR-231
    desk: close false alarm
    desk: smoke escondido; daley ranch; 33.2 -117.2; grass fire 2 acres; lines down => BR-131 .*Remarks: grass fire 2 acres; lines down
    desk: close false alarm
    desk: smoke escondido; i15 at deer springs; 33.19 -117.12; ; car fire w/ extension => BR-131 BR-132 BR-231
    desk: close false alarm
    desk: smoke escondido; i15 at el norte; 33.1 -117.3; ; car fire => Red Flag response NOT applied: not a vegetation fire.*E-111 B-101, respond
    -> inland-bc, slack:inland-bc, station-1: ^SMOKE REPORT.*Red Flag response NOT applied`,
  );
});
