import { choiceField, listIn, OPTIONAL, typedField } from "../../conversation/fields.ts";
import type { Form } from "../../conversation/form.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import { termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { requireResource } from "./access.ts";
import { openCalls, ownResources } from "./fields.ts";
import type { Report } from "./reading.ts";
import { recordStatuses } from "./recording.ts";
import { describeStatus, STATUSES } from "./statuses.ts";
import { asWords } from "./updates.ts";

const TRAVELLING = ["dispatched", "en-route"];

export const STATUS_FORM: Form = {
  title: "Status",
  opensAlone: true,
  fields: [
    choiceField("resources", "Resources", ownResources(), { isList: true }),
    choiceField("status", "Status", Object.fromEntries(STATUSES.map((status) => [status, describeStatus(status)]))),
    choiceField("fire", "Fire", openCalls, {
      ...OPTIONAL,
      hint: "The one that it is on, unless chosen",
      when: ["status", ...TRAVELLING, "on-scene"],
    }),
    typedField("place", "Place", "Where it is, if not on a fire", {
      when: ["status", "available", ...TRAVELLING, "on-scene"],
    }),
    typedField("eta", "ETA", "15 min, or 16:30", { when: ["status", ...TRAVELLING, "returning"] }),
    typedField("reason", "Reason", "", { when: ["status", "out-of-service"] }),
  ],

  submit(op, { resources, status: typed, fire, place, eta, reason }) {
    const status = STATUSES.find((each) => each === typed);
    if (!status)
      throw new Refusal("invalid", `Nothing changed. A status is ${listed(STATUSES.map(describeStatus), "or")}.`);
    if (fire && place) throw new Refusal("invalid", "Nothing changed: give a fire or a place, and not both.");
    const report: Report = {
      resourceIds: listIn(resources).map((name) => requireResource(op, name)),
      status,
      place: oneLine(fire || place || "") || undefined,
      eta: eta ? requireArrival(op, eta) : undefined,
      reason: oneLine(reason ?? "") || undefined,
      isSure: true,
      isNewPlace: false,
    };
    return recordStatuses(op, [report], asWords(op, report), true);
  },
};

function requireArrival(op: Operation, typed: string): Date {
  const [term, more] = termsOf(`eta ${typed}`);
  const at = term && !more ? momentOf(term, op) : undefined;
  if (!at)
    throw new Refusal(
      "invalid",
      `Nothing changed: "${shorten(typed, 40)}" is no ETA. Write it as 15 min, or 16:30.`,
    );
  return at;
}
