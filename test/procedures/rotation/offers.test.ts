import { expect } from "vitest";
import { loadAdapters } from "../../../adapters/index.ts";
import { countSegments } from "../../../src/kernel/wording/gsm.ts";
import { viewRotation, viewTimeline } from "../../../src/procedures/rotation/view.ts";
import { startGateway } from "../../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../../src/shells/settings/logger.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { test } from "../../support/center.ts";
import { openRotation } from "./setup.ts";

test("an order goes through a silent agency, a decline and an accept", async ({ open }) => {
  const { center, run, dispatch, offered, next } = await openRotation(open);
  await run(
    "order E-12; Example Creek; engine type 6; Rawlins WY; 0800 Thu; gacc; backfill authorized; P-code PD1234",
  ).andIsTold(
    "Order 1001, E-12 Example Creek: type 6 engine, gacc, backfill authorized.\nOffered to Alder as 1002, until 16:12.",
  );
  const [{ text }] = await center
    .message(/^OFFER E-12.*Rawlins WY.*ACCEPT 1002 or DECLINE 1002 by 16:12$/s)
    .reaches("a", "a2");
  expect(countSegments(text)).toBe(1);

  await center.clock.advance("15m");
  await center.message(/^REMINDER, 15 min left:\nOFFER/).reaches("a", "a2");
  await center.clock.advance("14m");
  await center.message(/Accept: press 1. Decline: press 2/).reaches("voice:a", "voice:a2");
  await center.restart("59s");
  await center.expectSilence();
  await center.clock.advance("1s");
  await center.message(/was not accepted in time. Alder is skipped/).reaches("a", "a2");
  await dispatch.receives(/Alder did not answer. Offered to Birch as 1003, until 16:42/);
  await offered("b");
  await center
    .phone("a")
    .presses("1")
    .andIsTold(/NOT accepted: offer 1002 .* has closed: time ran out at 16:12/);
  await dispatch.receives(/^Rep A.* wrote: "accept 1002"/);

  await center
    .phone("b")
    .texts("Decline, no engine boss")
    .andIsTold(/^Declined 1003.*Birch is skipped/);
  await dispatch.receives(/Birch declined: no engine boss. Offered to Cedar/);
  await offered("c");
  await center
    .phone("c")
    .texts("accept")
    .andIsTold(
      /Financial code: PD1234.*Do not travel without the filled order in hand.\nBy 16:42, send ROSTER 1004/s,
    );
  await dispatch.receives(/^FILLED: Cedar takes E-12 Example Creek with E-361/);
  await center
    .message(/^For your information: Cedar filled E-12 Example Creek \(type 6 engine\)\. You are/)
    .reaches("a", "a2", "b");

  expect(await next()).toBe("Alder");
  expect((await run("order e12")).split("\n").slice(1)).toEqual([
    "15:42 Entered: type 6 engine, gacc, backfill authorized. (Dispatch)",
    "15:42 Offered to Alder (E-161) as 1002, until 16:12.",
    "15:57 Reminded Alder.",
    "16:02 Called Alder.",
    "16:12 Alder did not answer.",
    "16:12 Offered to Birch (E-261) as 1003, until 16:42.",
    "16:12 Birch declined: no engine boss. (Rep B)",
    "16:12 Offered to Cedar (E-361) as 1004, until 16:42.",
    "16:12 Cedar accepted with E-361. (Rep C)",
  ]);
});

test("nothing short of a plain accept takes an offer, and the sender is told so", async ({ open }) => {
  const { center, enter, read, says, run, offered, skipMessages } = await openRotation(open);
  const order = await enter();
  await offered("a", "a2");
  const unclear = [
    "ok",
    "10-4",
    "👍",
    "1002",
    "ack 1002",
    "accept?",
    "accept 1002 if backfill is paid",
    "decline?",
    "omw",
  ];
  for (const text of unclear)
    expect(await says("a", text), text).toBe(
      "1002 (Offer: E-1 Example Creek) is NOT answered yet. Reply 1 for Accept, or 2 for Decline. Passed to dispatch.",
    );
  expect(await skipMessages()).toHaveLength(unclear.length);

  await center
    .phone("a2")
    .texts("Liked “OFFER E-1 Example Creek: type 6 engine. Reply ACCEPT 1002”")
    .andIsTold(/^A reaction is not an answer.*1 for Accept/);
  expect(await says("b", "accept 1002")).toBe("Nothing was recorded: no page 1002 was sent to you.");
  expect(await says("b", "accept 1002 for Alder")).toMatch(/^Nothing was recorded: no page 1002/);
  expect(await says("lead", "yes")).toMatch(/^Nothing was recorded: no page is waiting/);
  await run("disregard 1002").andIsTold(/1002 is an offer. Send ORDER 1001 WITHDRAW/);
  expect(await read(order)).toMatchObject({ state: "offering", holder: { agency: "a", state: "offered" } });
  expect((await read({ id: order.code })).id).toBe(order.id);

  expect(
    await says("a", "Accept 1002\n\nRep A\n970-555-0160\n\nOn Wed, Dispatch wrote:\n> Accept or decline?"),
  ).toMatch(/has accepted/);
  await skipMessages();
});

test("a bare accept is asked about while it could mean another offer, even one that has just closed", async ({
  open,
}) => {
  const { enter, read, says, run, skipMessages } = await openRotation(open, {
    rotation: { lists: { engine: ["a"] } },
    resources: [{ id: "E-162", kind: "engine", type: 6, unit: "a" }],
  });
  const [first, second] = [await enter(), await enter()];
  expect(await says("a", "accept")).toMatch(/^Which\? .* 1 for ACCEPT 1002 .* 2 for ACCEPT 1004/);
  expect(await says("a", "accept 1002 E-162")).toMatch(/E-162 is kept for another order/);
  await run(`order ${first.code} withdraw`);
  expect(await says("a", "accept")).toMatch(/^1004 .* is NOT answered yet. Reply 1 for Accept/);
  expect(await says("a", "accept 1002")).toMatch(/has closed: the order was withdrawn/);
  expect(await says("a", "accept E-2 with E-161")).toMatch(/accepted E-2 Example Creek with E-161/);
  expect(await read(second)).toMatchObject({ state: "filled", filledBy: "a" });
  await skipMessages();
});

test("in Discord, one command enters an order and withdraws it", async ({ open }) => {
  const { center } = await openRotation(open, { people: { desk: { discord: "100000000000000009" } } });
  const desk = center.discord("desk");
  await desk.uses("order", { request: "E-9", incident: "Bald", kind: "type 6 engine" }).andIsTold(/^Order 1001/);
  await center.message(/OFFER E-9/).reaches("a", "a2");
  await desk.uses("order", { request: "E-9", text: "withdraw" }).andIsTold(/either "text" or the other options/);
  await desk.uses("order", { text: "1001 withdraw" }).andIsTold(/withdrawn/i);
  await center.message(/withdrawn/i).reaches("a", "a2");
  await center.room("dispatch").receives(/withdrew E-9/);
});

test("an order comes by a form, and is answered by a button, a key or a dispatcher", async ({ open }) => {
  const people = { desk: { slack: "U0DESK" }, a: { slack: "U0A", email: "a@example.org" } };
  const { center, run, enter, read, skipMessages } = await openRotation(open, { people });
  await center.slack("desk").types("/toneout order");
  await center.standIns.slack.submit("U0DESK", {
    request: "E-9",
    incident: "Example Creek",
    kind: "Type 6 engine",
    special: "No backfill. 4x4",
  });
  await center
    .slack("desk")
    .receives(/^Order 1001, E-9 Example Creek: type 6 engine, national, backfill NOT authorized/);
  const offers = await center.message(/OFFER E-9/).reaches("a", "a2", "slack:a", "email:a");
  await center
    .slack("a")
    .clicks(
      offers.find(({ place }) => place === "slack:a"),
      "Accept",
    )
    .andIsTold(/^Accepted 1002/);
  await center.message(/^Alder has accepted/).reaches("a", "a2");

  const order = await enter();
  await center.clock.advance("20m");
  await center
    .phone("b")
    .presses("2")
    .andIsTold(/^Declined/);
  await run(`accept ${order.code}`).andIsTold(/^1005 .* is NOT answered yet/);
  await run("decline Birch").andIsTold(/has closed: Rep B declined it/);
  await run(`accept ${order.code} for Birch`).andIsTold(/has closed: Rep B declined it/);
  await run(`accept ${order.code} for Cedar, by phone`).andIsTold(/Cedar has accepted/);
  await center.phone("c").receives(/Cedar has accepted/);
  expect(await read(order)).toMatchObject({ state: "filled", filledBy: "c" });
  await skipMessages();
});

test("one answer wins across two processes, and none wins at the deadline", async ({ open }) => {
  const { center, enter, read, says, skipMessages } = await openRotation(open);
  const settings = readSettings(center.environment);
  const other = await startGateway({
    settings,
    loadAdapters,
    logger: createLogger(settings, { write() {} }),
    clock: center.clock,
  });
  const order = await enter();
  const replies = await Promise.all([
    says("a", "accept 1002"),
    says("a2", "decline 1002", other),
    says("a2", "accept 1002", other),
  ]).finally(() => other.stop());
  const [winner, ...others] = replies.filter((reply) => !/has closed/.test(reply));
  expect(others).toEqual([]);
  expect((await read(order)).holder.agency).toBe(/^Declined/.test(winner) ? "b" : "a");

  const late = await enter();
  await skipMessages();
  center.clock.moveTo(new Date(late.holder.dueAt));
  expect(await says(late.holder.agency, `accept ${late.holder.code}`)).toMatch(/has closed: time ran out/);
  expect((await read(late)).filledBy).toBeNull();
  await skipMessages();
});

test("dispatch is told at once to phone an agency that the offer did not reach", async ({ open }) => {
  const { center, enter, says, offered, skipMessages } = await openRotation(open);
  center.standIns.wire.dead.add(center.person("a").sms).add(center.person("b").sms);
  await enter();
  await offered("a2");
  await says("a2", "decline");
  await center.message(/^PHONE Birch NOW.*Rep B, \(970\) 555-0162.*ACCEPT 1003 or DECLINE 1003/s).reaches("desk");
  await center.clock.advance("10s");
  expect((await skipMessages()).filter(({ place }) => place === "a2")).toEqual([]);

  center.standIns.wire.break("twilio", "error");
  await enter();
  await center.clock.advance("1m");
  await center.room("dispatch").receives(/^PHONE Cedar NOW/);
  await center.restart("29m");
  await center.room("dispatch").receives(/Cedar did not answer. No text, call or email had got through/);
  await skipMessages();
});

test("a cooperator sees no other agency's people or resources", async ({ open }) => {
  const { enter, says, inspectAs, skipMessages } = await openRotation(open);
  const order = await enter();
  await says("a", "decline 1002");
  await says("b", "accept 1003");
  await says("b", "roster 1003 Boss One ENGB");
  const seen = [
    await inspectAs("a", viewRotation),
    await inspectAs("a", (op) => viewTimeline(op, order.id)),
    (await skipMessages()).filter(({ place }) => place === "a").map(({ text }) => text),
  ];
  for (const text of ["rotation", "roster 1003", "assignment 1001", "avail", "avail b", "rotation review"])
    seen.push(await says("a", text));
  expect(JSON.stringify(seen)).not.toMatch(/E-261|Rep B|Boss One|555-?0162/);
  expect(seen[0].orders).toMatchObject([{ filledBy: "b", holder: null }]);
  expect(seen[1].map(({ event }) => event)).toEqual(["entered", "offered", "declined"]);
  expect(await says("a", "avail E-261 unavailable")).toMatch(/no resource is called/);

  expect((await inspectAs("c", viewRotation)).orders).toEqual([]);
  await expect(inspectAs("c", (op) => viewTimeline(op, order.id))).rejects.toThrow(/No order/);
  expect((await inspectAs("desk", viewRotation)).orders[0].holder).toMatchObject({ resource: "E-261" });
  await skipMessages();
});
