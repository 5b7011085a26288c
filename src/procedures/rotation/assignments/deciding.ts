import { isDispatcher } from "../../../center/actors.ts";
import { MayBeRemark, requireSoNow } from "../../../conversation/remarks.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, tellAgencies } from "../agencies.ts";
import { describeOffer } from "../finding.ts";
import { chronicle, type Offer } from "../records.ts";
import { type Decision, SUBJECTS, type Subject } from "../tables.ts";
import { describeOrder, withNote } from "../wording.ts";
import { ABOUT, approvalsOf, namesOf, promptForApprovals, setApproval } from "./approvals.ts";
import { readAssignment } from "./records.ts";

const SUBJECT = `(?:${SUBJECTS.map((subject) => ABOUT[subject].words).join("|")})`;
const SEVERAL = `${SUBJECT}(?:(?:,? and |, ?| )${SUBJECT})*`;
const YES = "approved?|authori[sz]ed?|confirm(?:ed)?|verified|ok|okay";
const NO = "den(?:y|ied)|refused?|not (?:approved|authori[sz]ed|ok)";
const DECISIONS = [
  `(?<about>${SEVERAL})(?: is| are)?[ :]+(?:(?<no>${NO})|${YES})`,
  `(?:(?<no>${NO})|${YES}) (?:the )?(?<about>${SEVERAL})`,
].map((pattern) => new RegExp(String.raw`^${pattern}\b[\s,;:.!-]*(?<note>.*)`, "i"));

export function subjectsIn(words: string): Subject[] {
  // "Out-of-zone staffing" is one subject, and not short staffing too.
  const phrases = words.match(new RegExp(String.raw`\b${SUBJECT}\b`, "gi")) ?? [];
  return SUBJECTS.filter((subject) =>
    phrases.some((phrase) => new RegExp(`^(?:${ABOUT[subject].words})$`, "i").test(phrase)),
  );
}

/** Takes words about something that needs approval: a decision from a dispatcher, and a request from anyone else. */
export async function takeApproval(op: Operation, offer: Offer, words: string): Promise<string> {
  const { turn } = offer;
  if (turn.state === "completed")
    throw new Refusal("conflict", `Nothing changed: ${describeOffer(offer)} is over.`);
  if (!isDispatcher(op.actor)) return request(op, offer, words);

  const { about = "", no, note = "" } = DECISIONS.map((pattern) => pattern.exec(words)).find(Boolean)?.groups ?? {};
  // "Transport approved, staffing denied" must not pass for one decision and a note.
  if (!about || subjectsIn(note).some((subject) => !subjectsIn(about).includes(subject))) {
    const usage = `ASSIGNMENT ${turn.code} ${subjectsIn(words)[0]?.toUpperCase()} APPROVED or DENIED, and any note`;
    throw new Refusal("invalid", `Nothing changed. Send one decision at a time: ${usage}.`);
  }
  const decision = no ? "denied" : "approved";
  const what = `record ${about} as ${decision.toUpperCase()}`;
  requireSoNow(op, note, what, "negation");
  if (words.includes("?") && !op.actor.hasConfirmed) throw new MayBeRemark(what);
  return decide(op, offer, subjectsIn(about), decision, note);
}

async function decide(
  op: Operation,
  offer: Offer,
  subjects: readonly Subject[],
  decision: Decision,
  note: string,
): Promise<string> {
  const { order, turn } = offer;
  const wasDenied = (await approvalsOf(op, turn)).some(
    ({ subject, state }) => state === "denied" && subjects.includes(subject),
  );
  for (const subject of subjects) await setApproval(op, turn, subject, decision);
  const about = namesOf(subjects.map((subject) => ({ subject })));
  const said = withNote(`${decision === "approved" ? "Approved" : "Denied"}, ${about}`, note);
  await chronicle(op, offer, decision, said);

  const isDenied = decision === "denied";
  const hasLeft = (await readAssignment(op, turn)).stage !== "accepted";
  const isNews = isDenied || wasDenied || subjects.some((subject) => subject !== "eligibility");
  if (isNews)
    await tellAgencies(op, [turn.unitId], {
      title: `${describeOrder(order)}: ${about} ${decision}`,
      priority: "announcement",
      template: "approval-decided",
      variables: { order: describeOrder(order), about, isDenied, hasLeft, note },
    });
  return [
    `Recorded as ${decision} for ${describeOffer(offer)}: ${about}.`,
    isNews && `${agencyName(op, turn.unitId)} is told.`,
    isDenied ? !hasLeft && `To offer the order on: ORDER ${order.code} NEXT` : await promptForApprovals(op, turn),
  ]
    .filter(Boolean)
    .join(" ");
}

async function request(op: Operation, offer: Offer, words: string): Promise<string> {
  const { order, turn } = offer;
  const agency = agencyName(op, turn.unitId);
  const approved = (await approvalsOf(op, turn)).filter(({ state }) => state === "approved");
  for (const subject of subjectsIn(words))
    if (!approved.some((approval) => approval.subject === subject)) await setApproval(op, turn, subject, "awaited");
  await chronicle(op, offer, "requested", `${agency} asks dispatch to record: ${words}`);
  await tellDispatch(op, {
    title: `${agency} asks: ${words}`,
    priority: "announcement",
    template: "approval-request",
    variables: {
      agency,
      name: op.actor.name,
      order: describeOrder(order),
      words,
      approvals: await promptForApprovals(op, turn),
    },
  });
  return "Passed to dispatch, which records the decision and tells you. Nothing has changed yet.";
}
