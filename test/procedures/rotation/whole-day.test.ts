import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { parseDocument } from "yaml";
import { test } from "../../support/center.ts";
import { play } from "../../support/play.ts";

test("an engine's whole course on the rotation, from the monthly reset to its rating", async ({ open }) => {
  // Two weeks of morning reports and weather polls would take minutes, and have no part in this.
  const example = parseDocument(readFileSync("examples/front-range/center.yaml", "utf8"));
  for (const section of ["dutyDay", "weatherZones"]) example.delete(section);
  const center = await open({ files: { "center.yaml": String(example) }, at: "2026-08-03T06:50-06:00" });
  await play(
    center,
    `# The first Monday: everything is reset, and each agency statuses again.
    birch-chief: avail E-261 national
    birch-chief: E-261 available => ^[^\\n]*$
    until 07:01
    -> aspen-chief, aspen-captain, slack:birch-chief, cedar-chief, dogwood-chief: ^Monthly reset
    birch-chief: E-261 available => \\nFor orders, E-261 is still UNAVAILABLE. To change that, send AVAIL E-261 and LOCAL
    birch-chief: status E-261 Available National => ^Birch Fire: E-261 national
    aspen-chief: E-161 is available nationally => ^Aspen Fire: E-161 national
    cedar-chief: show E-361 Available GACC => ^Cedar Fire: E-361 gacc
    dogwood-chief: avail E-461 Available National => ^Dogwood Fire: E-461 national

    # Name requests are not filled. An order goes down the list, with 30 minutes to accept.
    desk: order E-12; Example Creek; engine type 6; Rawlins WY; 0800 tomorrow; special needs Name Request E-261 => ^NOT ENTERED: name requests
    desk: order E-12; Example Creek; engine type 3 or 6; Rawlins WY; 0800 tomorrow; gacc; P-code PX1234; special needs all wheel drive, backfill is not authorized => type 3 or 6 engine, gacc, backfill NOT authorized.\\nOffered to Aspen Fire as 1002, until 07:31
    -> aspen-chief, aspen-captain: ^OFFER E-12.*Backfill NOT authorized
    desk: order E-12 backfill is approved => backfill authorized
    -> aspen-chief, aspen-captain: ^Change to E-12 Example Creek: backfill is authorized
    wait 15m
    -> aspen-chief, aspen-captain: ^REMINDER.*Backfill authorized.\\nSpecial needs: all wheel drive\\nReply
    wait 5m
    -> nobody: NOT authorized
    wait 10m
    -> aspen-chief, aspen-captain: Aspen Fire is skipped until the list comes round
    -> birch-chief, slack:birch-chief: ^OFFER E-12.*Backfill authorized.\\nSpecial needs: all wheel drive\\n
    birch-chief: Yes => ^Birch Fire has accepted E-12.*PX1234.*needs approval first.*Do not travel without the filled order
    -> cedar-chief: Birch Fire filled E-12.*You are next on the engine list
    -> aspen-chief, aspen-captain: You are number 3 in line on the engine list

    # Another 30 minutes for the roster and travel plans: one ENGB and two FFT2, all identified.
    birch-chief: roster Boss One (T) ENGB; Hand Two FFT2; TBD FFT2 => ^Roster of 2 people.*SHORT: 1 person, 1 ENGB. Not counted.*TBD FFT2.*Not approved yet: short staffing
    -> slack:#dispatch: Crew: Boss One ENGB\\(T\\).*SHORT.*To approve: CRRF and IQS eligibility, short staffing. Send ASSIGNMENT 1003 ELIGIBILITY STAFFING APPROVED
    desk: assignment 1003 staffing denied by the receiving unit => ^Recorded as denied.*Birch Fire is told.*ORDER 1001 NEXT
    -> birch-chief: ^DENIED for E-12 Example Creek: short staffing .by the receiving unit.. Phone dispatch before you travel
    birch-chief: roster Boss Two ENGB (out of zone) replaces TBD; travel engine by lowboy, leaving 1000 => ^Roster of 3 people.*Boss Two out of zone ENGB. Not approved yet: crew from outside the zone, engine transport
    desk: assignment 1003 ELIGIBILITY OUT-OF-ZONE APPROVED => ^Recorded as approved.*To approve: engine transport
    birch-chief: assignment departed => has departed. Not approved yet: engine transport
    -> slack:#dispatch: has departed.\\nTo approve: engine transport
    desk: assignment 1003 transport approved by the incident => ^Recorded as approved for 1003 .E-12 Example Creek.: engine transport. Birch Fire is told.$

    # With backfill not authorized, an agency that needs it is not considered, and the UTF says so.
    aspen-chief: avail E-161 unavailable
    desk: order E-13; Sample Ridge; engine type 6; national; special needs portal to portal and backfill are not approved => UTF: unable to fill. A type 6 engine is available should backfill be approved
    desk: order E-13 withdraw

    # Unstated, dispatch asks the ordering center, and moves on after 30 minutes.
    desk: order E-14; Sample Ridge; engine type 6; national => Held for Dogwood Fire
    wait 30m
    -> desk, night-desk: ^UTF: unable to fill E-14
    desk: order E-14 backfill authorized => Offered to Dogwood Fire as 1006
    dogwood-chief: accept => ^Dogwood Fire has accepted
    dogwood-chief: decline 1006 engine broke down => Dispatch is told that you now decline
    -> slack:desk, night-desk: ^Dogwood Fire accepted E-14 Sample Ridge, and NOW DECLINES: "engine broke down".*ORDER 1005 NEXT
    desk: order 1005 next => UTF

    # State mutual aid, for the first operational period.
    desk: cmas 24 Example Canyon => ^The cooperators are asked
    cedar-chief: E-361 Available State => E-361
    dogwood-chief: no => ^Recorded as UNAVAILABLE
    -> slack:#dispatch: 1 available.*Cedar Fire: E-361 .type 6.\\nDogwood Fire: none
    aspen-captain: let me check
    wait 15m
    -> aspen-chief, aspen-captain, birch-chief: ^REMINDER.*CMAS
    wait 15m
    -> slack:#dispatch: ^No yes or no to the CMAS request of 08:01 from:\\nAspen Fire replied "let me check": Aspen Chief.*555-0161.*\\nBirch Fire: Birch Chief[^\\n]*\\nPhone them
    desk: cmas over => told to status back

    # Fourteen days, not counting travel. Dispatch calls during demob if it has a reassignment.
    birch-chief: assignment arrived => its tour ends Aug 17 08:31
    wait 10d
    birch-chief: assignment demobbed => on its way home. Dispatch will call if it has a reassignment
    -> slack:#dispatch: If there is a reassignment, call the crew, and send ORDER 1001 REASSIGN
    birch-chief: assignment any reassignment for us? => a reassignment needs a new order.*passed to dispatch
    desk: order 1001 reassign E-3; Model Gulch; Lander WY; P-code PX5678 => ^Order 1011, E-3 Model Gulch: type 6 engine.*outside the rotation.\\nFilled by Birch Fire: E-261 has departed
    -> birch-chief: ^REASSIGNED: E-261 goes from E-12 Example Creek to E-3 Model Gulch.*PX5678
    -> slack:birch-chief: ^The performance rating for E-261 on E-12
    desk: order 1001 => ^Order 1001[^\\n]*E-261 was reassigned.*Approved, engine transport: by the incident. .Dispatch Desk.
    desk: assignment 1003 rated => ^Rating recorded
    birch-chief: assignment 1003 home => ^Nothing was recorded: E-261 was reassigned
    birch-chief: E-261 on scene => Model Gulch
    birch-chief: assignment => ^E-3 Model Gulch: E-261 is at the incident, and its tour ends Aug 17 08:31
    birch-chief: roster => ^Crew for 1011.*Boss Two
    wait 2d
    -> slack:birch-chief, slack:#dispatch: ^The tour of E-261 .Birch Fire. on E-3 Model Gulch ends

    # Safe arrival at the home unit, and a rating within 48 hours.
    birch-chief: assignment home => is safely home
    wait 48h
    -> slack:birch-chief, slack:#dispatch: rating for E-261 .Birch Fire. on E-3 Model Gulch is overdue
    desk: assignment 1011 rated => ^Rating recorded

    # The board's business: a missed refresher, and the ladder of violations.
    desk: rotation refresher cedar missed => That calls for removal.*send: rotation remove cedar missed the refresher
    desk: rotation engine => Cedar Fire - missed the refresher: removal is due
    aspen-chief: rotation engine => \\n3. Cedar Fire\\n
    desk: rotation remove cedar missed the refresher => ^Cedar Fire is removed
    desk: rotation violation aspen self-dispatched => has a warning
    desk: rotation violation aspen => is suspended from the rotation until Sep 16`,
  );

  const { body } = await center.api.get("/rotation");
  expect(body.lists[0]).toEqual({
    kind: "engine",
    agencies: [
      { id: "aspen", name: "Aspen Fire" },
      { id: "birch", name: "Birch Fire" },
      { id: "dogwood", name: "Dogwood Fire" },
    ],
    next: "birch",
  });
});
