import { isDispatcher, TONEOUT } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { requireSettled } from "../../../conversation/remarks.ts";
import { isAsWritten, whether } from "../../../conversation/unsure.ts";
import { means, takeDuration, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { subjectsIn, takeApproval } from "../assignments/deciding.ts";
import { takeAccepted, takeOrder } from "../finding.ts";
import { describeObstacle, describeProgress } from "../offers/progress.ts";
import { readOrder, turnsOf } from "../records.ts";
import type { Order } from "../tables.ts";
import { isUnderWay, viewRotation, viewTimeline } from "../view.ts";
import { describeOrder, describeWhen } from "../wording.ts";
import { findBackfill, SPEAKS_OF_BACKFILL } from "./backfill.ts";
import { dropAgency, extendRoster, recordBackfill, withdrawOrder } from "./changes.ts";
import { describeTerms, doubtsAbout, enterOrder } from "./entry.ts";
import { CHANGE_FORMS, ORDER_FIELDS } from "./form.ts";
import { ORDER_USAGE, type OrderFields, splitOrder } from "./reading.ts";
import { reassign } from "./reassigning.ts";

const CHANGES =
  "order CODE [withdraw | backfill authorized | backfill not authorized | extend [30m] | next | reassign REQUEST; INCIDENT]";
const VERBS = "withdraw|withdrawn|cancel|cancell?ed|backfill|extend|next|move on|reassign(?:ed)?";
const VERB = new RegExp(String.raw`^(${VERBS})\b[\s,;:.-]*(.*)`, "is");
const VERB_FIRST = new RegExp(String.raw`^(${VERBS})\s+(\S+)`, "i");
/** Three parts between commas, or more words than it takes to ask about an order. */
const WITHOUT_SEMICOLONS = /,.*,|^(?!.*backfill)(?:\S+\s+){3}/i;
const MOST_LISTED = 10;

export const orderCommand: Command = {
  name: "order",
  aliases: ["orders"],
  usage: ORDER_USAGE,
  summary: "Offer an order down the rotation. Then: order CODE [withdraw | backfill ... | extend | next]",
  may: isDispatcher,
  forms: [
    {
      title: "Resource order",
      opensAlone: true,
      fields: ORDER_FIELDS,
      otherUses: "For an order already entered: CODE [withdraw | backfill authorized | extend | next]",
      submit: (op, values) =>
        enter(op, Object.fromEntries(ORDER_FIELDS.map(({ name, fills }) => [fills, values[name]]))),
    },
    ...CHANGE_FORMS,
  ],
  async run(op, typed) {
    if (!hasWords(typed)) return listOrders(op);
    const words = typed.replace(VERB_FIRST, "$2 $1");
    const [opening = "", ...parts] = words.split(/[;\n]/);
    const isChange = VERB.test(opening.replace(/^\S+\s*/, ""));
    if (!isChange && parts.length < 2 && subjectsIn(opening).length > 0) {
      const { offer, rest } = await takeAccepted(op, oneLine(words));
      return takeApproval(op, offer, rest);
    }
    if (!isChange && parts.length > 0) return enter(op, splitOrder(words));
    if (!isChange && WITHOUT_SEMICOLONS.test(opening))
      throw new Refusal("invalid", `NOT ENTERED: put semicolons between the parts. Send: ${ORDER_USAGE}`);

    const { order, rest } = await takeOrder(op, words);
    if (/^(?:timeline)?\W*$/i.test(rest)) return showTimeline(op, order);
    const [, onward] = /^reassign(?:ed)?\b(?: to\b)?[\s,;:]*(.*)/is.exec(rest) ?? [];
    if (onward !== undefined) return summarise(op, await reassign(op, order, onward));
    await change(op, order, oneLine(rest));
    return summarise(op, order);
  },
};

async function enter(op: Operation, fields: OrderFields): Promise<string> {
  const order = await enterOrder(op, fields);
  const passed = (await turnsOf(op, order)).flatMap((turn) =>
    turn.obstacle ? [describeObstacle(op, { order, turn }, turn.obstacle)] : [],
  );
  return summarise(op, order, [...doubtsAbout(op, order), ...passed]);
}

function change(op: Operation, order: Order, words: string): Promise<void> {
  const [, verb = "", rest = ""] = VERB.exec(words) ?? [];
  // "Next week" is no NEXT.
  if (!words.includes("?") && !means(termsOf(words)[0], "later")) {
    if (/^(?:withdraw|cancel)/i.test(verb)) {
      // "Cancel the lowboy" is about something less than the order.
      if (/^cancel\s+\p{L}/iu.test(words) && !isAsWritten(op))
        throw whether(`WITHDRAW all of ${describeOrder(order)}`, `order ${order.code} withdraw ${rest}`);
      requireSettled(op, rest, `WITHDRAW ${describeOrder(order)} NOW, from everyone`, "condition");
      return withdrawOrder(op, order, rest);
    }
    if (/^(?:next|move on)/i.test(verb)) {
      requireSettled(op, rest, `offer ${describeOrder(order)} to the NEXT agency now`);
      return dropAgency(op, order, rest);
    }
    const { ms, rest: unread } = takeDuration(rest);
    if (/^extend/i.test(verb) && (ms || !unread)) return extendRoster(op, order, ms);
    const backfill = SPEAKS_OF_BACKFILL.test(words) ? findBackfill(words) : undefined;
    if (backfill && backfill !== "unstated") return recordBackfill(op, order, backfill);
  }
  throw new Refusal("invalid", `Nothing changed. Send: ${CHANGES}`);
}

async function summarise(op: Operation, { id }: Order, lines: readonly string[] = []): Promise<string> {
  const order = await readOrder(op, id);
  const heading = `Order ${order.code}, ${describeOrder(order)}: ${describeTerms(order)}.`;
  return [heading, ...lines, await describeProgress(op, order)].join("\n");
}

async function showTimeline(op: Operation, order: Order): Promise<string> {
  const lines = (await viewTimeline(op, order.id)).map(
    ({ at, text, by }) => `${describeWhen(op, new Date(at))} ${text}${by === TONEOUT.name ? "" : ` (${by})`}`,
  );
  return [`Order ${order.code}, ${describeOrder(order)}. ${await describeProgress(op, order)}`, ...lines].join(
    "\n",
  );
}

async function listOrders(op: Operation): Promise<string> {
  const { orders } = await viewRotation(op);
  const underWay = orders.filter(isUnderWay);
  const lines: string[] = [];
  for (const { id } of new Set([...underWay, ...orders.slice(0, Math.max(0, MOST_LISTED - underWay.length))])) {
    const order = await readOrder(op, id);
    lines.push(`${order.code} ${describeOrder(order)}. ${await describeProgress(op, order)}`);
  }
  return [...(lines.length > 0 ? lines : ["No order is under way."]), `To enter one: ${ORDER_USAGE}`].join("\n");
}
