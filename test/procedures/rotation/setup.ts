import { expect } from "vitest";
import { asPerson } from "../../../src/center/actors.ts";
import { smallCenter } from "../../support/small-center.ts";

const contact = (id: string, last: number, more = {}) => ({
  id,
  name: `Rep ${id.toUpperCase()}`,
  unit: id[0],
  roles: ["cooperator"],
  sms: `+1970555016${last}`,
  ...more,
});

/** Alder (a, a2), Birch (b) and Cedar (c), in that order, each with a type 6 engine that is available nationally. */
export async function openRotation(
  open,
  { rotation = {}, resources = [], people = {}, needBackfill = [], ...options } = {},
) {
  const small = smallCenter();
  const agencies = Object.entries({ a: "Alder", b: "Birch", c: "Cedar" });
  const config = {
    people: [
      ...small.people.filter(({ id }) => id !== "rep"),
      ...["a", "a2", "b", "c"].map((id, index) => contact(id, index)),
    ].map((person) => ({ ...person, ...people[person.id] })),
    units: [
      small.units[0],
      ...agencies.map(([id, name]) => ({ id, name, cooperator: true, needsBackfill: needBackfill.includes(id) })),
    ],
    resources: [
      ...small.resources,
      ...agencies.map(([unit], index) => ({ id: `E-${index + 1}61`, kind: "engine", type: 6, unit })),
      ...resources,
    ],
    rotation: { lists: { engine: ["a", "b", "c"] }, ...rotation },
  };
  const center = await open({ config, ...options });
  await center.dispatcher.runs("avail a national; b national; c national").andIsTold(/Cedar: .*national/);

  let requests = 0;
  const read = async ({ id }) => (await center.api.get(`/orders/${id}`)).body.order;
  /** Runs a command as a person, and gives the reply on the spot. */
  const says = async (id: string, text: string, gateway = center.gateway) =>
    (await gateway.inbox.command({ channel: "sms", from: center.person(id).sms, id: `${++requests}` }, { text }))
      .text;
  /** Accounts for everything sent so far, for a test that is about something else. */
  const skipMessages = async () => {
    await center.settle();
    return center.transcript.takeAll(/./);
  };
  let orders = 0;
  const enter = async (changes = {}) => {
    const body = { requestNumber: `E-${++orders}`, incident: "Example Creek", kind: "engine", type: 6 };
    const answer = await center.api.post("/orders", {
      ...body,
      scope: "national",
      backfill: "authorized",
      ...changes,
    });
    expect(answer.status, JSON.stringify(answer.body)).toBe(201);
    return answer.body.order;
  };

  return {
    center,
    read,
    says,
    skipMessages,
    enter,
    dispatch: center.room("dispatch"),
    run: center.dispatcher.runs,
    inspectAs: (id: string, work) => center.gateway.operator.inspect(asPerson(center.person(id), "api"), work),
    /** Accounts for an offer to exactly these places, and gives its code. */
    async offered(...places: string[]) {
      const [{ text }] = await center.message(/^OFFER/).reaches(...places);
      return Number(/(?:ACCEPT|offer) (\d+)/.exec(text)[1]);
    },
    /** Enters an order, has its first agency accept it, and gives the offer's code. */
    async fill(changes = {}) {
      const { holder } = await enter(changes);
      expect(await says(holder.agency, `accept ${holder.code}`)).toMatch(/has accepted/);
      await skipMessages();
      return holder.code;
    },
    next: async () => /\. (\w+) - NEXT/.exec(await center.dispatcher.runs("rotation engine"))[1],
  };
}
