import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";
import { smallCenter } from "../../support/small-center.ts";

test("what an agency or an order leaves in doubt is asked about or said, and never guessed", async ({ open }) => {
  await play(
    await open({ example: "front-range" }),
    `aspen-chief: we are available national => ^Nothing changed: name the resource
    aspen-chief: 161 avail for national assignments => ^Aspen Fire: E-161 national
    aspen-chief: status E-131 gacc => ^Aspen Fire: E-131 gacc
    aspen-chief: E-131 is in service and available nationally => Reply 1
    aspen-chief: 1 => \\nFor orders, E-131 is still GACC. To change that, send AVAIL E-131 NATIONAL.$
    north-fdo: 654 available => ^[^\\n]*$

    api: order E-1; Bar Creek; engine; Rawlins WY; 0800; 4x4, E-261 requested by name => ^NOT ENTERED: name requests
    api: order E-1; Bar Creek; engine; name req E-261 => ^NOT ENTERED: name requests
    api: order E-1; Bar Creek; engine; no backfill; special needs backfill approved => ^NOT ENTERED: backfill is given as NOT authorized, but the special needs say "backfill approved"
    api: order E-1; Bar Creek; engine type 3 and 6 => ^NOT ENTERED
    api: order E-1; Bar Creek; engine type 6; special needs no backfill restrictions, would like E-261, no name requests => backfill not stated.\\nCHECK: "no backfill restrictions" was not understood.*\\nCHECK: the order mentions E-261.*Offered to Aspen Fire as 1002
    api: order E-2; Bar Creek; engine type 3 or 4; gacc; backfill will not be paid => backfill NOT authorized.*Offered to Aspen Fire as 1004

    # A reply that settles nothing is not silence, and a bare word just after an offer closes is asked about.
    wait 5m
    api: order E-2 withdraw
    aspen-chief: accept => Reply 1 for Accept
    wait 25m
    api: order E-1 => Aspen Fire replied "accept", but did not accept in time
    api: order E-3; Bar Creek; engine type 1 or 6 => Offered to Aspen Fire as 1006
    wait 6m
    aspen-chief: accept => ^Aspen Fire has accepted E-3 Bar Creek with E-161

    aspen-chief: roster still need an ENGB => ^Nothing was recorded: give each person's name
    aspen-chief: roster Boss One ENGB; Hand Two FFT2; still need one FFT2 => ^Roster of 2 people.*SHORT: 1 person, 1 FFT2
    aspen-chief: roster add Hand Three FFT2 => ^Roster of 3 people.*: Boss One ENGB; Hand Two FFT2; Hand Three FFT2. Now send ROSTER 1006 TRAVEL and your plans.$
    desk: order 1005 CRRF and IQS confirmed => ^Recorded as approved.*eligibility.$
    -> nobody: ^Approved
    aspen-chief: roster 1006 Hand Four FFT1 replaces Hand Three => ^Roster of 3 people.*Hand Two FFT2; Hand Four FFT1
    desk: order => To approve: CRRF and IQS eligibility
    aspen-chief: roster Hand Five FFT2 takes over from Hand Two => Reply 1 to replace the WHOLE crew of 3
    aspen-chief: 2 => ^Nothing was done
    aspen-chief: roster Boss One ENGB; Hand Two FFT2 => Reply 1 to replace the WHOLE crew of 3
    aspen-chief: 1 => ^Roster of 2 people.*SHORT

    aspen-chief: assignment transport approved => ^Passed to dispatch.*Nothing has changed yet
    -> slack:#dispatch: wrote about E-3 Bar Creek: "transport approved"\\nTo approve: .*engine transport
    desk: assignment 1006 transport approved if they find a lowboy => ^Nothing is done yet
    desk: assignment 1006 transport approved? => ^Nothing is done yet
    desk: assignment 1006 transport approved, staffing denied => ^Nothing changed. Send one decision at a time
    desk: assignment 1006 lowboy not approved => ^Recorded as denied
    desk: assignment 1006 approve short staffing => ^Recorded as approved.*DENIED: engine transport
    aspen-chief: roster travel driving, leaving 0500 => ^Travel plans recorded.*DEPARTED.$
    desk: order 1005 reassign E-9; Model Gulch => ^Nothing changed: no resource is away

    aspen-captain: decline our boss has jury duty => Dispatch is told that you now decline
    -> slack:desk, night-desk: NOW DECLINES: "our boss has jury duty"\\nAspen Captain.*555-0162.*ORDER 1005 NEXT
    desk: decline 1006 for aspen => ^Nothing changed.*To offer it on: ORDER 1005 NEXT
    aspen-chief: assignment departed
    aspen-chief: decline 1006 => Dispatch is told
    -> desk, night-desk: NOW DECLINES.*The crew has left: phone them
    desk: order 1005 reassign E-9 => ^Nothing changed. Send: ORDER 1005 REASSIGN request; incident
    api: order E-3 => Filled by Aspen Fire.*declined after accepting: our boss has jury duty`,
  );
});

test("an order for any unit of one agency, and an agency that has been idle for four years", async ({ open }) => {
  const { people } = smallCenter();
  const forest = ["east", "west"];
  const config = {
    people: [
      people.find(({ id }) => id === "desk"),
      { id: "rep", unit: "alder", roles: ["cooperator"], sms: "+19705550160" },
      ...forest.map((unit, at) => ({ id: `${unit}-fdo`, unit, roles: ["duty-officer"], sms: `+1970555017${at}` })),
    ],
    groups: {},
    jurisdictions: [],
    responseZones: [],
    units: [
      { id: "alder", name: "Alder", cooperator: true },
      ...forest.map((id) => ({ id, agency: "USFS", defaultDutyOfficer: `${id}-fdo` })),
    ],
    resources: ["alder", ...forest].map((unit, at) => ({ id: `E-${at + 1}61`, kind: "engine", type: 6, unit })),
    rotation: { lists: { engine: ["alder"] }, lastDispatched: { alder: "2022-07-17" } },
  };
  const center = await open({ config });
  const arrivals = await play(
    center,
    `api: avail E-161 E-261 E-361 national
    api: order E-1; Bar Creek; engine type 6; agency BLM => ^NOT ENTERED: No unit or agency is called "BLM"
    api: order E-1; Bar Creek; engine; agency USFS; name request E-161 => ^NOT ENTERED: E-161 does not belong to USFS
    api: order E-1; Bar Creek; any USFS engine type 6 => type 6 engine.*USFS only, outside the rotation.\\nOffered to east
    east-fdo: decline => ^Declined 1002 .E-1 Bar Creek..$
    -> west-fdo: ^OFFER E-1
    west-fdo: accept => ^west has accepted E-1 Bar Creek with E-361
    -> rep: filled E-1 Bar Creek .type 6 engine., outside the rotation.$
    api: order E-2; Bar Creek; engine; agency usfs; special needs name request for E-261 => Offered to east
    east-fdo: decline
    api: order E-2 => UTF
    api: rotation => Alder - NEXT

    api: rotation review => ^Nothing for the board
    wait 2d
    api: rotation review => Alder: no dispatch in 4 years .last Jul 17, 2022.\\nRemoval is due for Alder
    api: order E-3; Bar Creek; engine; special needs USFS only => CHECK: the order mentions USFS.*Offered to Alder
    rep: accept
    rep: assignment departed
    api: rotation review => ^Nothing for the board`,
  );
  expect(arrivals.filter(({ place, text }) => place === "rep" && /^OFFER/.test(text))).toHaveLength(1);
});

test("an answer by phone goes to no other agency's offer, and an order keeps its number once it is over", async ({
  open,
}) => {
  const center = await open({ example: "front-range" });
  await play(
    center,
    `api: avail E-161 E-261 E-361 national
    api: order E-1; Bar Creek; engine type 6 => Offered to Aspen Fire as 1002
    desk: decline E-1 for aspen => ^Declined 1002
    api: order E-1 withdraw
    api: order E-2; Elk Ridge; engine type 6 => Offered to Birch Fire as 1005
    desk: decline E-2 for aspen => ^Nothing was recorded: offer 1005 .* went to Birch Fire, not Aspen Fire
    desk: decline 1005 for aspen; no crew => not Aspen Fire
    desk: accept 1005 for aspen fire => not Aspen Fire
    desk: accept elk ridge for aspen => not Aspen Fire
    desk: decline for aspen E-2 => not Aspen Fire
    desk: decline E-2 for birch => ^Declined 1005`,
  );
  await center
    .phone("cedar-chief")
    .texts("accept\nroster Boss One ENGB\nHand Two FFT2\nHand Three FFT2")
    .andIsTold(/has accepted.*Roster of 3 people/s);
  await play(
    center,
    `cedar-chief: assignment arrived
    cedar-chief: assignment home
    aspen-chief: assignment E-2 => ^Nothing was recorded
    desk: assignment E-2 rated => ^Rating recorded for 1006`,
  );
});
