import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { inParts, typedField } from "../../../conversation/fields.ts";
import { isAsWritten, NotUnderstood, whether } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { counted, hasWords } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, maySpeakForAgency } from "../agencies.ts";
import {
  awaitApprovals,
  cautionOfApprovals,
  dropApprovals,
  isOfCrew,
  promptForApprovals,
  raisedBy,
} from "../assignments/approvals.ts";
import { readAssignment, updateAssignment } from "../assignments/records.ts";
import { type Minimum, rotationOf } from "../config.ts";
import { FILLED_ORDER } from "../fields.ts";
import { describeOffer, takeAccepted } from "../finding.ts";
import { chronicle, type Offer } from "../records.ts";
import type { Assignment, Member } from "../tables.ts";
import { describeOrder } from "../wording.ts";
import { changeCrew } from "./changes.ts";
import { describeCrew, isUnqualified } from "./members.ts";
import { readRoster } from "./reading.ts";
import { knownQualifications, minimumFor, shortfall } from "./rule.ts";
import { isVacancy } from "./vacancies.ts";

const USAGE = "roster CODE name ENGB; name FFT2; name FFT2; travel PLANS";

export const rosterCommand: Command = {
  name: "roster",
  isAskedFor: true,
  usage: USAGE,
  summary: "Send the crew and travel plans for an order that you accepted. Or a change: name FFT2 replaces name",
  hasFreeText: true,
  forms: [
    {
      title: "Crew list",
      fields: [
        FILLED_ORDER,
        typedField("crew", "Crew", "name ENGB; name FFT2; name FFT2"),
        typedField("travel", "Travel plans"),
      ],
      words: ({ order, crew, travel }) => [
        order,
        [crew, travel && `travel ${inParts(travel)}`].filter(Boolean).join("; "),
      ],
    },
  ],
  may: maySpeakForAgency,
  run: takeRoster,
};

export async function takeRoster(op: Operation, words: string): Promise<string> {
  const { offer, rest } = await takeAccepted(op, words);
  if (!hasWords(rest)) return show(op, offer);
  if (offer.turn.state === "completed")
    throw new Refusal("conflict", `Nothing was recorded: ${describeOffer(offer)} is over.`);

  const { members, changes, travel } = readRoster(rest, knownQualifications(rotationOf(op.center)));
  const { roster: before } = await readAssignment(op, offer.turn);
  const joining = members.map((member) => ({ leaving: [], joining: [member], isEitherWay: false }));
  const crew = changes.length > 0 ? changeCrew(before, [...changes, ...joining]) : members;
  const named = crew.filter((member) => !isVacancy(member));
  // "Roster coming in ten minutes" must not pass for a crew of one, and stop the clock.
  const isRemark = crew.length === 1 && crew.every(isUnqualified) && minimumOf(op, offer);
  if (isRemark || (named.length === 0 && (crew.length > 0 || changes.length > 0 || !travel)))
    throw new NotUnderstood(`Nothing was recorded: give each person's name and qualification. Send: ${USAGE}`);

  // A change in words that are not known here must not pass for a whole new crew.
  const mayBeAChange =
    changes.length === 0 && crew.length > 0 && crew.length < before.length && shortOf(op, offer, crew);
  if (mayBeAChange && !isAsWritten(op))
    throw whether(
      `replace the WHOLE crew of ${before.length} with ${describeCrew(crew)}`,
      `roster ${offer.turn.code} ${rest}`,
    );

  const assignment = await record(op, offer, crew, travel);
  const what = crew.length > 0 ? `Roster of ${counted(named.length, "person", "people")}` : "Travel plans";
  const echo = changes.length > 0 ? `: ${describeCrew(crew)}` : "";
  return [`${what} recorded for ${describeOffer(offer)}${echo}.`, ...(await remarksOn(op, offer, assignment))].join(
    " ",
  );
}

async function record(
  op: Operation,
  offer: Offer,
  members: readonly Member[],
  travel: string,
): Promise<Assignment> {
  const { order, turn } = offer;
  const earlier = describeCrew((await readAssignment(op, turn)).roster);
  const assignment = await updateAssignment(op, turn, {
    ...(members.length > 0 && { roster: JSON.stringify(members) }),
    ...(travel && { travel }),
  });
  const crew = describeCrew(assignment.roster);
  const short = shortOf(op, offer, assignment.roster);
  if (members.length > 0) {
    await chronicle(op, offer, "roster", `Roster: ${crew}.${short && ` Short: ${short}.`}`);
    if (earlier && earlier !== crew) await dropApprovals(op, turn, isOfCrew);
    if (!short) await dropApprovals(op, turn, ({ subject }) => subject === "staffing");
    await awaitApprovals(op, turn, ["eligibility", ...(short ? (["staffing"] as const) : []), ...raisedBy(crew)]);
  }
  if (travel) {
    await chronicle(op, offer, "travel", `Travel: ${travel}`);
    await dropApprovals(op, turn, ({ subject, state }) => subject === "transport" && state === "denied");
    await awaitApprovals(op, turn, raisedBy(travel));
  }

  if (!isDispatcher(op.actor)) {
    const agency = agencyName(op, turn.unitId);
    await tellDispatch(op, {
      title: `Roster from ${agency}: ${describeOrder(order)}`,
      priority: "announcement",
      template: "roster-received",
      variables: {
        agency,
        order: describeOrder(order),
        resource: turn.resourceId,
        crew,
        short,
        travel: assignment.travel,
        approvals: await promptForApprovals(op, turn),
      },
    });
  }
  return assignment;
}

async function show(op: Operation, offer: Offer): Promise<string> {
  const assignment = await readAssignment(op, offer.turn);
  return [
    `Crew for ${describeOffer(offer)}: ${describeCrew(assignment.roster) || "none yet"}`,
    ...(assignment.travel ? [`Travel: ${assignment.travel}`] : []),
    ...(await remarksOn(op, offer, assignment)),
  ].join("\n");
}

async function remarksOn(op: Operation, offer: Offer, assignment: Assignment): Promise<string[]> {
  const { roster, travel, stage } = assignment;
  const { code } = offer.turn;
  const short = shortOf(op, offer, roster);
  const vacancies = roster.filter(isVacancy);
  const unread = roster.filter((member) => isUnqualified(member) && !isVacancy(member)).map(({ name }) => name);
  const approvals = await (isDispatcher(op.actor) ? promptForApprovals : cautionOfApprovals)(op, offer.turn);
  return [
    roster.length === 0 && `The crew is still due: ROSTER ${code} name ENGB; name FFT2; ...`,
    short && `SHORT: ${short}.`,
    vacancies.length > 0 && `Not counted, as nobody is named for certain: ${describeCrew(vacancies)}.`,
    short && unread.length > 0 && `No qualification was read for ${unread.join(", ")}.`,
    !travel && stage === "accepted" && `Now send ROSTER ${code} TRAVEL and your plans.`,
    travel &&
      roster.length > 0 &&
      stage === "accepted" &&
      (!approvals || isDispatcher(op.actor)) &&
      `When you leave with the filled order, send ASSIGNMENT ${code} DEPARTED.`,
    approvals,
  ].flatMap((remark) => (remark ? [remark] : []));
}

/** An order that gives no type, or a choice of them, is staffed for the resource that fills it. */
function minimumOf(op: Operation, { order, turn }: Offer): Minimum | undefined {
  const resource = op.center.config.resources.find(({ id }) => id === turn.resourceId);
  return minimumFor(rotationOf(op.center), order.kind, resource?.type ?? order.type ?? "");
}

function shortOf(op: Operation, offer: Offer, roster: readonly Member[]): string {
  const minimum = minimumOf(op, offer);
  return minimum && roster.length > 0 ? shortfall(rotationOf(op.center), minimum, roster).join(", ") : "";
}
