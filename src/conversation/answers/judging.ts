import { isDispatcher } from "../../center/actors.ts";
import { after, HOUR, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Asked } from "../../paging/questions/open.ts";
import { isWaitedFor } from "../../paging/questions/open.ts";
import type { Given, Question } from "../../paging/questions/question.ts";
import type { Stance } from "../../paging/tables.ts";
import { isAsWritten } from "../unsure.ts";
import type { Meaning } from "../vocabulary/meanings.ts";
import { QUALIFYING } from "../vocabulary/meanings.ts";
import type { Term } from "../vocabulary/terms.ts";
import { means } from "../vocabulary/terms.ts";
import type { Role } from "./roles.ts";
import { arrivalOf, EXCUSES, rolesOf } from "./roles.ts";

/** A text, in terms, as far as it is the same whichever question it answers. */
export interface Words {
  readonly text: string;
  readonly terms: readonly Term[];
  /** The codes that it gives of its writer's pages. */
  readonly codes: readonly Term[];
  /** Where its command's word stands, if it opens with one. */
  readonly commandAt: number | undefined;
  /** It leaves no doubt whose answer it is. */
  readonly isAddressed: boolean;
}

const FURTHEST_ARRIVAL_MS = 12 * HOUR;

/** What a text says to one question, if every word of it is accounted for. */
export function judge(op: Operation, words: Words, asked: Asked): Given | undefined {
  const { text, terms } = words;
  const roles = rolesOf(op, terms, asked, words.codes);
  // A dispatcher who enters someone's answer has heard it.
  const asWritten = words.isAddressed && (isAsWritten(op) || asked.person.id !== op.actor.id);
  const marked = op.actor.hasConfirmed ? terms.findIndex(({ gap }) => gap === ";") : -1;
  const outright = marked > 0 ? undefined : stanceOf(words, roles, asked);
  const noteAt = outright ? terms.length : marked > 0 ? marked : whereNoteMayBegin(words, roles, asked, asWritten);
  const stance = outright ?? stanceOf(words, roles.slice(0, noteAt), asked);
  if (!stance || (marked < 0 && contradicts(op, terms.slice(noteAt), stance, asked.question, asWritten)))
    return undefined;

  const arrivals = terms.filter(
    (term, at) =>
      (means(term, "arrival") || (roles[at] === "arrival" && (at < noteAt || terms.length === noteAt + 1))) &&
      !means(term, "departure"),
  );
  const arrivesAt =
    stance === "yes" && arrivals.length === 1 && arrivals[0] ? arrivalOf(op, arrivals[0]) : undefined;
  const resources = terms.filter((term, at) => means(term, "resource") && roles[at] === "detail");

  // A tally shows who said yes and when they will come, so that is no note.
  const isShown = (term: Term, at: number): boolean =>
    roles[at] === "idle" ||
    roles[at] === "heard" ||
    ((roles[at] === "yes" || roles[at] === "no") &&
      (means(term, "unable") || !means(term, ...EXCUSES)) &&
      (asked.question.commits || !means(term, "coming", "en-route", "on-scene")));
  const begins = terms.findIndex((term, at) => at >= noteAt || !isShown(term, at));
  const isTallied =
    asked.question.commits &&
    terms.every((term, at) => isShown(term, at) || arrivals.includes(term) || resources.includes(term));
  const note = begins < 0 || isTallied ? "" : oneLine(text.slice(terms[begins]?.start));
  return {
    page: asked.page,
    person: asked.person,
    stance,
    note,
    arrivesAt: arrivesAt && arrivesAt <= after(op.now, FURTHEST_ARRIVAL_MS) ? arrivesAt : undefined,
    resourceId: resources.length === 1 ? resources[0]?.ids?.resource : undefined,
    sayings: asked.question.yes.means.filter((saying) =>
      terms.slice(0, noteAt).some((term) => means(term, saying)),
    ),
  };
}

/** The one stance that these roles come to, if they agree. */
function stanceOf(
  { terms, codes, commandAt }: Words,
  roles: readonly Role[],
  { question, stance }: Asked,
): Stance | undefined {
  const has = (...some: Role[]): boolean => roles.some((role) => some.includes(role));
  const says = (...meanings: Meaning[]): boolean =>
    terms.slice(0, roles.length).some((term) => means(term, ...meanings));
  if (has("unread") || roles.filter((role) => role === "arrival").length > 1) return undefined;
  if (has("no")) {
    // "No, ok" may be giving in. And "ack, day off" says ACK in the very word that ends a chase.
    const isTakenBack = roles.lastIndexOf("heard") > roles.indexOf("no");
    const isOnlyImplied = has("heard") && !says("no", "unable") && (commandAt !== undefined || question.forfeits);
    return has("yes", "arrival", "detail") || isTakenBack || isOnlyImplied ? undefined : "no";
  }
  if (has("excuse")) return undefined;
  // By itself "20" may be anything until they have been asked for a time, and "1 min" may be "hold on".
  const isOnTheWay =
    stance === "yes" || terms.some((term) => means(term, "arrival", "departure") && (term.ms ?? HOUR) > 2 * MINUTE);
  if (has("yes") || (has("arrival") && isOnTheWay)) return "yes";
  if (!has("heard") && (codes.length === 0 || has("arrival", "detail"))) return undefined;
  const isItsWord = commandAt !== undefined && terms[commandAt]?.key.startsWith(question.yes.command);
  return isItsWord || question.yes.means.includes("ack") ? "yes" : "heard";
}

/** The only places where unknown words may ride along. */
function whereNoteMayBegin(
  { terms, commandAt }: Words,
  roles: readonly Role[],
  asked: Asked,
  asWritten: boolean,
): number {
  const first = roles.findIndex((role) => role !== "idle");
  const afterIt = roles.findIndex((role, at) => at > first && role !== "idle");
  const [word, next] = [terms[first], terms[afterIt]];
  // "Unable to print it" is about something else, and "ack?" is a question.
  if (!word || !next || means(next, "question") || word.key.endsWith("to")) return terms.length;
  const isCommand = commandAt !== undefined;
  // A wrong reading only sends more help, or nothing hangs on it.
  const isHarmless = means(word, "unable")
    ? !asked.question.forfeits && (isCommand || next.gap !== "")
    : isCommand && means(word, "ack") && !isWaitedFor(asked);
  if (isHarmless || (isCommand && asWritten)) return afterIt;
  const marked = terms.findIndex(({ gap }) => gap === ";");
  return isCommand && marked > first ? marked : terms.length;
}

/** Known words in a note must still be accounted for. */
function contradicts(
  op: Operation,
  note: readonly Term[],
  stance: Stance,
  { commits, no }: Question,
  asWritten: boolean,
): boolean {
  return note.some((term, at) => {
    if (stance === "no") {
      // In "unable, I'm in Denver" they are not in.
      const runsOn = note[at + 1]?.gap === "";
      return (
        !asWritten &&
        (means(term, ...QUALIFYING, "arrival") ||
          (!runsOn && means(term, "yes", "coming", "en-route", "accept", "available", "adding", "question")))
      );
    }
    const refuses = means(term, "unable") && !means(term, "negation");
    if (asWritten)
      return (
        refuses ||
        (isDispatcher(op.actor)
          ? means(term, "unreached") || (commits && means(term, "proviso") && !isAsWritten(op))
          : means(term, "reason") || (commits && means(term, ...QUALIFYING)))
      );
    const isBareNo = means(term, "no") && note[at + 1]?.gap !== "";
    return (
      isBareNo ||
      means(term, ...no.means.filter((saying) => saying !== "no"), ...QUALIFYING, "resource") ||
      (commits && means(term, "negation", ...EXCUSES))
    );
  });
}
