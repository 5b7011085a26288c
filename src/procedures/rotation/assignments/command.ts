import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { requireSoNow } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { ownWords } from "../../../conversation/vocabulary/own-words.ts";
import { takeDuration } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { counted, hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, maySpeakForAgency } from "../agencies.ts";
import { describeOffer, takeAccepted } from "../finding.ts";
import { chronicle, type Offer } from "../records.ts";
import type { TripStage } from "../tables.ts";
import { describeOrder } from "../wording.ts";
import { receiveRating } from "./ratings.ts";
import { readAssignment, showOnBoard } from "./records.ts";
import { extendTour, swapCrew } from "./tours.ts";
import { reachStage } from "./trip.ts";
import { describeAssignment } from "./wording.ts";

const USAGE = "assignment CODE departed|arrived|released|home|extend 7d|swap|rated";

/** What only a dispatcher records. From an agency, it is a request. */
type Approval = "extend" | "swap" | "rated";

/** The first that fits is taken, so that "en route home" is not a departure. */
const PHRASES: readonly (readonly [TripStage | Approval, string])[] = [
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

export const assignmentCommand: Command = {
  name: "assignment",
  usage: USAGE,
  summary: "Report on a filled order. Dispatch records an extension, a crew swap or a rating",
  may: maySpeakForAgency,
  async run(op, words) {
    const { offer, rest } = await takeAccepted(op, oneLine(ownWords(words)));
    const { said, note } = readReport(rest);
    if (hasWords(rest) && !said) throw new NotUnderstood(`Nothing was recorded. Send: ${USAGE}`);

    if (said === "extend" || said === "swap" || said === "rated") {
      if (!isDispatcher(op.actor)) return askDispatch(op, offer, said, rest);
      if (said === "rated") {
        const left = await receiveRating(op, offer);
        return `Rating recorded for ${describeOffer(offer)}.${left > 0 ? ` ${counted(left, "more is", "more are")} due.` : ""}`;
      }
      await (said === "swap" ? swapCrew(op, offer, note) : extend(op, offer, note));
    } else if (said) {
      requireSoNow(op, note, "arrival");
      if (await reachStage(op, offer, said, note)) await showOnBoard(op, offer, said);
    }
    const assignment = await readAssignment(op, offer.turn);
    const next = NEXT_REPORT[assignment.stage];
    const hint = next && !isDispatcher(op.actor) ? ` Next: ASSIGNMENT ${offer.turn.code} ${next}` : "";
    const done =
      said === "extend" ? " The extension is recorded." : said === "swap" ? " The crew swap is recorded." : "";
    return `${describeOrder(offer.order)}: ${describeAssignment(op, offer.turn, assignment)}.${done}${hint}`;
  },
};

function readReport(words: string): { said: TripStage | Approval | undefined; note: string } {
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

async function askDispatch(op: Operation, offer: Offer, approval: Approval, words: string): Promise<string> {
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
