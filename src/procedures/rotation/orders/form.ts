import type { Center } from "../../../center/center.ts";
import { among, choiceField, inParts, REQUIRED, typedField } from "../../../conversation/fields.ts";
import type { Field, Form } from "../../../conversation/form.ts";
import { agencyNames, listsOf } from "../agencies.ts";
import { describeNeed } from "../fit.ts";
import { SCOPES } from "../tables.ts";
import type { OrderView } from "../view.ts";
import { isUnderWay, viewRotation } from "../view.ts";
import { describeOrder } from "../wording.ts";
import { DETAIL_LIMIT, NAME_LIMIT, REQUEST_NUMBER_LIMIT } from "./entry.ts";
import type { OrderFields } from "./reading.ts";

/** `name` is the option's in Discord, which allows no capitals. */
export const ORDER_FIELDS: readonly (Field & { readonly fills: keyof OrderFields })[] = [
  { name: "request", fills: "requestNumber", label: "Request number", hint: "E-12", limit: REQUEST_NUMBER_LIMIT },
  { name: "incident", fills: "incident", label: "Incident", hint: "Its name", limit: NAME_LIMIT },
  {
    name: "kind",
    fills: "kind",
    label: "Kind and type",
    hint: "Type 6 engine",
    limit: NAME_LIMIT,
    suggest: among(needs),
  },
  { name: "place", fills: "place", label: "Place", hint: "Where to report", limit: DETAIL_LIMIT },
  { name: "needed", fills: "needed", label: "Needed", hint: "The date and time", limit: DETAIL_LIMIT },
  {
    name: "scope",
    fills: "scope",
    label: "Scope",
    hint: "Local, state, GACC or national. Empty is national",
    limit: NAME_LIMIT,
    suggest: among(() => SCOPES),
  },
  {
    name: "backfill",
    fills: "backfill",
    label: "Backfill",
    hint: "Authorized or not authorized. Empty if unstated",
    limit: NAME_LIMIT,
    suggest: among(() => ["authorized", "not authorized"]),
  },
  { name: "special", fills: "specialNeeds", label: "Special needs", hint: "As on the order", limit: DETAIL_LIMIT },
  {
    name: "number",
    fills: "incidentNumber",
    label: "Incident number",
    hint: "For the agency that accepts",
    limit: DETAIL_LIMIT,
  },
  {
    name: "pcode",
    fills: "financialCode",
    label: "Financial code",
    hint: "For the agency that accepts",
    limit: DETAIL_LIMIT,
  },
  {
    name: "contact",
    fills: "contact",
    label: "Contact",
    hint: "Whom to call at the incident",
    limit: DETAIL_LIMIT,
  },
  {
    name: "agency",
    fills: "agency",
    label: "Agency",
    hint: "Only for an agency-specific order",
    limit: NAME_LIMIT,
    suggest: among((center) => [...agencyNames(center), ...center.config.units.map(({ name }) => name)]),
  },
  {
    name: "name",
    fills: "nameRequest",
    label: "Name request",
    hint: "Only if the order names a resource",
    limit: NAME_LIMIT,
  },
];

function needs(center: Center): string[] {
  const lists = listsOf(center);
  const listed = center.config.resources.filter(({ kind, unit }) => lists.get(kind)?.includes(unit));
  return [...new Set(listed.map(({ kind, type = null }) => describeNeed({ kind, type })))];
}

function orderField(fits: (order: OrderView) => boolean): Field {
  return choiceField("order", "Order", async (op) =>
    (await viewRotation(op)).orders.filter(fits).map((order) => ({
      value: String(order.code),
      label: `${order.code} ${describeOrder(order)}`,
      hint: order.holder?.name,
    })),
  );
}

export const FILLED_ORDER = orderField((order) => order.state === "filled" && isUnderWay(order));

const ANY_ORDER = orderField(isUnderWay);
const WHY = typedField("why", "Why");

export const CHANGE_FORMS: readonly Form[] = [
  {
    name: "order-withdraw",
    title: "Withdraw an order",
    fields: [ANY_ORDER, WHY],
    words: ({ order, why }) => [order, "withdraw", why?.replaceAll("?", "")],
  },
  {
    name: "order-next",
    title: "Offer to the next",
    fields: [ANY_ORDER, WHY],
    words: ({ order, why }) => [order, "next", why?.replaceAll("?", "")],
  },
  {
    name: "order-extend",
    title: "More time for a roster",
    fields: [FILLED_ORDER, typedField("length", "How much", "30m")],
    words: ({ order, length }) => [order, "extend", length],
  },
  {
    name: "order-backfill",
    title: "Backfill on an order",
    fields: [
      orderField(({ state }) => state !== "cancelled"),
      choiceField("backfill", "Backfill is", { authorized: "Authorized", "not authorized": "Not authorized" }),
    ],
    words: ({ order, backfill }) => [order, "backfill", backfill],
  },
  {
    name: "order-reassign",
    title: "Reassign",
    fields: [
      FILLED_ORDER,
      typedField("request", "New request number", "E-12", REQUIRED),
      typedField("incident", "New incident", "", REQUIRED),
      typedField("place", "Place"),
    ],
    words: ({ order, request, incident, place }) => [order, "reassign", inParts(request, incident, place)],
  },
];
