import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

async function paged(center, changes = {}) {
  const { page } = await center.dispatcher.files(changes);
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "desk");
  return page;
}

test("after two hours a page needs its code", async ({ center }) => {
  await paged(center);
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  await center.clock.advance("2h");
  await center
    .phone("lead")
    .texts("ok")
    .andIsTold(/no page is waiting/);
  await center
    .phone("lead")
    .texts("ack1001")
    .andIsTold(/Acknowledged 1001/);
});

test("a note reaches the sender", async ({ center }) => {
  await center
    .phone("desk")
    .texts("page urgent leaders Call in")
    .andIsTold(/Page 1001/);
  await center.phone("lead").receives("URGENT: Call in\nFrom Dispatch Desk\n15:42 Reply ACK 1001");
  await center.phone("lead").texts("ack 1001 enroute 15 min").andIsTold("Acknowledged 1001 (Call in).");
  await center.phone("desk").receives("Module Lead acknowledged 1001 (Call in): enroute 15 min");
});

test.for(["unable", "ack 1001 can't respond"])(
  "%j tells dispatch to find someone else",
  async (words, { center }) => {
    const page = await paged(center);
    await center
      .phone("lead")
      .texts(words)
      .andIsTold(/Recorded as UNABLE: 1001/);
    await center.message(/Module Lead is UNABLE.*Find someone else/s).reaches("desk");
    expect(await center.page(page)).toMatchObject({ acknowledgements: [], unable: [{ person: "lead" }] });
  },
);

test("only a recipient can acknowledge, and others cannot tell a real code from a false one", async ({
  center,
}) => {
  await paged(center);
  await center.phone("rep").texts("ack 1001").andIsTold("Nothing was recorded: no page 1001 was sent to you.");
  await center
    .phone("rep")
    .texts("ack 99999999999")
    .andIsTold("Nothing was recorded: no page 99999999999 was sent to you.");
  await center
    .phone("lead")
    .texts("ack 1001 for fdo")
    .andIsTold(/Only a dispatcher/);
  await center.room("dispatch").receives(/wrote: "ack 1001 for fdo"/);
});

test("a dispatcher acknowledges on someone's behalf, and it is logged as such", async ({ center }) => {
  const page = await paged(center);
  await center.dispatcher.runs("ack 1001").andIsTold(/Say who answered/);
  await center
    .phone("desk")
    .texts("ack 1001 for nort fdo")
    .andIsTold(/nobody who was asked is called "nort"/);
  await center.dispatcher.runs("ack 1001 for fdo says he can't respond").andIsTold(/is NOT answered yet/);
  await center
    .phone("desk")
    .texts("ack 1001 for North FDO heard by radio, has no phone")
    .andIsTold(/Acknowledged 1001 .* for North FDO/);

  expect((await center.page(page)).acknowledgements).toMatchObject([
    { person: "fdo", by: "desk", note: "heard by radio, has no phone" },
  ]);
  const entry = await center.gateway.operator.db
    .selectFrom("log")
    .selectAll()
    .where("event", "=", "page.ack")
    .executeTakeFirst();
  expect(entry).toMatchObject({
    actorId: "desk",
    via: "sms",
    text: expect.stringMatching(/on their behalf by Dispatch Desk/),
  });
  await center.clock.advance("10m");
});

test("who says who answered, who was reached, and who was not and why", async ({ center }) => {
  center.standIns.wire.dead.add("+19705550102");
  await center.dispatcher.files();
  await center.message(/^SMOKE REPORT/).reaches("fdo", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  expect((await center.dispatcher.runs("who")).split("\n")).toEqual([
    "1001 (Smoke report: Estes Park, Panorama Peak), sent 15:42",
    expect.stringMatching(
      /^NOT REACHED: Module Lead \(text failed: the number is unknown.*call \(970\) 555-0102\)$/,
    ),
    "Acknowledged: North FDO (15:42)",
    "Reached, no answer: Dispatch Desk (text)",
  ]);
  await center.dispatcher.runs("who 4242").andIsTold("There is no page 4242.");
});

test("an email's button asks first, since mail scanners follow links", async ({ open }) => {
  const center = await open({
    config: { people: peopleWith({ lead: { sms: undefined, email: "lead@example.org" } }) },
  });
  const { body } = await center.api.post("/pages", { to: "group:leaders", text: "<b>Briefing</b>" });
  const url = center.standIns.wire.proxy((await center.mailbox("lead").receives(/Briefing/)).buttons[0].url);

  expect(await (await fetch(url)).text()).toMatch(/&#60;b&#62;Briefing.*Acknowledge as Module Lead/s);
  expect((await fetch(url.replace(/-\w{4}/, "-0000"), { method: "POST" })).status).toBe(404);
  expect((await center.page(body.page)).acknowledgements).toEqual([]);

  expect(await (await fetch(url, { method: "POST", body: new URLSearchParams() })).text()).toContain(
    "Acknowledged 1001",
  );
  expect((await center.page(body.page)).acknowledgements).toMatchObject([{ person: "lead" }]);
});

test("free text to a name that is not known is refused with the nearest", async ({ center }) => {
  await center.dispatcher.runs("page leedrs hello").andIsTold(/NOT SENT.*"leedrs". Nearest: leaders/);
  await center.dispatcher.runs("page leaders").andIsTold(/no text/);
  await center.dispatcher.runs("page leaders urgent, call in").andIsTold(/It is ROUTINE.*PAGE URGENT$/);
  await center.phone("lead").receives(/^urgent, call in/);
});
