import { expect } from "vitest";
import { test } from "../support/center.ts";

test("a reaction acknowledges nothing, and its sender is told how to", async ({ center }) => {
  const { page } = await center.dispatcher.files();
  const [{ text }] = await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts(`Liked “${text}”`)
    .andIsTold(/^A reaction is not an answer. Page 1001.*Reply 1/);
  await center
    .phone("lead")
    .texts(`\u200b👍\u200b to “${text}”`)
    .andIsTold(/^A reaction is not an answer/);
  await center.room("dispatch").receives(/^North FDO.* wrote: "Liked/);
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("an automatic reply acknowledges nothing and gets no answer", async ({ center }) => {
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts("I’m driving with Focus turned on. I’ll see your message when I get where I’m going.");
  await center.phone("lead").texts("OK, got your text. This is an automatic reply.");
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("a machine that is not recognised is soon no longer answered", async ({ center }) => {
  await center
    .phone("lead")
    .texts("Gone fishing")
    .andIsTold(/did not understand/);
  await center.room("dispatch").receives(/wrote: "Gone fishing"\nSend DONE M1/);
  await center
    .phone("lead")
    .texts("Gone fishing")
    .andIsTold(/did not understand/);
  await center.room("dispatch").receives(/will be gathered/);
  await center.phone("lead").texts("Gone fishing");
  await center.expectSilence();
  await center.clock.advance("1m");
  await center.room("dispatch").receives(/last minute:\nM3 Module Lead.*"Gone fishing"$/);
  await center
    .phone("lead")
    .texts("commands")
    .andIsTold(/You can send/);
});

test("nor is one that never says the same thing twice", async ({ center }) => {
  for (let ticket = 1; ticket <= 10; ticket++) await center.phone("lead").texts(`Ticket ${ticket} opened`);
  await center.message(/did not understand/).reaches(...Array(6).fill("lead"));
  await center.message(/wrote: "Ticket/).reaches(...Array(6).fill("slack:#dispatch"));

  await center.clock.advance("1m");
  await center.room("dispatch").receives(/"Ticket 7 opened".*"Ticket 10 opened"/s);
  await center.dispatcher.runs("page urgent lead Call in");
  await center.phone("lead").receives(/Call in/);
  await center
    .phone("lead")
    .texts("Ticket 11 opened")
    .andIsTold(/^1001 .* is NOT answered yet/);
  await center.room("dispatch").receives(/wrote: "Ticket 11/);
});

test("an answer that begins with SMOKE or PAGE is told that its page still waits", async ({ center }) => {
  await center.dispatcher.runs("page urgent fdo Call in");
  await center.phone("fdo").receives(/Call in/);
  await center
    .phone("fdo")
    .texts("page is garbled")
    .andIsTold(/1001 is NOT answered.*Passed to dispatch/);
  await center.room("dispatch").receives(/wrote: "page is garbled/);
  await center
    .phone("fdo")
    .texts("smoke Estes Park, in sight")
    .andIsTold(/1001 is NOT answered.*taken to be in Estes Park/s);
  await center.message(/^SMOKE REPORT.*Location: Estes Park, in sight/s).reaches("lead", "desk");
  await center.room("dispatch").receives(/filed smoke report/);
});

test("what is not understood goes to dispatch, and its sender is told so", async ({ center }) => {
  await center
    .phone("lead")
    .texts("the gate is locked")
    .andIsTold(/did not understand.*passed to dispatch/);
  await center
    .room("dispatch")
    .receives(
      'Module Lead, (970) 555-0102, wrote: "the gate is locked"\nSend DONE M1, or ANSWER M1 and your words.',
    );
});

test("it goes to the dispatchers' phones when their room does not take it", async ({ center }) => {
  center.standIns.wire.break("slack", "bad-token");
  await center
    .phone("lead")
    .texts("the gate is locked")
    .andIsTold(/passed to dispatch/);
  await center.clock.advance("5s");
  await center.phone("desk").receives(/the gate is locked/);
});

test("a role that may not page pages nobody, but dispatch sees the words", async ({ center }) => {
  await center
    .phone("rep")
    .texts("smoke on the ridge above us")
    .andIsTold(/may not use SMOKE/);
  await center.room("dispatch").receives(/Agency Rep.*smoke on the ridge above us/);
});

test("each person is shown only the commands that they may use", async ({ center }) => {
  expect(
    await center
      .phone("lead")
      .texts("?")
      .andIsTold(/ack, unable/),
  ).not.toMatch(/smoke|who/);
  await center
    .phone("fdo")
    .texts("COMMANDS")
    .andIsTold(/smoke, ack, unable, who, page/);
  await center
    .phone("fdo")
    .texts("commands page")
    .andIsTold(/^page \[urgent\] GROUP TEXT/);
});

test("a stranger can do nothing and learns nothing", async ({ center }) => {
  const { twilio, slack, discord } = center.standIns;
  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  for (const words of ["ack 1001", "who", "commands", "smoke Estes Park; here", "STOP"]) {
    expect(await twilio.text("+19705550177", words)).toBe("");
    expect(await slack.command("U0STRANGER", "/toneout", words)).toBe(
      "This account is not set up to use this app.",
    );
  }
  expect(await discord.command("177000000000000000", "who")).toBe("This account is not set up to use this app.");
  expect(await discord.autocomplete("177000000000000000", "smoke", "zone", "")).toEqual([]);
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("a replayed text acts once", async ({ center }) => {
  const replay = () => center.standIns.twilio.text("+19705550100", "page leaders Briefing at 0800", "SM1");
  await Promise.all([replay(), replay()]);
  await replay();
  await center.message(/Briefing at 0800/).reaches("lead");
  await center.phone("desk").receives("Page 1001 is going to Module Lead.");
});

test.for(["STOP", "cancel", " Quit. "])(
  "%j stops texts and alerts dispatch, and START undoes it",
  async (word, { center }) => {
    await center.phone("lead").texts(word);
    await center.message(/Module Lead has opted out and gets NO MORE TEXTS/).reaches("desk");
    await center.dispatcher.files();
    await center.message(/^SMOKE REPORT/).reaches("fdo", "desk");
    await center.clock.advance("3s");
    await center
      .message(/Module Lead: text failed: they have opted out/)
      .reaches("email:paging-failed@example.org", "slack:#dispatch");

    await center.dispatcher.runs("page leaders Picnic").andIsTold(/going to nobody. It CANNOT reach Module Lead.$/);
    await center.phone("lead").texts("start");
    await center.room("dispatch").receives(/gets texts again/);
    await center.dispatcher.runs("page leaders Welcome back");
    await center.phone("lead").receives(/Welcome back/);
  },
);

test("an opt-out that only Twilio knew of is found on the next text", async ({ center }) => {
  center.standIns.twilio.optOuts.blocked.add("+19705550102");
  await center.dispatcher.runs("page leaders Briefing at 0800");
  await center.message(/Module Lead has opted out/).reaches("desk");
});

test("someone who keeps mistyping a command is still answered", async ({ center }) => {
  for (let engine = 1; engine <= 8; engine++)
    await center
      .phone("fdo")
      .texts(`status E-90${engine} on scene`)
      .andIsTold(/Nothing changed/);
  await center
    .phone("fdo")
    .texts("we are at the gate")
    .andIsTold(/passed to dispatch/);
  await center.room("dispatch").receives(/at the gate/);
});
