import fc from "fast-check";
import { expect } from "vitest";
import { after, MINUTE } from "../../../src/kernel/clock.ts";
import { test } from "../../support/center.ts";
import { openRotation } from "./setup.ts";

const LIST = ["a", "b", "c"];
const ENGINES = { "E-161": ["a", 6], "E-162": ["a", 6], "E-261": ["b", 6], "E-361": ["c", 6], "E-331": ["c", 3] };

const pick = fc.nat(99);
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ act: fc.constant("order"), type: fc.constantFrom(6, 6, 6, 3) }) },
  {
    weight: 8,
    arbitrary: fc.record({
      act: fc.constant("answer"),
      pick,
      late: fc.constantFrom(false, false, false, true),
      words: fc.array(fc.constantFrom("accept", "decline"), { minLength: 1, maxLength: 3 }),
    }),
  },
  { weight: 2, arbitrary: fc.record({ act: fc.constant("withdraw"), pick }) },
  { weight: 3, arbitrary: fc.record({ act: fc.constant("home"), pick }) },
  {
    weight: 3,
    arbitrary: fc.record({
      act: fc.constantFrom("wait", "wait", "restart"),
      minutes: fc.constantFrom(1, 14, 29, 30, 45),
    }),
  },
);

/**
 * Reads the log as a board member would, with the list as an endless row of numbered turns: turn n is the
 * agency's at n mod 3. It knows nothing of laps, and shares no code with the rule.
 */
function audit(log, typeOf) {
  const turns = [];
  const tried = new Set();
  const live = () => turns.filter(({ state }) => state === "offered" || state === "accepted");
  const hasFree = (agency, type) =>
    Object.entries(ENGINES).some(
      ([id, [unit, own]]) => unit === agency && own === type && !live().some(({ engine }) => engine === id),
    );
  const nextTurnOf = (agency) => {
    const spent = Math.max(
      -1,
      ...turns.filter(({ state }) => !["offered", "withdrawn"].includes(state)).map(({ n }) => n),
    );
    for (let n = Math.max(0, spent - LIST.length + 1); ; n++) {
      const own = turns.filter((turn) => turn.agency === agency && turn.n >= n);
      const isTheirs = LIST[n % LIST.length] === agency && own.every(({ state }) => state === "withdrawn");
      if (isTheirs && (n > spent || own.some((turn) => turn.n === n))) return n;
    }
  };

  for (const { order, event, text } of log) {
    const agency = LIST[["Alder", "Birch", "Cedar"].findIndex((name) => text.includes(name))];
    const held = live().find((turn) => turn.order === order);
    const couldTake = LIST.filter((each) => !tried.has(order + each) && hasFree(each, typeOf.get(order)));
    if (event === "offered") {
      const engine = /\((E-\d+)\)/.exec(text)[1];
      expect(held, `a second holder: ${text}`).toBeUndefined();
      expect(
        live().map((turn) => turn.engine),
        `booked twice: ${text}`,
      ).not.toContain(engine);
      expect(agency, `out of turn: ${text}`).toBe(couldTake.sort((x, y) => nextTurnOf(x) - nextTurnOf(y))[0]);
      turns.push({ order, agency, engine, n: nextTurnOf(agency), state: "offered" });
      tried.add(order + agency);
    } else if (event === "passed") {
      expect(hasFree(agency, typeOf.get(order)), `passed over for nothing: ${text}`).toBe(false);
      if (!/on offer/.test(text)) tried.add(order + agency);
    } else if (event === "utf") {
      expect(
        LIST.filter((each) => !tried.has(order + each)),
        `UTF before a full lap: ${text}`,
      ).toEqual([]);
    } else if (["accepted", "declined", "silent"].includes(event)) {
      expect(held, text).toMatchObject({ agency, state: "offered" });
      held.state = event;
    } else if (held && ["withdrawn", "home"].includes(event)) held.state = event;
  }
  return turns;
}

test("random orders, answers, delays and restarts leave one winner, no engine booked twice and nobody out of turn", async ({
  open,
}) => {
  const outcomes = new Set();
  const play = async (steps) => {
    const resources = ["E-162", "E-331"].map((id) => ({
      id,
      kind: "engine",
      unit: ENGINES[id][0],
      type: ENGINES[id][1],
    }));
    const { center, enter, read, says, run, skipMessages } = await openRotation(open, { resources });
    const wait = (minutes) => {
      center.clock.moveTo(after(center.clock.now(), minutes * MINUTE));
      return center.settle();
    };
    const orders = [];
    const winners = [];
    const among = (items, pick) => items[pick % items.length];
    const offers = (states) =>
      center.gateway.operator.db
        .selectFrom("turns")
        .selectAll()
        .where("state", "in", states)
        .orderBy("id")
        .execute();

    for (const { act, type, pick, late, words, minutes } of steps) {
      if (act === "order") orders.push(await enter({ type }));
      if (act === "wait") await wait(minutes);
      if (act === "restart") await center.restart(`${minutes}m`).then(() => center.settle());
      if (act === "withdraw" && orders.length > 0)
        await run(`order ${among(orders.slice(-3), pick).code} withdraw`);
      const out = act === "home" && among(await offers(["accepted"]), pick);
      if (out) await says(out.unitId, `assignment ${out.code} home`);
      const offer =
        act === "answer" &&
        among(await offers(late ? ["silent", "declined", "withdrawn", "accepted"] : ["offered"]), pick);
      if (!offer) continue;
      const replies = await Promise.all(words.map((word) => says(offer.unitId, `${word} ${offer.code}`)));
      expect(
        replies.filter((reply) => !/has closed/.test(reply)),
        replies.join("\n"),
      ).toHaveLength(late ? 0 : 1);
      if (replies.some((reply) => /has accepted/.test(reply))) winners.push([offer.orderId, offer.unitId]);
    }
    for (let rounds = 0; (await offers(["offered"])).length > 0 && rounds < 50; rounds++) await wait(30);

    const log = await center.gateway.operator.db
      .selectFrom("orderEvents")
      .select(["orderId as order", "event", "text"])
      .orderBy("id")
      .execute();
    for (const { state } of audit(log, new Map(orders.map(({ id, type }) => [id, Number(type)]))))
      outcomes.add(state);
    for (const order of orders) {
      const { state, filledBy } = await read(order);
      const won = winners.filter(([id]) => id === order.id).map(([, agency]) => agency);
      expect(state).not.toBe("offering");
      if (state === "cancelled") expect(won.length).toBeLessThanOrEqual(1);
      else expect(won).toEqual(state === "filled" ? [filledBy] : []);
    }
    await skipMessages();
    await center.expectSilence();
    // Left running, the gateways of many runs would use up the server's connections.
    await center.gateway.stop();
    center.gateway = undefined;
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), play), {
    seed: 20260715,
    numRuns: 2,
    endOnFailure: true,
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(["declined", "silent", "withdrawn", "home"]));
});
