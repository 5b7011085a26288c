import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { counted, hasWords } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, maySpeakForAgency } from "../agencies.ts";
import { readAssignment, updateAssignment } from "../assignments/records.ts";
import { type Minimum, rotationOf } from "../config.ts";
import { describeOffer, takeAccepted } from "../finding.ts";
import { chronicle, type Offer } from "../records.ts";
import type { Assignment, Member } from "../tables.ts";
import { describeOrder } from "../wording.ts";
import { isUnqualified, type RosterReading, readRoster } from "./reading.ts";
import { knownQualifications, minimumFor, shortfall } from "./rule.ts";

const USAGE = "roster CODE name ENGB; name FFT2; name FFT2; travel PLANS";

export const rosterCommand: Command = {
  name: "roster",
  isAskedFor: true,
  usage: USAGE,
  summary: "Send the crew and travel plans for an order that you accepted. A new roster replaces the last",
  may: maySpeakForAgency,
  run: takeRoster,
};

export async function takeRoster(op: Operation, words: string): Promise<string> {
  const { offer, rest } = await takeAccepted(op, words);
  if (!hasWords(rest)) return show(op, offer);
  if (offer.turn.state === "completed")
    throw new Refusal("conflict", `Nothing was recorded: ${describeOffer(offer)} is over.`);

  const reading = readRoster(rest, knownQualifications(rotationOf(op.center)));
  // "Roster coming in ten minutes" must not pass for a crew of one, and stop the clock.
  const isRemark = reading.members.length === 1 && reading.members.every(isUnqualified) && minimumOf(op, offer);
  if (isRemark || (reading.members.length === 0 && !reading.travel))
    throw new NotUnderstood(`Nothing was recorded: give each person's qualification. Send: ${USAGE}`);
  return record(op, offer, reading);
}

async function record(op: Operation, offer: Offer, { members, travel }: RosterReading): Promise<string> {
  const { order, turn } = offer;
  const assignment = await updateAssignment(op, turn, {
    ...(members.length > 0 && { roster: JSON.stringify(members) }),
    ...(travel && { travel }),
  });
  const crew = assignment.roster.map(describeMember).join("; ");
  const short = shortOf(op, offer, assignment);
  if (members.length > 0) await chronicle(op, offer, "roster", `Roster: ${crew}.${short && ` Short: ${short}.`}`);
  if (travel) await chronicle(op, offer, "travel", `Travel: ${travel}`);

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
      },
    });
  }
  const what = members.length > 0 ? `Roster of ${counted(members.length, "person", "people")}` : "Travel plans";
  return [`${what} recorded for ${describeOffer(offer)}.`, ...remarksOn(op, offer, assignment)].join(" ");
}

async function show(op: Operation, offer: Offer): Promise<string> {
  const assignment = await readAssignment(op, offer.turn);
  return [
    `Crew for ${describeOffer(offer)}: ${assignment.roster.map(describeMember).join("; ") || "none yet"}`,
    ...(assignment.travel ? [`Travel: ${assignment.travel}`] : []),
    ...remarksOn(op, offer, assignment),
  ].join("\n");
}

function remarksOn(op: Operation, offer: Offer, assignment: Assignment): string[] {
  const { roster, travel, stage } = assignment;
  const { code } = offer.turn;
  const short = shortOf(op, offer, assignment);
  const unread = roster.filter(isUnqualified).map(({ name }) => name);
  return [
    roster.length === 0 && `The crew is still due: ROSTER ${code} name ENGB; name FFT2; ...`,
    short && `SHORT: ${short}.`,
    short && unread.length > 0 && `No qualification was read for ${unread.join(", ")}.`,
    !travel && stage === "accepted" && `Now send ROSTER ${code} TRAVEL and your plans.`,
    travel &&
      roster.length > 0 &&
      stage === "accepted" &&
      `When you leave with the filled order, send ASSIGNMENT ${code} DEPARTED.`,
  ].flatMap((remark) => (remark ? [remark] : []));
}

/** An order that gives no type is staffed for the resource that fills it. */
function minimumOf(op: Operation, { order, turn }: Offer): Minimum | undefined {
  const resource = op.center.config.resources.find(({ id }) => id === turn.resourceId);
  return minimumFor(rotationOf(op.center), order.kind, order.type ?? resource?.type ?? "");
}

function shortOf(op: Operation, offer: Offer, { roster }: Assignment): string {
  const minimum = minimumOf(op, offer);
  return minimum && roster.length > 0 ? shortfall(rotationOf(op.center), minimum, roster).join(", ") : "";
}

function describeMember({ name, qualifications, traineeAs }: Member): string {
  return [name || "(no name)", ...qualifications, ...traineeAs.map((position) => `${position}(T)`)].join(" ");
}
