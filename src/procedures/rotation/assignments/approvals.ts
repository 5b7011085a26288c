import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { type Approval, SUBJECTS, type Subject, type Turn } from "../tables.ts";

/** What each is called, and the words that raise it. */
export const ABOUT: Record<Subject, { readonly name: string; readonly words: string }> = {
  eligibility: {
    name: "CRRF and IQS eligibility",
    words: "eligibility|(?:crrf|iqc?s)(?:(?: and | ?[/&,] ?| )(?:crrf|iqc?s))?(?: eligibility)?",
  },
  staffing: { name: "short staffing", words: "(?:short[ -])?staffing|short[ -](?:crew|staffed|handed|roster)" },
  "out-of-zone": {
    name: "crew from outside the zone",
    words: "(?:out[ -]of|outside(?: of)?)[ -](?:the )?zone(?: (?:engb|engine boss|crew|staffing))?",
  },
  transport: {
    name: "engine transport",
    words: "(?:engine )?(?:transport(?:ation|ed|ing)?|low[ -]?boy|flat[ -]?bed|haul(?:ed|ing)?|trailer(?:ed|ing)?)",
  },
};

export async function approvalsOf(op: Operation, { id }: Turn): Promise<Approval[]> {
  const rows = await op.db.selectFrom("approvals").selectAll().where("turnId", "=", id).execute();
  return SUBJECTS.flatMap((subject) => rows.filter((row) => row.subject === subject));
}

export async function setApproval(
  op: Operation,
  turn: Turn,
  subject: Subject,
  state: Approval["state"],
): Promise<void> {
  await op.db
    .insertInto("approvals")
    .values({ turnId: turn.id, subject, state })
    .onConflict((conflict) => conflict.columns(["turnId", "subject"]).doUpdateSet({ state }))
    .execute();
}

/** Awaits a decision on each, unless one has been made. */
export async function awaitApprovals(op: Operation, turn: Turn, subjects: readonly Subject[]): Promise<void> {
  const known = (await approvalsOf(op, turn)).map(({ subject }) => subject);
  for (const subject of subjects) if (!known.includes(subject)) await setApproval(op, turn, subject, "awaited");
}

export async function dropApprovals(
  op: Operation,
  turn: Turn,
  isVoid: (approval: Approval) => boolean,
): Promise<void> {
  for (const { turnId, subject } of (await approvalsOf(op, turn)).filter(isVoid))
    await op.db
      .deleteFrom("approvals")
      .where((row) => row.and({ turnId, subject }))
      .execute();
}

/** What was decided of one crew says nothing of another. */
export function isOfCrew({ subject, state }: Approval): boolean {
  return subject !== "transport" && state !== "awaited";
}

/** Those that an agency's own words raise. "No lowboy needed" raises none. */
export function raisedBy(words: string): Subject[] {
  const clauses = words.split(/[.,;]/).filter((clause) => !termsOf(clause).some((term) => means(term, "negation")));
  return (["out-of-zone", "transport"] as const).filter((subject) =>
    clauses.some((clause) => new RegExp(String.raw`\b(?:${ABOUT[subject].words})\b`, "i").test(clause)),
  );
}

/** For dispatch: what is denied, and what is still to be recorded and how. Empty if all is approved. */
export async function promptForApprovals(op: Operation, turn: Turn): Promise<string> {
  const approvals = await approvalsOf(op, turn);
  const awaited = approvals.filter(({ state }) => state === "awaited");
  const words = awaited.map(({ subject }) => subject.toUpperCase()).join(" ");
  const prompt = `To approve: ${namesOf(awaited)}. Send ASSIGNMENT ${turn.code} ${words} APPROVED or DENIED.`;
  return [describeDenied(approvals), awaited.length > 0 && prompt].filter(Boolean).join(" ");
}

/** For the agency. Eligibility is dispatch's own check of every crew, so it hears of that only if it fails. */
export async function cautionOfApprovals(op: Operation, turn: Turn): Promise<string> {
  const approvals = await approvalsOf(op, turn);
  const awaited = approvals.filter(({ state, subject }) => state === "awaited" && subject !== "eligibility");
  const caution = `Not approved yet: ${namesOf(awaited)}. Dispatch will tell you.`;
  return [describeDenied(approvals), awaited.length > 0 && caution].filter(Boolean).join(" ");
}

export function namesOf(approvals: readonly Pick<Approval, "subject">[]): string {
  return approvals.map(({ subject }) => ABOUT[subject].name).join(", ");
}

function describeDenied(approvals: readonly Approval[]): string {
  const denied = approvals.filter(({ state }) => state === "denied");
  return denied.length > 0 ? `DENIED: ${namesOf(denied)}.` : "";
}
