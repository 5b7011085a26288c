import { after, HOUR, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Asked } from "../../paging/questions/open.ts";
import type { Question } from "../../paging/questions/question.ts";
import type { Stance } from "../../paging/tables.ts";
import type { Meaning } from "../vocabulary/meanings.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import { momentOf } from "../vocabulary/quantities.ts";
import type { Term } from "../vocabulary/terms.ts";
import { isOrigin, means } from "../vocabulary/terms.ts";
import { isSubject } from "./subjects.ts";

/** What a term does in an answer to one question. */
export type Role =
  | Exclude<Stance, "unread">
  /** It adds nothing. */
  | "idle"
  /** When they will be there, which goes only with a yes. So does a detail. */
  | "arrival"
  | "detail"
  /** It goes only with a no. */
  | "excuse"
  | "unread";

/** Further off than this, a time may be another way to say no. */
const LATEST_ARRIVAL_MS = 2 * HOUR;
/** Whatever goes on longer than this is a note. */
const MOST_TERMS = 60;
/** A number by itself is minutes only within these. */
const BARE_MINUTES = { least: 5, most: 90 };

export const EXCUSES: readonly Meaning[] = ["reason", "off-duty", "on-duty", "fault", "out-of-service"];

/** `codes` are those of all the pages that the text names. */
export function rolesOf(op: Operation, terms: readonly Term[], asked: Asked, codes: readonly Term[]): Role[] {
  const { question } = asked;
  const namesIt = (term: Term | undefined): boolean =>
    term !== undefined && (codes.includes(term) || isSubject(term, asked));
  // "Responding to the fire" is a yes to its page. To a recall, it says that they are busy.
  const isDestination = (term: Term | undefined): boolean =>
    means(term, "destination") && (!question.commits || means(term, "place"));

  return terms.map((term, at): Role => {
    if (at >= MOST_TERMS) return "unread";
    const next = terms[at + 1];
    const object = means(next, "article") ? terms[at + 2] : next;
    if (means(term, "to", "article") && (namesIt(object) || isDestination(next) || means(next, "resource")))
      return "idle";
    // The other end goes by a number on the radio: "have comms with 900".
    const isCallSign = (index: number): boolean =>
      /^\d{3,4}$/.test(terms[index]?.key ?? "") &&
      means(terms[index - 1], "to") &&
      means(terms[index - 2], "contact");
    if (isCallSign(at) || isCallSign(at + 1)) return "idle";
    if (at === 0 && (term.key === "1" || term.key === "2")) return term.key === "1" ? "yes" : "no";
    if (means(term, "ack")) return "heard";
    if (means(term, ...question.no.means)) return "no";
    if (means(term, ...question.yes.means)) return "yes";
    if (namesIt(term) || means(term, ...IDLE, "every")) return "idle";

    const arrival = arrivalOf(op, term);
    if (arrival && asksWhoIsComing(question))
      return arrival <= after(op.now, LATEST_ARRIVAL_MS) ? "arrival" : "unread";
    if (question.commits && means(term, "coming", "en-route")) return "detail";
    if (isOrigin(terms, at) || isDestination(term) || means(term, "remark", "resource", "arrival", "departure"))
      return "detail";
    // "On leave until Monday" says only for how long.
    const isForDays = [at - 1, at - 2].some(
      (start) =>
        means(terms[start], "reason", "off-duty") &&
        means(terms[start + 1], "until") &&
        means(terms[start + 2], "later") &&
        !terms[start + 2]?.key.match(/^(?:to|this)/),
    );
    return isForDays || means(term, "regret", ...EXCUSES) ? "excuse" : "unread";
  });
}

export function asksWhoIsComing({ yes }: Question): boolean {
  return yes.means.includes("coming");
}

export function arrivalOf(op: Operation, term: Term): Date | undefined {
  const minutes = means(term, "number") ? Number(term.key) : 0;
  if (minutes >= BARE_MINUTES.least && minutes <= BARE_MINUTES.most) return after(op.now, minutes * MINUTE);
  return means(term, "arrival", "departure", "code") ? momentOf(term, op) : undefined;
}
