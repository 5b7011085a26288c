import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const DESK = ["desk", "voice:desk", "slack:#dispatch"];

async function passesOn(center, id, text) {
  await center
    .phone(id)
    .texts(text)
    .andIsTold(/passed to dispatch\.$/i);
  return center.room("dispatch").receives(new RegExp(`wrote: "${text}"`));
}

async function withFire(center) {
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  for (const id of ["fdo", "lead"])
    await center
      .phone(id)
      .texts("ack")
      .andIsTold(/Acknowledged/);
}

test("a message waits, through a restart, until a dispatcher is done with it or answers it", async ({ open }) => {
  const center = await open({ config: { people: peopleWith({ desk: { slack: "U0DESK" } }) } });
  const notice = await passesOn(center, "lead", "the gate is locked");
  await passesOn(center, "fmo", "is the desk open Sunday");
  await center.restart("3h");
  await center.dispatcher.runs("inbox").andIsTold(/^15:42 M1 \(Module Lead: "the gate is locked"\)\n15:42 M2/);
  await center
    .phone("desk")
    .texts("done")
    .andIsTold(/^Which\?/);

  await center
    .slack("desk")
    .clicks(notice, "Done")
    .andIsTold(/^M1 .* is done/);
  await center.dispatcher.runs("done 1").andIsTold(/already done, by Dispatch Desk/);
  await center
    .phone("desk")
    .texts("Answer m2: Yes, from 0800")
    .andIsTold("Your answer is going to North FMO. M2 is done.");
  await center
    .phone("fmo")
    .receives('Dispatch Desk answers: Yes, from 0800\n(You wrote: "is the desk open Sunday")');
  await center.dispatcher.runs("inbox").andIsTold("No message is waiting.");
  await center.dispatcher.runs("done M99").andIsTold("There is no message M99.");
});

test("only a dispatcher may read messages or close them, by words or by the API", async ({ center }) => {
  await passesOn(center, "lead", "the gate is locked");
  await passesOn(center, "fdo", "done M1");
  const { token } = (await center.api.post("/tokens", { name: "truck", person: "fdo" })).body;
  expect(
    (await center.request("GET", "/api/v1/messages", undefined, { authorization: `Bearer ${token}` })).status,
  ).toBe(403);

  expect((await center.api.post("/messages/2/done")).body.message).toMatchObject({
    open: false,
    done: { by: "Dispatch" },
  });
  expect((await center.api.post("/messages/1/answer", { text: "Code 1234" })).body.message.done.answer).toBe(
    "Code 1234",
  );
  await center.phone("lead").receives(/answers: Code 1234/);
});

test("an answer that does not get through is reported to the dispatcher who gave it", async ({ center }) => {
  await passesOn(center, "lead", "the gate is locked");
  center.standIns.wire.dead.add("+19705550102");
  await center
    .phone("desk")
    .texts("answer M1 Cut the lock")
    .andIsTold(/is going to Module Lead/);
  await center.clock.advance("3s");
  await center.message(/Module Lead: text failed/).reaches("desk", "email:paging-failed@example.org");
});

test("from someone on an open incident, it is chased as an urgent page is", async ({ center }) => {
  await withFire(center);

  await passesOn(center, "lead", "need a dozer up here");
  await center.clock.advance("2m");
  await passesOn(center, "lead", "and a tender");
  await center.clock.advance("1m");
  await center.message(/^MESSAGE STILL WAITING.*need a dozer.*and a tender/s).reaches(...DESK);
  await center.clock.advance("3m");
  await center.message(/Dispatch Desk has not answered/).reaches("desk", "email:paging-failed@example.org");
});

test("so it is from someone with an urgent page open, and being done with it ends the chase", async ({
  center,
}) => {
  await center.api.post("/pages", { to: ["fmo", "rep"], text: "Call in", urgent: true });
  await center.message(/Call in/).reaches("fmo", "rep");
  await center
    .phone("rep")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await passesOn(center, "fmo", "who is this for");
  await passesOn(center, "rep", "what is it about");
  await center.clock.advance("3m");
  const pages = await center.message(/^MESSAGE STILL WAITING.*who is this for/s).reaches(...DESK);
  expect(pages[0].text).not.toMatch(/what is it about/);
  await center.dispatcher
    .runs("done all")
    .andIsTold("Done with 1 message. Still open, since each urgent one must be named: M2.");
  await center.dispatcher.runs("done M2");
  await center.clock.advance("10m");
});

test("one that is done in time calls nobody, and does not hasten the chase of the next", async ({ center }) => {
  await withFire(center);
  await passesOn(center, "lead", "need a dozer up here");
  await center.dispatcher.runs("done M3");
  await center.clock.advance("2m");
  await passesOn(center, "lead", "and a tender");
  await center.clock.advance("179s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center.message(/^MESSAGE STILL WAITING.*and a tender/s).reaches(...DESK);
});

test("once the incident is closed, its people's words only wait", async ({ center }) => {
  await withFire(center);
  await center.dispatcher.runs("close 1001 out");
  await center.message(/CLOSED/).reaches("fdo", "lead", "slack:#dispatch");
  await passesOn(center, "lead", "good work everybody");
  await center.clock.advance("10m");
});

test("a smoke report from someone who may not page is chased", async ({ center }) => {
  await passesOn(center, "rep", "smoke on the ridge above us");
  await center.clock.advance("3m");
  await center.message(/^MESSAGE STILL WAITING.*smoke on the ridge/s).reaches(...DESK);
});

test("a mayday pages and calls dispatch at once, and the same words do not call again", async ({ center }) => {
  await center
    .phone("lead")
    .texts("MAYDAY firefighter down")
    .andIsTold("Your message was passed to dispatch as URGENT, and they are being called. Use the radio too.");
  await center.message(/^URGENT MESSAGE.*Module Lead.*MAYDAY firefighter down/s).reaches(...DESK);
  await center
    .phone("lead")
    .texts("MAYDAY firefighter down")
    .andIsTold(/URGENT/);
  await center.message(/firefighter down/).reaches("desk");

  await center
    .phone("desk")
    .presses("1")
    .andIsTold(/Acknowledged 1001/);
  await center.room("dispatch").receives(/Acknowledged: Dispatch Desk/);
  await center.clock.advance("10m");
  await center.dispatcher.runs("inbox").andIsTold(/^URGENT 15:42 M1.*\nURGENT 15:42 M2/);
});

test("a mayday that the on-call dispatcher sleeps through goes to the others", async ({ open }) => {
  const center = await open({
    config: { people: peopleWith({ night: { roles: ["dispatcher"], sms: "+19705550105" } }) },
  });
  for (const command of ["oncall night", "center out"]) await center.dispatcher.runs(command);
  await center.settle();
  center.transcript.takeAll(/./);
  await center
    .phone("lead")
    .texts("mayday")
    .andIsTold(/URGENT/);
  await center.message(/^URGENT MESSAGE/).reaches("night", "voice:night", "slack:#dispatch");
  await center.clock.advance("3m");
  await center.phone("night").isCalled(/mayday/);
  await center.clock.advance("181s");
  await center.message(/night has not answered/).reaches("night", "email:paging-failed@example.org");
  await center.phone("desk").receives(/^URGENT MESSAGE.*mayday/s);
});

test.for([
  ["a command that ran", "E-654 on scene, firefighter down", /URGENT/],
  ["a command that was refused", "ack 1099 one injury", /URGENT.*no page 1099/],
  ["the note of a status", "status E-654 on scene, firefighter unconscious", /URGENT/],
  ["what begins as a reaction", 'Liked "go" but we are trapped', /URGENT/],
  ["what looks automatic", "Injured sawyer. Sent from my car", /URGENT/],
])("a call for help is heard in %s", async ([, text, reply], { center }) => {
  await center.phone("lead").texts(text).andIsTold(reply);
  await center.message(/^URGENT MESSAGE/).reaches(...DESK);
  center.transcript.takeAll(/^E-654 on scene/);
});

test("it is heard from someone whom Toneout had stopped answering", async ({ center }) => {
  for (let count = 1; count <= 8; count++) await center.phone("lead").texts(`Hello ${count}`);
  await center.settle();
  center.transcript.takeAll(/./);
  await center.phone("lead").texts("need evac now");
  await center.message(/^URGENT MESSAGE.*need evac now/s).reaches(...DESK);
});

test("the only dispatcher's own mayday goes to the duty officers", async ({ center }) => {
  await center
    .phone("desk")
    .texts("mayday")
    .andIsTold(/URGENT/);
  await center.message(/^URGENT MESSAGE/).reaches("fdo", "voice:fdo", "slack:#dispatch");
});

test("two dispatchers' machines do not answer each other's notices for ever", async ({ open }) => {
  const people = peopleWith({ night: { roles: ["dispatcher"], sms: "+19705550105" } });
  const center = await open({ config: { people, dispatch: {} } });
  const { wire, twilio } = center.standIns;
  let tickets = 0;
  wire.on("arrival", ({ address }) => wire.later(() => twilio.text(address, `Ticket ${++tickets} opened`)));
  await center.phone("desk").texts("Ticket 0 opened");
  await center.clock.advance("2m");
  const sofar = tickets;
  await center.clock.advance("1h");
  expect([sofar > 2, sofar < 40, tickets]).toEqual([true, true, sofar]);
  center.transcript.takeAll(/./);
});

test("a mayday has a page and a call of its own, whatever its writer raised just before", async ({ center }) => {
  await center
    .phone("lead")
    .texts("minor injury, cut finger")
    .andIsTold(/URGENT/);
  await center.message(/cut finger/).reaches(...DESK);
  await center
    .phone("lead")
    .texts("MAYDAY entrapped")
    .andIsTold(/URGENT/);
  await center.message(/^URGENT MESSAGE.*entrapped/s).reaches(...DESK);
  await center.dispatcher.runs("done M1 15 stitches, mayday is M2").andIsTold(/^M1 .* is done.$/);
  await center.clock.advance("3m");
  await center.phone("desk").isCalled(/entrapped/);
});

test("a note that nobody is hurt, or of an everyday accident, calls nobody", async ({ center }) => {
  await center
    .phone("lead")
    .texts("status E-654 on scene, vehicle accident, no injuries")
    .andIsTold(/^E-654 on scene/);
  await center.room("dispatch").receives(/^E-654 on scene: vehicle accident, no injuries/);
});

test("a no in another clause does not hide an injury", async ({ center }) => {
  await center
    .phone("lead")
    .texts("status E-654 on scene; spread negative, injured sawyer")
    .andIsTold(/URGENT/);
  await center.message(/injured sawyer/).reaches(...DESK, "slack:#dispatch");
});

test("a dispatcher's words about a mayday are not a second one", async ({ center }) => {
  await center
    .phone("lead")
    .texts("mayday")
    .andIsTold(/URGENT/);
  await center.message(/^URGENT MESSAGE/).reaches(...DESK);
  await passesOn(center, "desk", "mayday received, calling a medic");
});

test.for(["smok Estes Park; Panorama Peak", "pge urgent leaders Call in"])(
  "a page that a slip kept from going is chased: %s",
  async (text, { center }) => {
    await passesOn(center, "fdo", text);
    await center.clock.advance("3m");
    await center.message(/^MESSAGE STILL WAITING/).reaches(...DESK);
  },
);

test.for([
  ["the same words", () => "Sorry, at an emergency right now"],
  ["new words each time", (count) => `Ticket ${count}: we will send help`],
  ["words that are only chased", (count) => `Ticket ${count} opened`],
])("phones that answer every text with %s soon stop having anyone called", async ([, words], { open }) => {
  for (const roles of [["dispatcher"], ["responder"]]) {
    const center = await open({ config: { people: peopleWith({ desk: { roles } }) } });
    const { wire, twilio } = center.standIns;
    let count = 0;
    wire.on(
      "arrival",
      ({ channel, address }) => channel === "sms" && wire.later(() => twilio.text(address, words(++count))),
    );
    await center.dispatcher.runs("page urgent desk hi");
    await center.clock.advance("1h");
    expect(center.transcript.takeAll(/./).length).toBeGreaterThan(0);
    await center.clock.advance("2h");
    await center.expectSilence();
  }
});
