import type { Meaning } from "../../conversation/vocabulary/meanings.ts";
import { IDLE, QUALIFYING } from "../../conversation/vocabulary/meanings.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import type { Term } from "../../conversation/vocabulary/terms.ts";
import { isUnknown, means, wordsBetween } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isLookalike } from "../../kernel/wording/names.ts";
import type { Move } from "./move.ts";
import type { Status } from "./statuses.ts";

/** What is said of a resource. */
export interface Said extends Move {
  /** Every word of it is accounted for. If not, it is the likeliest reading, and must be asked about. */
  readonly isSure: boolean;
  /** The center does not know its place. */
  readonly isNewPlace: boolean;
}

/** Earlier ones win, since "off duty" and "unavailable" have other meanings too. */
const STATUS_OF: readonly (readonly [Meaning, Status])[] = [
  ...(["returning", "in-quarters", "out-of-service", "en-route", "on-scene", "dispatched"] as const).map(
    (each) => [each, each] as const,
  ),
  ["fault", "out-of-service"],
  ["all-back", "in-quarters"],
  ["in-service", "available"],
  ["available", "available"],
];

const NEAR_SPELLINGS: Readonly<Record<string, Status>> = {
  ...{
    enroute: "en-route",
    responding: "en-route",
    os: "on-scene",
    onscene: "on-scene",
    returning: "returning",
    quarters: "in-quarters",
  },
  ...{ available: "available", unavailable: "out-of-service", oos: "out-of-service", dispatched: "dispatched" },
};

/** Nothing that holds one of these is a place. */
const NO_PLACE: readonly Meaning[] = [
  ...QUALIFYING,
  "arrival",
  "departure",
  "resource",
  "negation",
  "question",
  "fault",
  "verb",
  "remark",
];

export function statusOf(term: Term | undefined): Status | undefined {
  return means(term, "to", "resource") ? undefined : STATUS_OF.find(([meaning]) => means(term, meaning))?.[1];
}

export function nearStatus(term: Term): Status | undefined {
  return isUnknown(term)
    ? Object.entries(NEAR_SPELLINGS).find(([word]) => word === term.key || isLookalike(word, term.key))?.[1]
    : undefined;
}

/** `terms` are all that follows the resources. Of statuses that disagree, the last one said of now is the likeliest. */
export function readMove(
  op: Operation,
  text: string,
  terms: readonly Term[],
  asWritten: boolean,
): Said | undefined {
  const first = readAround(
    op,
    text,
    terms,
    terms.findIndex((term) => statusOf(term) ?? nearStatus(term)),
    asWritten,
  );
  const another = terms.findIndex((term) => means(term, "resource"));
  const own = terms.slice(0, another < 0 ? undefined : another);
  const last = own.findLastIndex(
    (term, at) => statusOf(term) && !means(own[at + 1], ...QUALIFYING, "arrival") && !means(own[at - 1], "verb"),
  );
  return first?.isSure || statusOf(own[last]) === first?.status
    ? first
    : (readAround(op, text, terms, last, asWritten) ?? first);
}

function readAround(
  op: Operation,
  text: string,
  terms: readonly Term[],
  verb: number,
  asWritten: boolean,
): Said | undefined {
  const said = terms[verb];
  const before = terms.slice(0, verb);
  const first = said && (statusOf(said) ?? nearStatus(said));
  if (!said || !first || before.some((term) => means(term, "negation"))) return undefined;

  const { status, atStation, rest: tail } = withSecondStatus(first, terms.slice(verb + 1));
  const isOnItsWay = status === "dispatched" || status === "en-route" || status === "returning";
  // "En route in 10" has not left.
  const isEta = (term: Term, at: number): boolean =>
    means(term, "arrival") && (at > 0 || term.gap !== "" || !term.key.startsWith("in"));
  const [arrival, another] = isOnItsWay ? tail.filter(isEta) : [];
  const rest = trimmed(tail.filter((term) => term !== arrival || another));
  const { place, note } = splitPlace(rest, status, asWritten && before.length === 0);

  const isNewPlace = place.some(
    (term) => !means(term, "place", "destination", "code", "to", "from", "article", "filler"),
  );
  const where = place.some((term) => !means(term, "destination", "to", "article") || means(term, "place"));
  const words = wordsBetween(text, note) || undefined;
  const isDown = status === "out-of-service";
  const fault = means(said, "fault") && !means(said, "out-of-service") && said.key !== "down" ? [said] : [];
  return {
    status,
    atStation,
    place: where ? wordsBetween(text, place).replace(/^(?:at|to|in|@) /i, "") : undefined,
    eta: arrival && !another ? momentOf(arrival, op) : undefined,
    ...(isDown
      ? { reason: wordsBetween(text, [...fault, ...note]) || undefined }
      : { note: before.length > 0 ? wordsBetween(text, terms) : words }),
    isNewPlace,
    isSure:
      before.length === 0 &&
      !isUnknown(said) &&
      (asWritten || !isNewPlace) &&
      isAccountedFor(note, said, status, asWritten ? (place.length > 0 ? "none" : "first") : "all") &&
      !(status === "returning" && place.length > 0 && !where),
  };
}

/** "Available in quarters", "clear, returning" and "in quarters but OOS" are each one status. */
function withSecondStatus(
  first: Status,
  terms: readonly Term[],
): { status: Status; atStation?: boolean; rest: readonly Term[] } {
  const at = terms.findIndex((term) => !means(term, "filler") && term.key !== "but" && term.key !== "with");
  const second = statusOf(terms[at]);
  const rest =
    means(terms[at], "fault") && !means(terms[at], "out-of-service") ? terms.slice(at) : terms.slice(at + 1);
  const are = (one: Status, other: Status): boolean =>
    [first, second].includes(one) && [first, second].includes(other);
  if (are("in-quarters", "out-of-service")) return { status: "out-of-service", atStation: true, rest };
  if (are("in-quarters", "available")) return { status: "in-quarters", rest };
  if (first === "available" && second === "returning") return { status: second, rest };
  return { status: first, rest: first === second ? rest : terms };
}

function trimmed(terms: readonly Term[]): Term[] {
  const adds = (term: Term): boolean => !means(term, ...IDLE, "ack") || means(term, "place");
  return terms.slice(Math.max(0, terms.findIndex(adds)), terms.findLastIndex(adds) + 1);
}

/** A place comes first. One that the center does not know runs to the end of its clause. */
function splitPlace(terms: readonly Term[], status: Status, asWritten: boolean): { place: Term[]; note: Term[] } {
  const isKnown = (term: Term | undefined): boolean => means(term, "place", "destination", "code");
  const isLink = (at: number): boolean =>
    means(terms[at], "to", "article", "filler") && (isKnown(terms[at + 1]) || isKnown(terms[at + 2]));
  const mayBeNew = status !== "out-of-service" && (terms[0]?.gap === "" || status === "available");
  const isName =
    asWritten && /^\p{Lu}\p{Ll}|^\d/u.test(terms[0]?.text ?? "") && terms[1]?.gap === "" && isUnknown(terms[1]);
  const end = terms.findIndex((term, at) => {
    if (isKnown(term) || isLink(at)) return false;
    const isNoPlace = means(term, ...NO_PLACE) || statusOf(term) !== undefined;
    return !mayBeNew || (at > 0 && term.gap !== "") || (isNoPlace && !(asWritten && (at > 0 || isName)));
  });
  const place = terms.slice(0, end < 0 ? undefined : end);
  return place.every((term) => means(term, "to", "article", "from"))
    ? { place: [], note: [...terms] }
    : { place, note: terms.slice(place.length) };
}

/** Unknown words may be a size-up, in a clause of its own, or why a resource is down. Known ones must still fit. */
function isAccountedFor(
  note: readonly Term[],
  said: Term,
  status: Status,
  checking: "all" | "first" | "none",
): boolean {
  const isDown = status === "out-of-service";
  const mayRide =
    checking !== "all" ||
    (isDown && means(said, "out-of-service")) ||
    ((isDown || status === "on-scene") && note[0]?.gap !== "");
  const fits = (term: Term, at: number): boolean => {
    if (
      means(term, "remark", ...IDLE) ||
      (status === "en-route" && means(term, "coming")) ||
      (isDown && means(term, "fault", "until", "reason", "off-duty"))
    )
      return true;
    if (isDown && means(term, "later") && means(note[at - 1], "until")) return true;
    if (
      (means(term, "from") && means(note[at + 1], "place")) ||
      (means(term, "place") && means(note[at - 1], "from"))
    )
      return true;
    const other = statusOf(term);
    const isTakenBack =
      means(term, "negation", "over", "unable", "no") &&
      !isDown &&
      (status !== "on-scene" || !note[at + 1] || means(term, "over"));
    return (
      mayRide &&
      !isTakenBack &&
      (!other || other === status) &&
      !means(
        term,
        ...QUALIFYING,
        "arrival",
        "departure",
        "question",
        ...(checking === "all" ? (["resource"] as const) : []),
      )
    );
  };
  return checking === "none" || note.slice(0, checking === "first" ? 1 : undefined).every(fits);
}
