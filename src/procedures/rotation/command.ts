import { isDispatcher } from "../../center/actors.ts";
import { takeResources } from "../../center/call-signs.ts";
import { describeKind, readKind } from "../../center/resource-kinds.ts";
import type { Command } from "../../conversation/command.ts";
import { choiceField, named, typedField } from "../../conversation/fields.ts";
import { requireSettled } from "../../conversation/remarks.ts";
import { isAsWritten, whether } from "../../conversation/unsure.ts";
import { takeDuration } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { takeName } from "../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../kernel/wording/plain.ts";
import { unknownUnit } from "../resources/access.ts";
import { agenciesOf, listsOf, maySpeakForAgency } from "./agencies.ts";
import { recordStanding, recordViolation } from "./discipline.ts";
import { describeBar, describeReviews, reviewAgencies } from "./standing/review.ts";
import { type ListView, viewRotation } from "./view.ts";
import { describeOrder, describeWhen } from "./wording.ts";

const FOR_DISPATCH =
  "rotation review, or rotation violation|suspend|remove|reinstate AGENCY [why], or rotation refresher AGENCY missed|attended";

export const rotationCommand: Command = {
  name: "rotation",
  usage: "rotation [KIND]",
  summary: "Show the lists and who is next. Dispatch: review, violation, suspend, remove, reinstate, refresher",
  forms: [
    {
      name: "standing",
      title: "An agency's standing",
      may: isDispatcher,
      fields: [
        choiceField("agency", "Agency", ({ center }) => named(agenciesOf(center))),
        choiceField("change", "Record", {
          violation: "A violation",
          suspend: "Suspend",
          remove: "Remove",
          reinstate: "Reinstate",
          missed: "Missed the refresher",
          attended: "Attended it",
        }),
        typedField("why", "Why"),
      ],
      words: ({ agency, change, why }) =>
        change === "missed" || change === "attended" ? ["refresher", agency, change, why] : [change, agency, why],
    },
  ],
  may: maySpeakForAgency,
  async run(op, words) {
    if (!hasWords(words)) return show(op);
    if (listsOf(op.center).has(readKind(words))) return show(op, readKind(words));
    if (!isDispatcher(op.actor)) throw new Refusal("forbidden", "Nothing changed. Send ROTATION to see the lists.");

    const [, verb = "", rest = ""] = /^(\S+)\s*(.*)/.exec(oneLine(words)) ?? [];
    if (/^(?:review|board)$/i.test(verb)) return describeReviews(op, await reviewAgencies(op));
    return record(op, verb.toLowerCase(), rest);
  },
};

async function record(op: Operation, verb: string, words: string): Promise<string> {
  const unclear = new Refusal("invalid", `Nothing changed. Send: ${FOR_DISPATCH}`);
  if (!words || !["violation", "suspend", "remove", "reinstate", "refresher"].includes(verb)) throw unclear;
  const named = takeName(words, (name) => op.center.findUnit(name));
  if (!named) throw unknownUnit(op, words);
  const [unitId, note] = [named.found.id, named.rest];

  // "Remove dogwood E-411" may be about the engine, and "remove aspen from this order" about the order.
  const mayBeLess = takeResources(op.center, note).resources.length > 0 || /^(?:from|off|on)\b/i.test(note);
  if (mayBeLess && !isAsWritten(op))
    throw whether(`record ${verb.toUpperCase()} for ALL of ${named.found.name}`, `rotation ${verb} ${words}`);
  requireSettled(
    op,
    takeDuration(note).rest,
    `record ${verb.toUpperCase()} for ${named.found.name} NOW`,
    "called-off",
  );
  if (verb === "violation") return recordViolation(op, unitId, note);
  if (verb === "remove") return recordStanding(op, { unitId, kind: "removal", note });
  if (verb === "reinstate") return recordStanding(op, { unitId, kind: "reinstatement", note });
  if (verb === "suspend") {
    const { ms, rest } = takeDuration(note);
    return recordStanding(op, { unitId, kind: "suspension", note: rest, forMs: ms });
  }
  const [, missed, rest] = /^(?:(missed)|attended)\b\W*(.*)/i.exec(note) ?? [];
  if (rest === undefined) throw unclear;
  return recordStanding(op, { unitId, kind: missed ? "refresher-missed" : "refresher-attended", note: rest });
}

async function show(op: Operation, kind?: string): Promise<string> {
  const { lists, orders } = await viewRotation(op);
  const offers = orders.flatMap(({ holder, ...order }) =>
    holder?.state === "offered" && holder.dueAt
      ? [
          `Offer ${holder.code} (${describeOrder(order)}) is with ${holder.name} until ${describeWhen(op, new Date(holder.dueAt))}.`,
        ]
      : [],
  );
  const shown = lists.filter((list) => !kind || list.kind === kind);
  return [...shown.flatMap((list) => describeList(op, list)), ...offers].join("\n") || "The rotation has no lists.";
}

function describeList(op: Operation, { kind, agencies, next }: ListView): string[] {
  return [
    `The ${describeKind(kind)} list:`,
    ...agencies.map(({ id, name, holdsOrder, bar, suspendedUntil, missedRefresher }, index) => {
      const until = suspendedUntil ? new Date(suspendedUntil) : undefined;
      const marks = [
        id === next && "NEXT",
        holdsOrder && "holds an order",
        describeBar(op, { bar: bar ?? undefined, until }),
        missedRefresher && bar !== "removed" && "missed the refresher: removal is due",
      ];
      return [`${index + 1}. ${name}`, ...marks.filter(Boolean)].join(" - ");
    }),
  ];
}
