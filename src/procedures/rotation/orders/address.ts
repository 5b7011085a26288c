import { findResource } from "../../../center/call-signs.ts";
import type { Center } from "../../../center/center.ts";
import type { Unit } from "../../../center/people.ts";
import { describeKind } from "../../../center/resource-kinds.ts";
import { lexiconOf } from "../../../conversation/vocabulary/names.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { noneCalled, takeName } from "../../../kernel/wording/names.ts";
import { listed, shorten } from "../../../kernel/wording/plain.ts";
import { unknownResource } from "../../resources/access.ts";
import { agencyNames, listsOf, unitsOfAgency } from "../agencies.ts";
import { isOutsideRotation, type Order } from "../tables.ts";
import { notEntered, type OrderFields } from "./reading.ts";

export type Address = Pick<Order, "agencyId" | "agencyName" | "namedResourceId">;

const NO_NAME_REQUESTS = ["engine", "hand-crew", "fuels-crew", "module"];
const NAME_REQUEST = /\b(?:name[ -]?req(?:uest(?:s|ed|ing)?)?|by name)\b/i;

/** Takes the agency out of a kind such as `any USFS engine`. */
export function withAgencyOfKind(center: Center, fields: OrderFields): OrderFields {
  const words = (fields.kind ?? "").split(/\s+/);
  for (const at of fields.agency ? [] : words.keys()) {
    const named = takeName(words.slice(at).join(" "), (name) => unitsOfAgency(center, name)[0]?.agency);
    if (named) return { ...fields, agency: named.found, kind: [...words.slice(0, at), named.rest].join(" ") };
  }
  return fields;
}

/** Whom an order is for, if it is not for the rotation. */
export function addressOf(op: Operation, fields: OrderFields, kind: string): Address {
  const units = fields.agency ? unitsCalled(op.center, fields.agency) : [];
  const nameRequest = fields.nameRequest || unlabelledNameRequest(op.center, fields);
  if (nameRequest && units.length === 0 && NO_NAME_REQUESTS.includes(kind))
    throw notEntered(
      "name requests for engines, crews and modules are refused, unless the order is agency-specific",
    );

  const named = nameRequest ? findResource(op.center, nameRequest) : undefined;
  if (nameRequest && !named) throw unknownResource(op, nameRequest);
  const [first, another] = units;
  if (named && first && !units.some(({ id }) => id === named.unit))
    throw notEntered(`${named.id} does not belong to ${another ? first.agency : first.name}`);
  if (named) return { agencyId: named.unit, agencyName: null, namedResourceId: named.id };
  if (first && another) return { agencyId: null, agencyName: first.agency ?? null, namedResourceId: null };

  const lists = listsOf(op.center);
  if (!first && !lists.has(kind)) {
    const kinds = listed([...lists.keys()].map(describeKind), "or");
    throw notEntered(
      `there is no list for "${shorten(describeKind(kind), 40)}". Order ${kinds}, or name the agency`,
    );
  }
  return { agencyId: first?.id ?? null, agencyName: null, namedResourceId: null };
}

/** The resources and agencies that the free words of an order for the rotation mention, and so may be asking for. */
export function mentionedIn(center: Center, order: Order): string[] {
  if (isOutsideRotation(order)) return [];
  const { place, needed, specialNeeds = "" } = order.details;
  const words = specialNeeds.split(/\s+/);
  const agencies = words.flatMap(
    (_, at) =>
      takeName(
        words.slice(at).join(" "),
        (name) => unitsOfAgency(center, name)[0]?.agency ?? center.findUnit(name)?.name,
      )?.found ?? [],
  );
  return [...new Set([...resourcesIn(center, [place, needed, specialNeeds].join("; ")), ...agencies])];
}

function unitsCalled(center: Center, typed: string): Unit[] {
  const name = typed.replace(/^any\s+|\s+only$/gi, "");
  const [shared, unit] = [unitsOfAgency(center, name), center.findUnit(name)];
  if (shared.length > 0) return shared;
  if (unit) return [unit];
  const known = [...center.config.units.map(({ id }) => id), ...agencyNames(center)];
  throw notEntered(noneCalled("No unit or agency", typed, known).replace(/\.$/, ""));
}

/** A resource order has no box for a name request either. Gives the resource, or else the words that ask for one. */
function unlabelledNameRequest(center: Center, { place, needed, specialNeeds }: OrderFields): string | undefined {
  const clause = [place, needed, specialNeeds]
    .flatMap((words) => words?.split(/[.,;]/) ?? [])
    .find((words) => NAME_REQUEST.test(words) && !isRuledOut(words));
  return clause && (resourcesIn(center, clause)[0] ?? resourcesIn(center, specialNeeds ?? "")[0] ?? clause.trim());
}

/** "No name requests", "not a name request". */
function isRuledOut(clause: string): boolean {
  const before = termsOf(clause.slice(0, clause.search(NAME_REQUEST))).filter((term) => !means(term, "article"));
  return means(before.at(-1), "negation");
}

/** A bare number in an order is more likely miles or gallons than a call sign. */
function resourcesIn(center: Center, words: string): string[] {
  return termsOf(words, lexiconOf(center)).flatMap(({ ids, text }) =>
    ids?.resource && /\p{L}.*\d/u.test(text) ? [ids.resource] : [],
  );
}
