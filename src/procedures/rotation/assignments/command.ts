import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requireSettled, requireSoNow } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { ownWords } from "../../../conversation/vocabulary/own-words.ts";
import { takeDuration, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { counted, hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, maySpeakForAgency } from "../agencies.ts";
import { FILLED_ORDER } from "../fields.ts";
import { describeOffer, takeAccepted } from "../finding.ts";
import { chronicle, type Offer } from "../records.ts";
import type { TripStage } from "../tables.ts";
import { SUBJECTS } from "../tables.ts";
import { describeOrder } from "../wording.ts";
import { ABOUT, cautionOfApprovals } from "./approvals.ts";
import { subjectsIn, takeApproval } from "./deciding.ts";
import { receiveRating } from "./ratings.ts";
import { readAssignment, showOnBoard } from "./records.ts";
import { extendTour, swapCrew } from "./tours.ts";
import { promptAt, reachStage } from "./trip.ts";
import { describeAssignment } from "./wording.ts";

const USAGE = "assignment CODE departed|arrived|released|home|extend 7d|swap|rated|SUBJECT approved|denied";

/** What only a dispatcher records. From an agency, it is a request. */
type Request = "extend" | "swap" | "rated";

/** The first that fits is taken, so that "en route home" is not a departure. */
const PHRASES: readonly (readonly [TripStage | Request, string])[] = [
  [
    "home",
    "(?:arrived |back |returned |safely |safe )?home|returned|in quarters|(?:arrived|back)(?: back)? (?:at|in) (?:the |our )?(?:station|quarters)",
  ],
  [
    "released",
    "released|demobbed|demobilized|returning|(?:en ?route|heading|headed|left for) (?:home|back)|(?:left|departed) (?:the )?(?:fire|incident)",
  ],
  ["departed", "departed|left|en ?route"],
  ["arrived", "arrived|on scene|checked in"],
  ["extend", "extend(?:ed)?|extension"],
  ["swap", "(?:crew )?swap(?:ped)?"],
  ["rated", "rated|rating(?: received| sent)?"],
];
const NEXT_REPORT: Partial<Record<TripStage, string>> = {
  accepted: "DEPARTED",
  departed: "ARRIVED",
  arrived: "RELEASED",
  released: "HOME",
};

const DISPATCH_WILL_CALL = "Dispatch will call if it has a reassignment, so there is no need to ask.";

export const assignmentCommand: Command = {
  name: "assignment",
  usage: USAGE,
  summary: "Report on a filled order. Dispatch records an extension, a swap, a rating or an approval",
  forms: [
    {
      title: "Report on an assignment",
      fields: [
        FILLED_ORDER,
        choiceField("report", "It is", {
          departed: "Departed",
          arrived: "Arrived",
          released: "Released",
          home: "Home",
          extend: "Extended",
          swap: "Crew swapped",
          rated: "Rated",
        }),
        typedField("length", "By how long", "7d", { ...REQUIRED, when: ["report", "extend"] }),
        typedField("note", "Note"),
      ],
    },
    {
      name: "approval",
      title: "Approve or deny",
      may: isDispatcher,
      fields: [
        FILLED_ORDER,
        choiceField("subject", "What", () => SUBJECTS.map((value) => ({ value, label: ABOUT[value].name }))),
        choiceField("decision", "It is", { approved: "Approved", denied: "Denied" }),
        typedField("note", "Who decided"),
      ],
    },
  ],
  may: maySpeakForAgency,
  async run(op, words) {
    const { offer, rest } = await takeAccepted(op, oneLine(ownWords(words)));
    const { said, note } = readReport(rest);
    if (!said && /\breassign/i.test(rest)) throw notAReassignment(op, offer);
    if (!said && subjectsIn(rest).length > 0) return takeApproval(op, offer, rest);
    if (hasWords(rest) && !said) throw new NotUnderstood(`Nothing was recorded. Send: ${USAGE}`);

    if (said === "extend" || said === "swap" || said === "rated") {
      if (!isDispatcher(op.actor)) return askDispatch(op, offer, said, rest);
      requireSettled(op, takeDuration(note).rest, `record ${said.toUpperCase()} as DONE`, "called-off");
      if (said === "rated") {
        const left = await receiveRating(op, offer);
        return `Rating recorded for ${describeOffer(offer)}.${left > 0 ? ` ${counted(left, "more is", "more are")} due.` : ""}`;
      }
      await (said === "swap" ? swapCrew(op, offer, note) : extend(op, offer, note));
    } else if (said) {
      requireReached(op, said, note);
      if (await reachStage(op, offer, said, note)) await showOnBoard(op, offer, said);
    }
    const assignment = await readAssignment(op, offer.turn);
    if (offer.turn.state === "completed" && assignment.stage !== "home")
      throw new NotUnderstood(
        `Nothing was recorded: ${offer.turn.resourceId} was reassigned from ${describeOffer(offer)}. Use the new order's code, or none.`,
      );
    const next = NEXT_REPORT[assignment.stage];
    const hint = next && !isDispatcher(op.actor) ? ` Next: ASSIGNMENT ${offer.turn.code} ${next}` : "";
    const done =
      said === "extend" ? " The extension is recorded." : said === "swap" ? " The crew swap is recorded." : "";
    const remark = await (isDispatcher(op.actor)
      ? promptAt(op, offer, assignment.stage)
      : cautionAt(op, offer, assignment.stage));
    return `${describeOrder(offer.order)}: ${describeAssignment(op, offer.turn, assignment)}.${done}${remark && ` ${remark}`}${hint}`;
  },
};

/** "Home at 2100" is a plan, but a departure may give its ETA. */
function requireReached(op: Operation, stage: TripStage, note: string): void {
  const eta = stage === "departed" ? termsOf(note).find(({ text }) => /^eta\b/i.test(text)) : undefined;
  const rest = note.slice(0, eta?.start);
  const what = `record ${stage.toUpperCase()} NOW`;
  requireSoNow(op, rest, what, "arrival");
  requireSettled(op, rest, what, ...(stage === "arrived" ? (["until"] as const) : []));
}

async function cautionAt(op: Operation, { turn }: Offer, stage: TripStage): Promise<string> {
  if (stage === "released") return DISPATCH_WILL_CALL;
  return stage === "home" ? "" : cautionOfApprovals(op, turn);
}

function notAReassignment(op: Operation, { order }: Offer): Refusal {
  return isDispatcher(op.actor)
    ? new Refusal("invalid", `Nothing changed. Send: ORDER ${order.code} REASSIGN request; incident`)
    : new NotUnderstood(`Nothing was recorded: a reassignment needs a new order. ${DISPATCH_WILL_CALL}`);
}

function readReport(words: string): { said: TripStage | Request | undefined; note: string } {
  for (const [said, phrase] of PHRASES) {
    const opening = new RegExp(String.raw`^(?:${phrase})\b[\s,;:.!-]*`, "i").exec(words)?.[0];
    if (opening) return { said, note: words.slice(opening.length) };
  }
  return { said: undefined, note: "" };
}

function extend(op: Operation, offer: Offer, words: string): Promise<void> {
  const { ms, rest } = takeDuration(words);
  if (!ms)
    throw new Refusal("invalid", `Nothing changed: say how long. Send ASSIGNMENT ${offer.turn.code} EXTEND 7d`);
  return extendTour(op, offer, ms, rest);
}

async function askDispatch(op: Operation, offer: Offer, approval: Request, words: string): Promise<string> {
  const { order, turn } = offer;
  const agency = agencyName(op, turn.unitId);
  await chronicle(op, offer, "requested", `${agency} asks dispatch to record: ${words}`);
  await tellDispatch(op, {
    title: `${agency} asks: ${words}`,
    priority: "announcement",
    template: "assignment-request",
    variables: { agency, name: op.actor.name, order: describeOrder(order), offer: turn.code, approval, words },
  });
  const when = approval === "rated" ? "once it has the form" : "once the incident has approved it";
  return `Passed to dispatch, which records it ${when}. Nothing has changed yet.`;
}
