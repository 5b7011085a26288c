import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { test } from "../../support/center.ts";

const FIRST_PAGE = ["county-fdo", "captain", "desk", "ems", "sheriff-team", "sergeant"];
const DISPATCH = "slack:#dispatch";
/** Who hears what the captain says. */
const ON_IT = ["county-fdo", "ems", "sheriff-team", "sergeant", DISPATCH];

async function reported(open) {
  const center = await open({ example: "foothills" });
  await center.dispatcher.runs("smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31 BR-32");
  await center.message(/^SMOKE REPORT/).reaches(...FIRST_PAGE);
  await center
    .phone("county-fdo")
    .texts("ack")
    .andIsTold(/^Acknowledged 1001/);
  return center;
}

test("a smoke report grows to the Type 3 team", async ({ open }) => {
  const center = await reported(open);
  const captain = center.phone("captain");
  const onIt = [...ON_IT];
  const echoes = (pattern) => center.message(pattern).reaches(...onIt);

  await captain.texts("status BR-31 on scene").andIsTold(/^BR-31 on scene.*\nAcknowledged 1001/);
  await center.message(/^BR-31 on scene/).reaches(DISPATCH);
  await captain.texts("fast attack").andIsTold(/\nNext: the next to arrive takes command/);
  await echoes(/^FAST ATTACK 1001 .*BR-31 is in fast attack.*\(on the way: BR-32\)/);
  await center.dispatcher.runs("status BR-32 on scene");
  await center.message(/^BR-32: TAKE COMMAND of 1001/).reaches("county-fdo", DISPATCH);
  await captain.texts("take command").andIsTold(/\nNext: is it a fire\?/);
  await echoes(/^COMMAND 1001 .*: Brush Captain has command/);
  await captain.texts("name Nugget").andIsTold(/^1001 is named Nugget/);
  await center.message(/^1001 \(Nugget\): the new name/).reaches(DISPATCH);

  await captain.texts("confirm escalating").andIsTold(/\nNext: the size-up/);
  await echoes(/^1001 \(Nugget\): an ESCALATING fire/);
  await center.message(/^ESCALATING FIRE: Nugget \(Lefthand, Nugget Hill, 40.11, -105.36\)/).reaches("interagency");
  await center
    .phone("interagency")
    .texts("copy")
    .andIsTold(/^Acknowledged 1002/);
  onIt.push("interagency");
  await captain.texts("size-up =5 acres in timber").andIsTold(/\nNext: complete CLICRS/);
  await echoes("SIZE-UP 1001 (Nugget): =5 acres in timber\n15:42 Brush Captain");
  await captain
    .texts("clicrs location Nugget Rd; type 4 wildfire")
    .andIsTold(/Missing: communications, resources, staging/);
  await echoes(/\nLocation: Nugget Rd\nType: 4 wildfire\nMissing: communications, resources, staging/);
  await captain
    .texts("clicrs comms Red 3; resources 2 engines; staging the fork")
    .andIsTold(/complete.\nNext: is the resource coordinator needed/);
  await echoes(/\nCommunications: Red 3\nResources: 2 engines\nStaging: the fork\nComplete/);

  await captain.texts("law evacuate north of the creek").andIsTold(/Page 1003 is going to Patrol Sergeant/);
  await center
    .message(/^LAW BRANCH EVACUATION: Nugget.*\nnorth of the creek\nReport to Brush Captain, Nugget Rd/)
    .reaches("sergeant");
  await center.message(/^Brush Captain paged the law branch/).reaches(...onIt.filter((id) => id !== "sergeant"));
  await center
    .phone("sergeant")
    .texts("ok")
    .andIsTold(/^Acknowledged 1003/);

  for (const [words, member, team] of [
    ["wildland team", "city-team", "City Wildland Team"],
    ["lrc", "lrc", "Local Resource Coordinator"],
  ]) {
    await center.dispatcher.runs(words).andIsTold(new RegExp(`^${team} called out for 1001`));
    await center.message(new RegExp(`^CALL-OUT ${team}: Nugget`)).reaches(member);
    await center.message(new RegExp(`paged ${team}`)).reaches(...onIt, "captain");
    await center
      .phone(member)
      .texts("available 15")
      .andIsTold(/^Recorded as AVAILABLE, arriving 15:57/);
    await center.message(new RegExp(`^${team} 100\\d.* available: .*\\(15:57\\)`)).reaches(DISPATCH);
    onIt.push(member);
  }

  await captain.texts("staging 1").andIsTold(/Air it on the tactical channels/);
  await echoes(/^LEVEL 1 STAGING 1001/);
  await captain.texts("staging 2 Lieutenant 2").andIsTold(/still needs a place and a contact/);
  await captain.texts("staging 2 Lieutenant 2; school lot; Red 4").andIsTold(/\nNext: .*TASKFORCE 1001/);
  await center
    .message(/^LEVEL 2 STAGING .*: school lot\nManager: Lieutenant 2. Contact: Red 4/)
    .reaches(...onIt, "eoc");
  await captain.texts("strike team type 3 engines").andIsTold(/^The EOC now mobilizes/);
  await center.message(/^EOC, take over mobilization.*\nStrike team requested: type 3 engines/).reaches("eoc");
  await echoes(/The EOC now mobilizes resources/);
  await center
    .phone("eoc")
    .texts("ack")
    .andIsTold(/^Acknowledged 1006/);
  onIt.push("eoc");

  await captain.texts("task force 2 division supervisors").andIsTold(/2 needed.*\nNext: is the Type 3 team needed/);
  await center
    .message(/^CALL-OUT Wildland Task Force.*\nNeed: 2 division supervisors/)
    .reaches("tf-1", "tf-2", "tf-3");
  await echoes(/^Brush Captain paged Wildland Task Force/);
  await center
    .phone("tf-1")
    .texts("1007 available 20 min")
    .andIsTold(/arriving 16:02/);
  await captain.receives("Wildland Task Force 1007: 1 of 2 available: Task Force 1 (16:02). 2 yet to say.");
  await center
    .phone("tf-2")
    .texts("unavailable")
    .andIsTold(/^Recorded as UNAVAILABLE/);
  await center
    .phone("tf-3")
    .texts("available 1007 at 16:30")
    .andIsTold(/arriving 16:30/);
  await captain.receives(/^Wildland Task Force 1007 is FILLED: 2 of 2 .*1 unavailable/);
  onIt.push("tf-1", "tf-3");

  await captain.texts("IMT 3").andIsTold(/requested.*\nNext: establish unified command.*Then the delegation/);
  await center.message(/^REQUEST for Type 3 Team/).reaches("oem");
  await echoes(/^Brush Captain paged Type 3 Team/);
  await center
    .phone("oem")
    .texts("copy")
    .andIsTold(/^Acknowledged 1008/);
  await center.message(/^Emergency Manager acknowledged 1008/).reaches("captain", DISPATCH);
  onIt.push("oem");
  await captain.texts("unified county fire, sheriff").andIsTold(/\nNext: the delegation/);
  await echoes(/unified command is established \(county fire, sheriff\)/);
  await captain.texts("delegation sheriff").andIsTold(/\nNext: hold until relieved/);
  await echoes(/delegation of authority \(sheriff\)/);

  await captain.texts("transfer command to county-fdo").andIsTold(/^County Duty Officer has command/);
  await echoes(/transferred from Brush Captain to County Duty Officer/);
  await captain.texts("close out").andIsTold(/that is for the commander/);
  await center.message(/wrote: "close out"/).reaches(DISPATCH);
  await center.dispatcher
    .runs("incident")
    .andIsTold(
      /^1001 Nugget .*: escalating[\s\S]*\nCommand: County Duty Officer[\s\S]*\nBR-31 BR-32 on scene\n[\s\S]*Relief is due in 24 h/,
    );

  await center.dispatcher.runs("close out").andIsTold(/STATUS BR-31 BR-32 RETURNING$/);
  await center.message(/^CLOSED 1001 \(Nugget\): out.\nStill committed/).reaches(...onIt, "captain");
  await center.dispatcher.runs("status BR-31 BR-32 returning");

  const { timeline } = (await center.api.get("/incidents/1001/timeline")).body;
  expect(timeline.map(({ event }) => event)).toEqual(
    expect.arrayContaining(["page.sent", "page.ack", "page.unable", "incident.size-up", "incident.closed"]),
  );
  expect(timeline.filter(({ event }) => event === "resource.status")).toHaveLength(6);
  const rows = parse(await center.dispatcher.runs("timeline 1001 csv"), { columns: true });
  expect(rows.map(({ text }) => text)).toEqual(timeline.map(({ text }) => text));
  expect(rows[0]).toMatchObject({ at: "2026-07-15T15:42:00-06:00", event: "page.sent" });
});

test("a Type 4 incident is raised as 24 hours near and when they pass, until it is relieved", async ({ open }) => {
  const center = await reported(open);
  const fdo = center.phone("county-fdo");
  await center.dispatcher
    .runs("clicrs captain; the fork; Type 4; Red 3; 2 engines; the school")
    .andIsTold(/Brush Captain is the commander/);
  await center.message(/^CLICRS 1001[\s\S]*Complete/).reaches(...ON_IT, "captain");

  await center.clock.advance("1319m");
  await center.room("dispatch").receives(/^STATUS CHECK/);
  await center.expectSilence();
  await center.clock.advance("1m");
  await center.message(/^RELIEF DUE.* held 22 h/).reaches("county-fdo", "captain", "desk");
  await fdo.texts("ack").andIsTold(/^Acknowledged/);
  await center.clock.advance("2h");
  await center.message(/^RELIEF OVERDUE.* held 24 h/).reaches("county-fdo", "captain", "desk");
  await center
    .phone("captain")
    .texts("relieved by day shift")
    .andIsTold(/^Recorded/);
  await center.message(/: relieved \(by day shift\)/).reaches(...ON_IT);
  await center.clock.advance("21h");
});

test("a call-out counts only those who say that they can come", async ({ open }) => {
  const center = await reported(open);
  const [one, two] = [center.phone("tf-1"), center.phone("tf-2")];
  await center.dispatcher.runs("taskforce 2");
  await center.message(/paged Wildland Task Force/).reaches(...ON_IT, "captain");
  await center.message(/Reply AVAILABLE 1002 \+ ETA, or UNAVAILABLE 1002$/).reaches("tf-1", "tf-2", "tf-3");

  await one.texts("ok").andIsTold(/^1002 .* is NOT answered yet. Reply 1 for Available/);
  await two.texts("available after the rodeo").andIsTold(/^1002 .* is NOT answered yet/);
  await center.message(/ wrote: /).reaches(DISPATCH, DISPATCH);
  await center.clock.advance("3m");
  await center.message(/Wildland Task Force/).reaches("voice:tf-1", "voice:tf-2", "voice:tf-3");
  await center.message(/STILL WAITING.*after the rodeo/s).reaches(DISPATCH, "desk", "voice:desk");

  await two.presses("1").andIsTold(/Recorded as/);
  await center.message(/1 of 2 available: Task Force 2\./).reaches(DISPATCH);
  await two.texts("ok 1002").andIsTold(/^Your answer to 1002 .* stands/);
  await center.dispatcher.runs("available 1002 for tf-1 10 min").andIsTold(/arriving 15:55.* for Task Force 1/);
  await center.message(/is FILLED/).reaches(DISPATCH);
  await two.texts("unavailable flat tire").andIsTold(/^Recorded as UNAVAILABLE/);
  await center.message(/^Task Force 2 is NO LONGER available: flat tire\n.*1 of 2/).reaches(DISPATCH);

  await center.dispatcher.runs("disregard 1001 controlled burn").andIsTold(/STATUS BR-31 BR-32 RETURNING$/);
  await center
    .message(/^DISREGARD 1001.*controlled burn\nIncident 1001 is closed.\nStill committed/)
    .reaches(...FIRST_PAGE, "tf-1", "tf-3");
  await center
    .phone("tf-3")
    .texts("available 1002")
    .andIsTold(/is over, so nothing was recorded/);
  await center.dispatcher.runs("incident 1001").andIsTold(/closed 15:45, stood down/);
});

test("words that could be an answer to the smoke report are not taken for something else", async ({ open }) => {
  const center = await reported(open);
  await center
    .phone("ems")
    .texts("unavailable")
    .andIsTold(/^Recorded as UNABLE: 1001/);
  await center.message(/^Emergency Services is UNABLE/).reaches("desk");
  await center
    .phone("captain")
    .texts("command")
    .andIsTold(/^Nothing changed.*For a list: COMMANDS/);
  await center
    .phone("north")
    .texts("take command 1001")
    .andIsTold(/you are on no incident 1001/);
  await center.message(/wrote: "take command 1001"/).reaches(DISPATCH);

  await center.dispatcher.runs("smoke Sunshine; Bald Mountain; 40.05, -105.34; WT-41");
  await center.message(/Bald Mountain/).reaches(...FIRST_PAGE);
  await center
    .phone("county-fdo")
    .texts("confirmed 1002")
    .andIsTold(/^Acknowledged 1002/);
  await center.dispatcher.runs("sizeup 2 acres").andIsTold(/^Which incident\?.*\n1002 .*\n1001 /);
});
