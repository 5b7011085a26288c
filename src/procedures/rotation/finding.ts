import { takeCode } from "../../conversation/command.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { LARGEST_CODE } from "../../paging/codes.ts";
import { unitsOfActor } from "./agencies.ts";
import { holderOf, type Offer, readBookings, withOrder } from "./records.ts";
import type { Order } from "./tables.ts";
import { describeOrder } from "./wording.ts";

const REQUEST_NUMBER = /^(\p{L}{1,2}[- ]?\d[\d.]*)(?![\p{L}\d])[\s,;:]*/u;

/** An order goes by its own code, and by that of any offer of it. */
export async function orderByCode(op: Operation, code: number): Promise<Order | undefined> {
  if (code > LARGEST_CODE) return undefined;
  const offered = op.db.selectFrom("turns").select("orderId").where("code", "=", code);
  return op.db
    .selectFrom("orders")
    .selectAll()
    .where((row) => row("code", "=", code).or("id", "in", offered))
    .executeTakeFirst();
}

/** The order that a dispatcher's words open with, by a code or by a request number that only one order has. */
export async function takeOrder(op: Operation, words: string): Promise<{ order: Order; rest: string }> {
  const { code, rest } = takeCode(words);
  if (code !== undefined) {
    const order = await orderByCode(op, code);
    if (order) return { order, rest };
    throw new Refusal("not-found", `Nothing changed: there is no order ${code}.`);
  }
  const [whole = "", number = ""] = REQUEST_NUMBER.exec(words) ?? [];
  const all = await ordersNumbered(op, number);
  const standing = all.filter(({ state }) => state !== "cancelled");
  const [order, ...others] = standing.length > 0 ? standing : all;
  if (!order)
    throw new Refusal(
      "not-found",
      `Nothing changed: ${number ? `there is no order ${number.toUpperCase()}` : "name the order by its code"}. Send ORDER for the list, and for how to enter one.`,
    );
  if (others.length === 0) return { order, rest: words.slice(whole.length) };
  const codes = [order, ...others].slice(-5).map((each) => `${each.code} (${describeOrder(each)})`);
  throw new Refusal("conflict", `Nothing changed. Which order? Give its code: ${listed(codes, "or")}`);
}

/** The accepted order that words open with, by a code, request number or resource; or else the actor's only one. */
export async function takeAccepted(op: Operation, words: string): Promise<{ offer: Offer; rest: string }> {
  const units = await unitsOfActor(op);
  const { code, rest } = takeCode(words);
  if (code !== undefined) {
    const order = await orderByCode(op, code);
    const turn = order && (await holderOf(op, order));
    if (order && turn && ["accepted", "completed"].includes(turn.state) && units.includes(turn.unitId))
      return { offer: { order, turn }, rest };
    throw new Refusal(
      "not-found",
      `Nothing was recorded: ${code} is not an order that you have accepted and still hold.`,
    );
  }

  const theirs: Offer[] = [];
  for (const turn of await readBookings(op))
    if (turn.state === "accepted" && units.includes(turn.unitId)) theirs.push(await withOrder(op, turn));
  const [whole = "", name] = REQUEST_NUMBER.exec(words) ?? [];
  const [offer, ...others] = theirs.filter(
    ({ order, turn }) => !name || [order.requestNumber, turn.resourceId ?? ""].map(nameKey).includes(nameKey(name)),
  );
  if (offer && others.length === 0) return { offer, rest: words.slice(whole.length) };
  const finished = name && !offer ? await finishedAs(op, name, units) : [];
  if (finished[0] && finished.length === 1) return { offer: finished[0], rest: words.slice(whole.length) };
  if (theirs.length === 0)
    throw new Refusal(
      "not-found",
      "Nothing was recorded: no accepted order is under way. For an earlier one, give its code.",
    );
  throw new Refusal("conflict", `Nothing was recorded. Which order? Give its code: ${describeOffers(theirs)}`);
}

/** A rating comes in once the resource is home, and its form has the request number. */
async function finishedAs(op: Operation, requestNumber: string, units: readonly string[]): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const order of await ordersNumbered(op, requestNumber)) {
    const turn = await holderOf(op, order);
    if (turn?.state === "completed" && units.includes(turn.unitId)) offers.push({ order, turn });
  }
  return offers;
}

function ordersNumbered(op: Operation, requestNumber: string): Promise<Order[]> {
  return op.db
    .selectFrom("orders")
    .selectAll()
    .where("requestKey", "like", `%/${nameKey(requestNumber)}`)
    .execute();
}

/** "1002 (E-12 Example Creek)" */
export function describeOffer({ order, turn }: Offer): string {
  return `${turn.code ?? order.code} (${describeOrder(order)})`;
}

function describeOffers(offers: readonly Offer[]): string {
  return listed(offers.map(describeOffer), "or");
}
