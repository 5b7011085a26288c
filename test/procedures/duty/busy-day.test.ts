import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("on a day of three fires and a Red Flag, a duty officer gets few texts, and dispatch no notice twice", async ({
  open,
}) => {
  const center = await open({ example: "front-range", at: "2026-07-15T08:00-06:00" });
  center.standIns.wire.dead.add(center.person("north-lead-2").sms);
  const arrivals = await play(
    center,
    `until 09:35
    north-fdo: daily all; fdo me => ^Recorded
    south-fdo: daily all
    sulphur-fdo: daily all
    park-fdo: daily all
    larimer-es: daily all
    until 10:30
    north-lead-1: Engine 651 will be working in the Laramie River Valley
    north-lead-1: 1 => ^E-651 available .*Laramie River Valley
    desk: red flag foothills til 2000
    south-fdo: staffing no
    until 10:35
    # The Red Flag is unanswered as the first fire is paged.
    desk: smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 O-3; power lines down
    north-fdo: copy => ^Acknowledged 1002
    desk: 654 o3 en route
    until 11:00
    north-lead-1: 654 o3 on scene, 1/10 acre creeping in duff, can handle => Size-up recorded
    desk: name 1002 Panorama
    until 11:30
    larimer-911: smoke poudre; mm 105 hwy 14; T8N R71W sec 4
    north-fdo: 642 651 responding => Acknowledged 1003
    larimer-es: 691 enroute poudre => ^E-691 en route .Poudre
    -> slack:#dispatch: ^E-691 en route
    desk: contained 1002 1125
    until 12:00
    desk: 642 651 691 on scene
    desk: confirm 1003 fire
    desk: sizeup 1003 2 acres in grass, slow spread
    desk: name 1003 Stove Prairie
    until 13:00
    desk: close 1002 out, 1/10 ac, lightning
    desk: 654 o3 in quarters
    until 14:00
    desk: smoke Red Feather; Dowdy Lake; T10N R73W Sec 27 => E-654 takes its place
    north-fdo: omw => ^Acknowledged
    until 14:30
    desk: disregard 1004 campfire => is closed
    until 16:00
    desk: controlled 1003 2 ac
    desk: close 1003 out
    desk: 642 651 691 returning
    until 17:45
    north-fdo: all in => All are back.*Acknowledged
    south-fdo: yep
    sulphur-fdo: y
    park-fdo: all back
    until 18:00
    desk: oncall night-desk
    desk: center out => OUT of service
    until 20:30`,
  );
  const at = (...places) => arrivals.filter(({ place }) => places.includes(place)).map(({ text }) => text);
  const replies = at("reply to north-fdo");
  expect(replies).toHaveLength(5);
  expect(at("north-fdo").length + replies.length).toBeLessThanOrEqual(15);

  const notices = (texts) =>
    texts.filter((text) => !/^(?:SMOKE REPORT|DISREGARD)|wildland dispatch status\.\n/.test(text));
  const dispatchers = notices(at("desk", "slack:desk", "slack:#dispatch"));
  expect(dispatchers).toEqual([...new Set(dispatchers)]);
  const officers = notices(at("north-fdo", "slack:north-fdo", "discord:north-fdo", "email:north-fdo"));
  expect(officers).toEqual([...new Set(officers)]);
  // The dead phone is raised for each of the three reports and the stand-down, and for nothing else.
  expect(dispatchers.filter((text) => text.startsWith("PAGING FAILED"))).toHaveLength(4);
});
