import { asPerson, isDispatcher } from "../center/actors.ts";
import type { Person } from "../center/people.ts";
import { after, HOUR } from "../kernel/clock.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { oneLine, shorten } from "../kernel/wording/plain.ts";
import { noteReply, openQuestions } from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import type { Outcome, Reply, Urgency } from "./tables.ts";
import { openMessages } from "./tables.ts";
import type { Clarification } from "./unsure.ts";

/** What is to become of a message. Every one gets exactly one. */
export interface Handling {
  readonly outcome: Outcome;
  /** Absent where none is due, or it is withheld. */
  readonly reply?: Reply | undefined;
  /** Set when dispatch is to hear of it. */
  readonly referral?: Referral;
  /** What the reply asks. */
  readonly clarification?: Clarification | undefined;
  readonly unknownPhrases?: readonly string[];
}

export interface Referral {
  readonly urgency: Urgency;
  /** What dispatch must know besides its words. */
  readonly why?: string | undefined;
  /**
   * At once, unless said. "last" adds that what follows from its writer will be gathered. "gathered" waits a
   * minute for others. "in-turn" is at once, unless it is one of a flood. "told" is done already.
   */
  readonly telling?: "last" | "gathered" | "in-turn" | "told";
  /** The page that has told them, where a feed has sent its own. */
  readonly pageId?: string;
}

const RAISED = "Your message was passed to dispatch as URGENT, and they are being called. Use the radio too.";
const ACTED_LIMIT = 120;

export interface Involvement {
  readonly person: Person;
  /** Set by a procedure that knows them to be out on something. */
  isInTheField: boolean;
}

/** Someone's words are about to be passed to dispatch, and how urgently depends on where they are. */
export const weighingWriter = new Hook<Involvement>();

interface PassingOn extends Partial<Referral> {
  /** What its writer is told first. */
  readonly refusal?: string;
  /** The reply must fit one segment. */
  readonly isAQuestion?: boolean;
}

/** For words that Toneout will not act on. They are at least as urgent as `urgency` says. */
export async function passOn(
  op: Operation,
  text: string,
  { refusal = "", isAQuestion, ...referral }: PassingOn,
): Promise<Handling> {
  await noteReply(op, text);
  const urgency = await urgencyOf(op, text, referral.urgency);
  const passed = isAQuestion
    ? `Passed to dispatch${urgency === "alarm" ? " as URGENT" : ""}.`
    : "Your message was passed to dispatch.";
  const lines = urgency === "alarm" && (!isAQuestion || soundsAlarm(text)) ? [RAISED, refusal] : [refusal, passed];
  return {
    outcome: "passed-on",
    reply: { ok: false, text: lines.join(" ").trim() },
    referral: { ...referral, urgency },
  };
}

/** For a call for help in a message that has been dealt with as something else. */
export function raiseAnyway(handling: Handling): Handling {
  const { reply, referral } = handling;
  if (referral?.urgency === "alarm") return handling;
  const why = reply?.ok ? `Toneout acted on it too: ${shorten(oneLine(reply.text), ACTED_LIMIT)}` : referral?.why;
  const text = `${RAISED}\n${reply?.text ?? ""}`.trim();
  return { outcome: "passed-on", reply: { ok: reply?.ok ?? false, text }, referral: { urgency: "alarm", why } };
}

async function urgencyOf(op: Operation, text: string, atLeast: Urgency = "routine"): Promise<Urgency> {
  if (soundsAlarm(text) && !(await isAnsweringAnAlarm(op))) return "alarm";
  return atLeast === "routine" && (await isInTheField(op)) ? "chased" : atLeast;
}

/** "On it, calling a medic", from a dispatcher who is being paged with a mayday, is no second one. */
async function isAnsweringAnAlarm(op: Operation): Promise<boolean> {
  if (!op.actor.person || !isDispatcher(op.actor)) return false;
  const another = await openMessages(op)
    .where("urgency", "=", "alarm")
    .where("sender", "<>", op.actor.id)
    .where("takenAt", ">", after(op.now, -HOUR))
    .executeTakeFirst();
  return another !== undefined;
}

/** Whether the writer has an urgent page open, or is out on something. A dispatcher gets every page, and is not. */
export async function isInTheField(op: Operation): Promise<boolean> {
  const { person } = op.actor;
  if (!person || isDispatcher(op.actor)) return false;
  const anyPage = { ...op, actor: asPerson(person, op.actor.via) };
  if ((await openQuestions(anyPage)).some(({ page }) => page.priority === "urgent")) return true;
  return isOnAnIncident(op);
}

export async function isOnAnIncident(op: Operation): Promise<boolean> {
  const { person } = op.actor;
  if (!person) return false;
  const involvement = { person, isInTheField: false };
  await weighingWriter.run(op, involvement);
  return involvement.isInTheField;
}

/** Why a text runs nothing: for its writer, and for dispatch. */
export interface Hindrance extends Partial<Referral> {
  readonly refusal: string;
  readonly why: string;
}
