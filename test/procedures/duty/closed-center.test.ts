import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";

test("no crew is left calling a closed center", async ({ open }) => {
  await play(
    await open({ example: "front-range", at: "2026-07-15T19:00-06:00" }),
    `desk: smoke estes park; panorama peak; T5N R71W Sec 36; E-654
    north-fdo: 654 on scene
    north-lead-1: copy
    north-fdo: track 654 spiked out => NIGHT 1001; COMMANDER
    desk: center out => ^Still IN service.*No night contact for E-654 on 1001 .*NIGHT 1001; COMMANDER
    north-fdo: night panorama peak; north-lead-1 => on North Repeater
    north-lead-1: ack will try them in a bit => NOT answered yet
    larimer-911: ack 1003; havent raised them => NOT answered yet
    desk: ack 1003 for larimer-911 standing by for their call => NOT answered yet
    desk: center out => NOT CONFIRMED by North Module Lead 1 or Larimer County Dispatch
    north-lead-1: have comms w/ 900 on north rptr => ^Acknowledged 1002
    larimer-911: positive comms with ic => ^Acknowledged 1003
    desk: done all
    desk: name Panorama
    desk: night => ^1001 .Panorama.: .*both confirmed
    desk: center out => OUT of service
    -> north-lead-1, larimer-911: Larimer County Dispatch is the emergency contact for 1001 .Panorama.
    wait 5h
    -> nobody: STATUS CHECK
    night-desk: center in
    -> north-lead-1, larimer-911: no longer the emergency contact
    night-desk: center out => ^Still IN service.*To pass it to Larimer County Dispatch again: NIGHT 1001
    night-desk: center out override going home sick => both ends are told
    -> north-lead-1, north-lead-2, larimer-911, north-fdo: has NO confirmed emergency contact.*Larimer County Dispatch.* on North Repeater
    night-desk: center in
    night-desk: night 1001 => North Module Lead 1 .* Larimer County Dispatch .* on North Repeater
    north-lead-1: 1
    larimer-911: ack
    night-desk: center out => OUT of service
    north-fdo: close 1001 out
    -> nobody: no longer the emergency contact
    north-fdo: reopen 1001
    north-fdo: night 1001 over => leave E-654 with NO contact
    north-fdo: 1
    -> north-lead-1, larimer-911: no longer the emergency contact.*is OUT of service
    north-fdo: 642 on scene panorama => Dispatch is out of service.*NIGHT 1001; COMMANDER`,
  );
});

test("a morning's report takes hours, and takes nothing off a fire by accident", async ({ open }) => {
  await play(
    await open({ example: "front-range", at: "2026-07-15T08:00-06:00" }),
    `larimer-es: daily e691 0800-1800 => E-691 available. Note: E-691 0800-1800
    park-fdo: daily 631, mod1 unavail => ^Nothing is done yet
    desk: smoke poudre; stove prairie; T8N R71W sec 4
    north-fdo: 654 on scene
    north-fdo: 642 en route => ^E-642 en route .Poudre
    north-fdo: daily 651 o3 wt1 avail, 654 642 on stove prairie => take E-651 off the fire
    north-fdo: 1 => E-654 on scene .Poudre Canyon, stove prairie.; E-651 O-3 WT-1 available; E-642 en route
    north-fdo: daily 651 o3; 654 642 committed => E-654 on scene.*E-642 en route
    north-fdo: daily 651 o3; 654 642 oos => take E-654 E-642 off the fire
    north-fdo: 2
    park-fdo: status 631 clear creek trailhead => ^Nothing changed
    north-lead-1: 651 avail laramie river => Reply 1 to record E-651 available now at "laramie river"
    north-lead-1: 1
    north-lead-1: status 651 working in laramie river => ^E-651 available .laramie river.
    desk: daily center FDO is the forest FMO; H-1 and T-10 at the tanker base => ^Recorded. Example Dispatch: FDO
    desk: pl 4 => Set who covers each hour: SHIFTS
    desk: shifts desk 0600-1800; night-desk 1800-0400 => Nobody is on 04:00-06:00
    until 10:00
    -> slack:#dispatch: ^Staffing at 10:00.*Example Dispatch: FDO is the forest FMO.*Shifts: Dispatch Desk 06:00-18:00
    grand-911: smoke granby; willow creek; T2N R76W Sec 7
    -> sulphur-fdo, desk, slack:desk: ^SMOKE REPORT`,
  );
});

const NIGHT = {
  config: {
    people: peopleWith({ county: { name: "County 911", sms: "+19705550140" } }),
    dutyDay: { emergencyContacts: { larimer: "county" } },
  },
  at: "2026-07-15T20:00-06:00",
};

test("a crew that sets out for the day's fire after the center has closed is told so, once", async ({ open }) => {
  await play(
    await open(NIGHT),
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36
    fdo: ack
    api: center out => Not known to have gone
    lead: 654 en route
    -> fdo, lead, county: 1001 .*E-654.* has NO confirmed emergency contact
    lead: 654 on scene
    -> nobody: NO confirmed
    lead: 642 en route
    -> nobody: NO confirmed
    # The night's own fire says so in its page.
    wait 1m
    api: smoke Estes Park; Owl Gulch; T9N R73W Sec 3; WT-9
    lead: O-3 en route 1002
    -> nobody: NO confirmed
    `,
  );
});

test.for(["county", "lead"])("a night contact does not outlast %s on the list of people", async (id, { open }) => {
  const center = await open(NIGHT);
  await play(
    center,
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    fdo: 654 on scene
    fdo: night 1001; lead; Tac 2
    lead: ack 1002
    county: ack 1003
    `,
  );
  await center.api.patch(`/people/${id}`, { active: false });
  await play(
    center,
    `
    -> slack:#dispatch: No night contact for 1001 .*one end of it
    api: center out => ^Still IN service.*NOT CONFIRMED by
    `,
  );
});

test("a copy that is not enough for the latest page answers no earlier one", async ({ open }) => {
  await play(
    await open(NIGHT),
    `
    api: smoke Estes Park; Elk Ridge; T5N R71W Sec 36; E-654
    fdo: night 1001; lead; Tac 2
    lead: copy => ^1002 .* is NOT answered yet. Reply 1 for Radio contact made
    lead: 1 => ^Acknowledged 1002.*Still open: 1001
    lead: copy => ^Acknowledged 1001
    `,
  );
});
