import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { openRotation } from "./setup.ts";

test("a withdrawn order leaves its holder's turn, and overlapping orders take one turn each", async ({ open }) => {
  const { center, enter, read, says, run, next, skipMessages } = await openRotation(open);
  const withdrawn = await enter();
  await center.clock.advance("30m");
  await skipMessages();
  await run("order E-1 withdraw, filled locally").andIsTold(/Withdrawn/);
  await center
    .phone("b")
    .receives("WITHDRAWN: E-1 Example Creek is cancelled (filled locally). Birch keeps its turn.");
  expect(await read(withdrawn)).toMatchObject({ state: "cancelled", filledBy: null });

  const [first, second] = [await enter(), await enter()];
  expect([first.holder.agency, second.holder.agency]).toEqual(["b", "c"]);
  await says("c", `accept ${second.holder.code}`);
  await says("b", `accept ${first.holder.code}`);
  expect(await next()).toBe("Alder");

  await run(`order withdraw ${second.code}`);
  await center.phone("c").receives(/WITHDRAWN.*DO NOT TRAVEL. Cedar keeps its turn/);
  await center.message(/Cedar is no longer filling/).reaches("a", "a2", "b");
  expect((await enter({ requestNumber: "E-3" })).holder).toMatchObject({ agency: "c", resource: "E-361" });
  await skipMessages();
});

test("agencies are passed over for a reason, and a lap with no taker is UTF", async ({ open }) => {
  const { center, enter, read, says, run, skipMessages } = await openRotation(open, {
    resources: [{ id: "C-21", kind: "crew", type: "2IA", unit: "b" }],
    rotation: { lists: { engine: ["a", "b", "c"], crew: ["b"] } },
  });
  await run("rotation suspend Alder");
  await says("b", "avail E-261 gacc");
  const order = await enter({ type: "Type 6" });
  expect(order.timeline.map(({ text }) => text).slice(1, 3)).toEqual([
    "Alder was passed over: it is suspended.",
    "Birch was passed over: it has no free type 6 engine available at national scope.",
  ]);
  expect((await enter({ kind: "hand crew", type: "2ia" })).holder.resource).toBe("C-21");
  await says("c", `decline ${order.holder.code}`);
  await center.message(/^UTF: unable to fill E-1.*Cedar declined.\nTell the ordering center. For/).reaches("desk");
  expect(await read(order)).toMatchObject({ state: "utf", filledBy: null });
  expect((await enter({ scope: "state" })).holder.agency).toBe("b");
  expect((await enter({ type: 3 })).state).toBe("utf");
  await skipMessages();
});

test("an order waits for an engine that is on offer for another, and gets it only if it comes free", async ({
  open,
}) => {
  const { enter, read, says, skipMessages } = await openRotation(open, { rotation: { lists: { engine: ["a"] } } });
  const orders = [await enter(), await enter(), await enter()];
  expect(orders[1]).toMatchObject({ state: "offering", holder: null });
  await says("a", "decline 1002");
  await says("a", `accept ${(await read(orders[1])).holder.code}`);
  expect((await Promise.all(orders.map(read))).map(({ state }) => state)).toEqual(["utf", "filled", "utf"]);
  await skipMessages();
});

test("without backfill only those who need none are asked, and the UTF says what backfill would bring", async ({
  open,
}) => {
  const { center, enter, read, says, run, skipMessages } = await openRotation(open, { needBackfill: ["a", "c"] });
  const order = await enter({ backfill: "not-authorized" });
  expect(order.holder.agency).toBe("b");
  await says("b", "decline");
  await center.message(/^UTF.*type 6 engine is available should backfill be approved/s).reaches("desk");
  await run(`order ${order.code} backfill authorized`).andIsTold(/Offered to Alder/);

  await run("avail E-161 local; E-261 local; E-361 local");
  expect(await read(await enter({ backfill: "not-authorized" }))).toMatchObject({
    state: "utf",
    fillableWithBackfill: false,
  });
  await skipMessages();
});

test("unstated backfill is asked about, moves on after 30 minutes, and comes back with the answer", async ({
  open,
}) => {
  const { center, enter, read, says, run, offered, dispatch, skipMessages } = await openRotation(open, {
    needBackfill: ["a"],
  });
  const order = await enter({ backfill: "unstated" });
  await center.message(/^ASK THE ORDERING CENTER.*Alder is next.*16:12/).reaches("desk");
  await center.message(/^Not an offer yet/).reaches("a", "a2");
  expect(await says("a", "accept")).toMatch(/no offer is open/);
  await center.clock.advance("30m");
  await center.message(/has moved on, as backfill/).reaches("a", "a2");
  await dispatch.receives(/Alder was passed over: it needs backfill, which is not yet authorized/);
  const code = await offered("b");

  await run("order 1001 backfill authorized?").andIsTold(/^Nothing changed/);
  await run("order 1001 backfill authorized").andIsTold(/Offered to Birch/);
  await center.phone("b").receives(/backfill is authorized/);
  await says("b", `decline ${code}`);
  await offered("a", "a2");
  await run("order 1001 backfill not authorized");
  expect((await read(order)).holder.agency).toBe("c");
  await says("c", "accept");

  const prompt = await enter({ backfill: "unstated" });
  await run(`order ${prompt.code} backfill yes`).andIsTold(/Offered to Alder/);
  await skipMessages();
});

test("an agency-specific order leaves the list alone, and other name requests are refused", async ({ open }) => {
  const { center, says, run, next, skipMessages } = await openRotation(open);
  await run("order E-1; Example Creek; engine; name request E-361").andIsTold(/^NOT ENTERED: name requests/);
  await run("order E-1; Example Creek; engine; agency Birch").andIsTold(/outside the rotation.\nOffered to Birch/);
  expect(await says("b", "accept")).toMatch(/has accepted/);
  await run("order O-1; Example Creek; overhead; local; name request O-3").andIsTold(/Offered to North Zone/);
  await center.phone("fdo").receives(/^OFFER O-1/);
  expect(await says("fdo", "accept")).toMatch(/North Zone has accepted/);
  expect(await next()).toBe("Alder");

  await skipMessages();
  await says("fdo", "assignment home");
  expect((await skipMessages()).filter(({ text }) => /rating/.test(text))).toEqual([]);
});

test("an order that cannot be right is refused, and says why", async ({ open }) => {
  const { center, enter, run, skipMessages } = await openRotation(open);
  await enter({ requestNumber: "E-12" });
  const body = { requestNumber: "e 12", incident: "EXAMPLE creek", kind: "engine" };
  const refusal = async (changes) => {
    const answer = await center.api.post("/orders", { ...body, ...changes });
    return `${answer.status} ${answer.body.error.message}`;
  };
  expect(await refusal({})).toMatch(/^409 .*already order 1001/);
  expect(await refusal({ incident: " " })).toMatch(/^400 .*the incident is missing/);
  expect(await refusal({ incident: "Other", kind: "dozer" })).toMatch(/^400 .*no list for "dozer"/);
  expect(await refusal({ incident: "Other", scope: "galactic" })).toMatch(/^400 .*scope/);
  expect((await center.api.get("/orders/nonsense")).status).toBe(404);
  await run("order E-13; Other; engine; backfill maybe").andIsTold(
    /backfill is authorized, not authorized or unstated/,
  );
  await run("order 99999999999").andIsTold(/no order/);

  await enter({ requestNumber: "E-12", incident: "Other" });
  await run("order E-12 withdraw").andIsTold(/Which order\?/);
  await run("order").andIsTold(/^1003 E-12 Other. Offered to Birch.*\n1001 E-12 Example Creek/);
  await skipMessages();
});

test("a list that names an unknown agency, or one twice, stops the start", async ({ open }) => {
  const config = { rotation: { lists: { engine: ["agency", "agncy", "agency"] }, callAfter: "30m" } };
  await expect(open({ config })).rejects.toThrow(/"agncy" is not among the units.*twice.*less than acceptWithin/s);
});
