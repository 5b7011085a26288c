import type { Meaning } from "../../conversation/vocabulary/meanings.ts";
import { IDLE, QUALIFYING } from "../../conversation/vocabulary/meanings.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import type { Term } from "../../conversation/vocabulary/terms.ts";
import { isOrigin, isUnknown, means, wordsBetween } from "../../conversation/vocabulary/terms.ts";
import { after, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isLookalike } from "../../kernel/wording/names.ts";
import type { Move } from "./move.ts";
import type { Status } from "./statuses.ts";

/** What is said of a resource. */
export interface Said extends Move {
  /** Every word but its place is accounted for. If not, it is the likeliest reading, and must be asked about. */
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
    scene: "on-scene",
    onscene: "on-scene",
    returning: "returning",
    quarters: "in-quarters",
  },
  ...{ available: "available", unavailable: "out-of-service", oos: "out-of-service", dispatched: "dispatched" },
};

const EVERYDAY = ["down", "dead", "broken", "flat", "aflat", "home", "clear", "cleared", "rolling", "fixed"];
const JUST_PAST_MS = 30 * MINUTE;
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
  "size",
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
export function readMove(op: Operation, text: string, all: readonly Term[], asWritten: boolean): Said | undefined {
  const terms =
    statusOf(all[0]) === "on-scene"
      ? all.map((term, at) => (describesTheFire(all, at) ? { ...term, meanings: [] } : term))
      : all;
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
  return (first?.isSure && (asWritten || !first.isNewPlace)) || statusOf(own[last]) === first?.status
    ? first
    : (readAround(op, text, terms, last, asWritten) ?? first);
}

/** In a size-up, "lines down" and "one home threatened" give no status. Such a word does when it is a clause by itself. */
function describesTheFire(terms: readonly Term[], at: number): boolean {
  const [term, next] = [terms[at], terms[at + 1]];
  const isInNote = terms.slice(1, at + 1).some((each) => each.gap !== "" || means(each, "size"));
  const hasNeighbour =
    (term?.gap === "" && isUnknown(terms[at - 1] ?? term)) ||
    (next?.gap === "" && (isUnknown(next) || next.key === "and"));
  return (
    isInNote &&
    EVERYDAY.includes(term?.key ?? "") &&
    (hasNeighbour || (term?.gap === "" && terms[at - 1]?.key === "and"))
  );
}

function readAround(
  op: Operation,
  text: string,
  terms: readonly Term[],
  verb: number,
  asWritten: boolean,
): Said | undefined {
  const [said, before] = [terms[verb], terms.slice(0, verb)];
  const first = said && (statusOf(said) ?? nearStatus(said));
  if (!said || !first || before.some((term) => means(term, "negation"))) return undefined;
  const { status, atStation, rest } = withSecondStatus(
    first,
    terms.slice(verb + 1).filter((term) => !isJustPast(op, term)),
  );

  // "On scene in 10" is still en route, and "en route in 10" has not left.
  if (status === "on-scene" && rest[0] && means(rest[0], "arrival"))
    return { status: "en-route", eta: momentOf(rest[0], op), isSure: false, isNewPlace: false };
  const isOnItsWay = status === "dispatched" || status === "en-route" || status === "returning";
  const etas = rest.filter(
    (term, at) => isOnItsWay && means(term, "arrival") && (at > 0 || term.gap !== "" || !term.key.startsWith("in")),
  );
  const eta = etas.length === 1 ? etas[0] : undefined;
  const others = rest.filter((term) => term !== eta);
  const { place, note } = splitPlace(trimmed(others), status, asWritten && verb === 0);

  const isNewPlace = place.some((term) => !means(term, "place", "destination", "to", "from", "article", "filler"));
  // "To the fire" names no place, and is not where a resource returns to.
  const isNamed = place.some((term) => means(term, "place") || !means(term, "destination", "to", "article"));
  const isPlain = verb === 0 && !isUnknown(said) && !(status === "returning" && place.length > 0 && !isNamed);
  const checked = asWritten ? note.slice(0, place.length > 0 ? 0 : 1) : note;
  const fault = means(said, "fault") && !means(said, "out-of-service") && said.key !== "down" ? [said] : [];
  const more =
    wordsBetween(text, [...fault, ...(note[0] ? others.slice(others.indexOf(note[0])) : [])]) || undefined;
  return {
    status,
    atStation,
    place: isNamed ? wordsBetween(text, place).replace(/^(?:at|to|in|@) /i, "") : undefined,
    eta: eta && momentOf(eta, op),
    ...(status === "out-of-service" ? { reason: more } : { note: verb > 0 ? wordsBetween(text, terms) : more }),
    isNewPlace,
    isSure: isPlain && checked.every((_, at) => fits(note, at, said, status, asWritten)),
  };
}

/** "On scene 1612", at 16:14, says when it became so. */
function isJustPast(op: Operation, term: Term): boolean {
  const at =
    means(term, "code", "arrival") &&
    !means(term, "incident") &&
    !/^(?:eta|by)/.test(term.key) &&
    term.times &&
    momentOf(term, { ...op, now: after(op.now, -JUST_PAST_MS) });
  return at ? at <= op.now : false;
}

function trimmed(terms: readonly Term[]): Term[] {
  const adds = (term: Term): boolean => !means(term, ...IDLE, "ack") || means(term, "place");
  const start = terms.findIndex((term) => adds(term) || term.gap !== "");
  return terms.slice(Math.max(0, start), terms.findLastIndex(adds) + 1);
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

/** A place comes first. One that the center does not know runs to the end of its clause. */
function splitPlace(terms: readonly Term[], status: Status, asWritten: boolean): { place: Term[]; note: Term[] } {
  const isKnown = (term: Term | undefined): boolean => means(term, "place", "destination");
  const isLink = (at: number): boolean =>
    means(terms[at], "to", "article", "filler") && (isKnown(terms[at + 1]) || isKnown(terms[at + 2]));
  const mayBeNew = status !== "out-of-service" && (terms[0]?.gap === "" || status === "available");
  const isName =
    asWritten && /^\p{Lu}\p{Ll}|^\d/u.test(terms[0]?.text ?? "") && terms[1]?.gap === "" && isUnknown(terms[1]);
  const end = terms.findIndex((term, at) => {
    if (isKnown(term) || isLink(at)) return false;
    const isTime = !asWritten && term.times !== undefined && terms[at + 1]?.gap !== "";
    const isNoPlace = isTime || means(term, ...NO_PLACE) || statusOf(term) !== undefined;
    return (
      !mayBeNew ||
      (at > 0 && term.gap !== "") ||
      (isNoPlace && (means(term, "size") || !(asWritten && (at > 0 || isName))))
    );
  });
  const place = terms.slice(0, end < 0 ? undefined : end);
  return place.every((term) => means(term, "to", "article", "from"))
    ? { place: [], note: [...terms] }
    : { place, note: terms.slice(place.length) };
}

/** Unknown words may be a size-up, in a clause of its own, or why a resource is down. Known ones must still fit. */
function fits(note: readonly Term[], at: number, said: Term, status: Status, asWritten: boolean): boolean {
  const [before, term, next] = [note[at - 1], note[at], note[at + 1]];
  const isDown = status === "out-of-service";
  const isReason =
    means(term, "fault", "until", "reason", "off-duty") || (means(before, "until") && means(term, "later"));
  if (
    isOrigin(note, at) ||
    (isDown && isReason) ||
    means(term, "remark", ...IDLE) ||
    (status === "en-route" && means(term, "coming"))
  )
    return true;

  const gap = note[0]?.gap;
  const mayRide =
    asWritten ||
    gap === ";" ||
    (isDown && means(said, "out-of-service")) ||
    ((isDown || status === "on-scene") && (gap !== "" || means(note[0], "size")));
  // A size-up may say "no structures".
  const mayDeny = isDown || (status === "on-scene" && next !== undefined && !means(term, "over"));
  const isTakenBack =
    (!mayDeny && means(term, "negation", "over", "unable", "no")) || (statusOf(term) ?? status) !== status;
  // "Not available nationally" is about orders, and not about the board.
  const isOfAnother = !asWritten && (means(term, "resource") || (isDown && at === 0 && means(term, "level")));
  return mayRide && !isTakenBack && !isOfAnother && !means(term, ...QUALIFYING, "arrival", "departure", "question");
}
