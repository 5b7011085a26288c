import { test } from "../support/center.ts";
import { play } from "../support/play.ts";

test("a dispatcher's bare answer is asked about if a page has come since the one that waits", async ({
  center,
}) => {
  await play(
    center,
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    wait 7m
    api: smoke Estes Park; Owl Gulch; T9N R73W Sec 3; E-642
    desk: ack => ^Which. .*1 for ACK 1001 .*2 for ACK 1002
    desk: 2 => ^Acknowledged 1002
    # One that is raised after another came is the latest news, and is what a bare answer means.
    desk: ack 1001
    api: smoke Estes Park; Fox Creek; T2N R72W Sec 9; O-3
    wait 2m
    api: smoke Estes Park; Bear Knob; T7N R74W Sec 1; O-3
    wait 5m
    desk: copy => ^Acknowledged 1003
    `,
  );
});

test("one engine's status does not answer the page that sends for another", async ({ center }) => {
  await play(
    center,
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    fdo: ack
    api: send E-642 1001
    fdo: 654 on scene => Page 1002 is NOT answered yet
    wait 3m
    -> voice:fdo: Engine 6 4 2
    fdo: 642 en route => Acknowledged 1002
    `,
  );
});

test("a bare answer to a later page does not take a fire that is no longer on the screen", async ({ center }) => {
  await play(
    center,
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    wait 20m
    api: page fdo Timesheets are due
    fdo: enterado => ^Which. .*1 for ACK 1001 .*2 for ACK 1002
    fdo: 2 => ^Acknowledged 1002 .*Still open: 1001
    fdo: copy => ^Acknowledged 1001
    `,
  );
});

test("nor one whose text never came", async ({ center }) => {
  const { dead } = center.standIns.wire;
  dead.add(center.person("lead").sms);
  await play(center, "api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654");
  dead.clear();
  await play(
    center,
    `
    api: page lead Timesheets are due
    lead: ok => ^Which. .*1 for ACK 1001 .*2 for ACK 1002
    `,
  );
});

test("loose words for a later question do not acknowledge an old page that they happen to fit", async ({
  center,
}) => {
  await play(
    center,
    `
    api: page lead Timesheets are due
    wait 20m
    api: fdo north lead
    lead: omw => ^1001 .* is NOT answered yet
    lead: ack 1002 => ^Acknowledged 1002
    lead: omw => ^Acknowledged 1001
    `,
  );
});

test("a second yes to one page does not answer another that never came", async ({ center }) => {
  const { wire } = center.standIns;
  wire.dead.add(center.person("lead").sms);
  await play(center, "api: page urgent leaders Call dispatch about lightning\nwait 1m");
  wire.dead.clear();
  await play(
    center,
    `api: page urgent leaders Meet at the fork
    lead: ack 1002
    wait 2m
    lead: 👍 => ^1001 .* is NOT answered yet
    lead: 1 => ^Acknowledged 1001`,
  );
});
