import { expect } from "vitest";
import { formsOf } from "../../../src/conversation/form.ts";
import { PROCEDURES } from "../../../src/shells/gateway/procedures.ts";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";
import { signIn } from "./session.ts";

const COMMANDS = PROCEDURES.flatMap(({ commands = [] }) => commands);
const FIRE = { incident: "1001" };

/** Each is a form, its values, and a pattern for the reply. A pattern that begins with ! is of a refusal. */
const AT_FOOTHILLS = [
  [
    "smoke",
    { zone: "Lefthand", location: "Nugget Hill", legal: "40.11, -105.36", resources: "BR-31" },
    "Page 1001",
  ],
  ["confirm", { what: "fire" }, "1001 .* is a confirmed fire"],
  ["name", { ...FIRE, name: "Nugget" }, "1001 is named Nugget"],
  ["send", { ...FIRE, resources: "BR-32, WT-41" }, "^BR-32 WT-41 sent to 1001"],
  [
    "status",
    { resources: "BR-31, BR-32", status: "en-route", fire: "1001", eta: "15 min" },
    "BR-31 BR-32 en route .*ETA 15:57",
  ],
  ["status", { resources: "BR-31", status: "en-route", eta: "soonish" }, '!"soonish" is no ETA'],
  ["status", { resources: "BR-31", status: "available", reason: "pump" }, "!Reason goes only with out-of-service"],
  [
    "status",
    { resources: "T-6", status: "out-of-service", reason: "E-6 has its crew; not available" },
    "^T-6 out of service \\(E-6 has its crew; not available\\).$",
  ],
  ["status", { resources: "BR-31", status: "on-scene" }, "BR-31 on scene \\(Nugget"],
  ["sizeup", { ...FIRE, sizeup: "1500 ft of hose out, 5 acres" }, "Size-up recorded for 1001"],
  ["sizeup", FIRE, '!"Size-up" is empty'],
  ["fastattack", FIRE, "BR-31 is in fast attack"],
  ["command", { ...FIRE, who: "Brush Captain", name: "Nugget" }, "Brush Captain has command"],
  [
    "clicrs",
    { ...FIRE, location: "the trailhead; north side", type: "4", communications: "Tac 2" },
    "Missing: resources, staging",
  ],
  ["staging", { ...FIRE, level: "1", place: "2 miles up the road" }, "Level 1 staging"],
  [
    "staging",
    { ...FIRE, level: "2", place: "The school", manager: "Battalion 1", contact: "Tac 3" },
    "Level 2 staging",
  ],
  [
    "supervisor",
    { ...FIRE, position: "Division A", who: "Battalion 1", resources: "BR-32" },
    "a supervisor is assigned",
  ],
  ["law", { ...FIRE, task: "road closure", details: "Lefthand Canyon is not safe" }, "Law branch road closure"],
  [
    "law",
    { ...FIRE, task: "road closure", details: "Lefthand Canyon", ending: "cancel" },
    "Law branch cancel road closure",
  ],
  ["lrc", { ...FIRE, request: "call" }, "called out for 1001"],
  ["wildlandteam", { ...FIRE, request: "standby" }, "[Ss]tandby|STANDBY"],
  [
    "taskforce",
    { ...FIRE, request: "call", need: "2 engine bosses if you have them" },
    "called out for 1001, 2 needed",
  ],
  ["striketeam", { ...FIRE, what: "type 3 engines" }, "The EOC now mobilizes"],
  ["imt", { ...FIRE, request: "call" }, "requested for 1001"],
  ["unified", { ...FIRE, agencies: "County and city" }, "unified command is established"],
  ["delegation", { ...FIRE, from: "The sheriff" }, "delegation of authority"],
  ["registry", FIRE, "has no gaps"],
  ["relieved", { ...FIRE, time: "1800", whom: "the night crew" }, "relief is expected at 18:00"],
  [
    "night",
    { ...FIRE, commander: "captain", frequency: "Tac 2", county: "interagency" },
    "asked to confirm contact on Tac 2",
  ],
  ["night-over", FIRE, "is over"],
  ["note", { ...FIRE, note: "Gate code is with the owner" }, "Noted on 1001"],
  [
    "answer-for",
    { page: "1001", person: "county-fdo", answer: "yes", note: "eta 20 min" },
    "Acknowledged 1001 .* for County Duty Officer",
  ],
  ["contained", { ...FIRE, time: "25" }, '!"25" will not do for "Time"'],
  ["status", { resources: "BR-32", status: "en-route", eta: "1530" }, "!no ETA within half a day"],
  ["correct", { page: "1001", correction: "Use the north gate" }, "is going"],
  ["release", { ...FIRE, resources: "BR-32, WT-41" }, "BR-32 WT-41 are released from 1001"],
  ["zone", { ...FIRE, zone: "Sunshine" }, "1001 is now in Sunshine"],
  [
    "contained",
    { ...FIRE, time: "1542", acres: "2.5", cause: "lightning" },
    "contained at 15:42, 2.5 ac, cause lightning",
  ],
  ["controlled", FIRE, "controlled at 15:42"],
  [
    "close",
    { ...FIRE, outcome: "turned-over", whom: "the Forest", note: "at the gate" },
    "turned over to the Forest",
  ],
  ["reopen", { ...FIRE, why: "It rekindled" }, "is open again"],
  ["merge", { ...FIRE, into: "1001" }, "!both are already 1001"],
  [
    "close",
    { ...FIRE, outcome: "out", acres: "1000", cause: "campfire" },
    "Closed 1001 .*out, 1000 ac, cause campfire",
  ],
  ["move-up", { company: "E-5", place: "Station 1" }, "E-5 available \\(Station 1\\)"],
  ["status", { resources: "E-1, T-1", status: "on-scene", place: "400 Elm St" }, "on scene \\(400 Elm St\\)"],
  ["working", { outlook: "long" }, "400 Elm St, with 2 companies"],
  ["exception", { place: "Station 1", length: "4h" }, "Station 1 is granted until 19:42"],
  ["recall", { needed: "4", what: "engineers" }, "4 needed"],
  ["recall-end", { state: "over" }, "is over"],
  [
    "backfill",
    { neighbours: "North Fire, East Fire", place: "Station 2" },
    "North Fire asked to Station 2.*\\nEast Fire asked to Station 2",
  ],
  ["backfill-release", { neighbours: "East Fire" }, "^Released East Fire.$"],
];

const AT_FRONT_RANGE = [
  ["order", { request: "E-12", incident: "Example Creek", kind: "type 6 engine", scope: "gacc" }, "Order 1001"],
  ["avail", { resources: "E-161, E-261", level: "national" }, "E-161 national.*E-261 national"],
  ["order", { request: "E-13", incident: "Example Creek", kind: "type 6 engine", scope: "gacc" }, "Order 1002"],
  ["order-backfill", { order: "1002", backfill: "authorized" }, "backfill authorized"],
  [{ text: "accept 1003" }, "ccepted"],
  ["order-next", { why: "No crew after all?" }, "Birch"],
  [{ text: "accept 1004" }, "ccepted"],
  ["order-extend", { length: "20m" }, "Order 1002"],
  [
    "roster",
    { crew: "Boss One ENGB; Hand Two FFT2; Hand Three FFT2", travel: "by road; tonight" },
    "Roster of 3 people",
  ],
  ["approval", { subject: "eligibility", decision: "approved" }, "Recorded as approved"],
  ["assignment", { report: "departed" }, "departed"],
  ["assignment", { report: "extend", length: "7d" }, "The extension is recorded"],
  ["order-reassign", { request: "E-20", incident: "Example Ridge" }, "E-20 Example Ridge"],
  ["order-withdraw", { why: "Filled elsewhere" }, "E-20.*[Ww]ithdrawn"],
  ["standing", { agency: "cedar", change: "missed" }, "Cedar Fire"],
  ["cmas", { request: "24" }, "The cooperators are asked"],
  [
    "page",
    { to: "group:north-leaders, person:park-fdo", message: "fdo meeting; bring maps", urgency: "urgent" },
    "is going to .*North Module Lead 1",
  ],
  ["disregard", { page: "1002" }, "!1002"],
  ["drill", { to: "group:south-leaders" }, "The report follows"],
  [
    "fdo",
    { unit: "north-zone", person: "north-fmo", until: "1800" },
    "North Zone FMO is the duty officer .* at 18:00",
  ],
  [
    "daily",
    { unit: "south-zone", staffed: "E-611, O-1", officer: "south-fmo", note: "short; one sick" },
    "Recorded.*E-611 O-1.*short, one sick",
  ],
  ["same", { unit: "south-zone" }, "Recorded.*E-611 O-1"],
  ["track", { resources: "E-611", to: "fdo" }, "South Zone FMO now tracks E-611"],
  ["mode", { zone: "foothills", mode: "high", until: "1800", reason: "Dry lightning" }, "HIGH|High"],
  ["weather", { temperature: "95", wind: "20", humidity: "12" }, "95"],
  ["pl", { level: "3", why: "Several starts" }, "Planning level 3 is announced"],
  ["cover", { cover: "off" }, "24-hour cover is off"],
  ["shifts", { shifts: "Dispatch Desk 0600-1800; Night Dispatcher 1800-0600" }, "^Shifts: "],
  ["oncall", { person: "night-desk" }, "On call: Night Dispatcher"],
  ["support", { incident: "Example Fire", need: "meals" }, "needs support \\(meals\\)"],
  ["center", { service: "out" }, "!Still IN service"],
  ["support-over", { incident: "Example Fire" }, "no longer needs support"],
  ["center", { service: "out", override: "End of shift" }, "is OUT of service"],
  ["wake", { why: "I need help with a start" }, "Night Dispatcher"],
  ["held", { action: "drop" }, "Nothing is held"],
  ["answer", { message: "M999", reply: "Yes" }, "!There is no message M999"],
];

test.for([
  ["foothills", AT_FOOTHILLS],
  ["front-range", AT_FRONT_RANGE],
])("each form does what its command does, at %s", async ([example, steps], { open }) => {
  const center = await open({ example });
  const desk = await signIn(center, "desk");
  for (const step of steps) {
    const [form, values] = step;
    const pattern = step.at(-1);
    // It can be drawn, too.
    if (!form.text) expect((await desk.view(`form?${new URLSearchParams({ ...values, form })}`)).name).toBe(form);
    const { ok, reply } = await desk.act(form.text ? form : { form, values });
    expect
      .soft([ok, reply], form)
      .toEqual([!pattern.startsWith("!"), expect.stringMatching(new RegExp(pattern.replace(/^!/, ""), "s"))]);
  }
  await center.settle();
  center.transcript.takeAll(/./);
});

test("every form is tried here, and fits Slack and Discord", () => {
  const forms = formsOf(COMMANDS);
  const tried = new Set([...AT_FOOTHILLS, ...AT_FRONT_RANGE].flatMap(([form]) => (form.text ? [] : [form])));
  expect(forms.map(({ name }) => name).sort()).toEqual([...tried].sort());
  for (const { name, form } of forms) {
    expect(form.title.length, name).toBeLessThanOrEqual(24);
    // Discord has "text" for the command's own words, and the console has "form" for its name.
    for (const field of form.fields) expect(field.name, name).toMatch(/^(?!text$|form$)[a-z]{1,32}$/);
  }
});

test("a command that has no form is an answer, a button in a view, or only shows something", () => {
  const answers = "unable available unavailable accept decline staffing join";
  const buttons = "resend tick done settle vocabulary rules";
  const showing = "who tally board day incident timeline checklist inbox rota commands";
  const formless = COMMANDS.filter(({ forms }) => !forms).map(({ name }) => name);
  expect(formless.sort()).toEqual(`${answers} ${buttons} ${showing}`.split(" ").sort());
});

test("a form offers, and does, only what its user's role may", async ({ open }) => {
  const center = await open({ example: "front-range" });
  await center.dispatcher.files();
  const [officer, chief] = [await signIn(center, "north-fdo"), await signIn(center, "aspen-chief")];

  expect(await officer.act({ form: "pl", values: { level: "5" } })).toMatchObject({
    ok: false,
    reply: expect.stringMatching(/may not/),
  });
  expect((await officer.get("views/form?form=pl")).status).toBe(404);
  for (const form of Object.keys((await chief.view("overview")).forms))
    expect(JSON.stringify(await chief.view(`form?form=${form}`)), form).not.toMatch(/E-654|Panorama|North|Birch/);
  expect((await chief.act({ form: "status", values: { resources: "E-654", status: "available" } })).ok).toBe(false);
  await center.settle();
  center.transcript.takeAll(/./);
});

test("Slack and Discord draw the same form, with the same options", async ({ open }) => {
  const people = peopleWith({ desk: { slack: "U0DESK", discord: "100000000000000009" } });
  const center = await open({ config: { people } });
  const { slack, discord } = center.standIns;
  await center.dispatcher.files({ resources: ["E-654"] });
  const drawn = await (await signIn(center, "desk")).view("form?form=send");
  const offered = drawn.fields.map(({ options }) => options.map(({ value }) => value));

  await center.slack("desk").types("/toneout send");
  expect(slack.view.blocks.map(({ element }) => element.options.map(({ value }) => value))).toEqual(offered);
  await slack.submit("U0DESK", { incident: "1001", resources: "E-642" });
  await center.slack("desk").receives(/^E-642 sent to 1001/);

  await center.slack("desk").types("/toneout form sizeup");
  expect(slack.view.title.text).toBe("Size-up");
  expect(await discord.autocomplete("100000000000000009", "release", "resources", "E-654, 64")).toEqual([
    "E-654, E-642",
  ]);
  await center
    .discord("desk")
    .uses("release", { resources: "E-654, E-642" })
    .andIsTold(/^E-654 E-642 are released from 1001/);
  await center
    .discord("desk")
    .uses("sizeup", { text: "1001 two acres" })
    .andIsTold(/^Size-up recorded/);
  await center.settle();
  center.transcript.takeAll(/./);
});

test("help is grouped by job", async ({ center }) => {
  const reply = await center.dispatcher.runs("commands");
  expect(reply).toMatch(/^Pages:\nack .*\n\nFires:\nsmoke .*\nsend .*\n\nResources:\nstatus /s);
  const listed = center.gateway.inbox.commands
    .filter(({ name }) => !reply.includes(`\n${name} `))
    .map(({ name }) => name);
  expect(listed.sort()).toEqual(["commands", "join", "rota", "rules"]);
});
