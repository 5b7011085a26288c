import { isDispatcher } from "../center/actors.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { toGsm } from "../kernel/wording/gsm.ts";
import { oneLine, shorten } from "../kernel/wording/plain.ts";
import { isDecisive } from "../paging/questions/answers.ts";
import type { Asked } from "../paging/questions/open.ts";
import { noteReply, pressingQuestion } from "../paging/questions/open.ts";
import type { Question } from "../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../paging/questions/question.ts";
import type { Stance } from "../paging/tables.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    /** They were asked what their words meant, and this command is what they chose. */
    readonly hasConfirmed?: boolean;
  }
}

/** One thing that a digit may choose. With no commands, it leaves the words to dispatch. */
export interface Reading {
  readonly label: string;
  readonly commands: readonly string[];
  /** Only its spelling has been put right, so the rest is still to be read. */
  readonly isRespelt?: boolean;
  /** It statuses a resource. */
  readonly isStatus?: boolean;
  /** The page that it answers, and that page's title. */
  readonly pageId?: string;
  readonly title?: string;
}

/** A question about what someone's words meant, which fits one segment and which a digit answers. */
export interface Clarification {
  readonly question: string;
  readonly readings: readonly Reading[];
  /** YES and NO will do for 1 and 2. */
  readonly isYesOrNo: boolean;
  /** It may be a fire, so it comes before any other question, and dispatch is called about it at once. */
  readonly isUrgent?: boolean;
}

/** The words may have been meant for a person rather than for Toneout, so the dispatchers get them too. */
export class NotUnderstood extends Refusal {
  constructor(message: string) {
    super("invalid", message);
  }
}

/** The words were not fully read. Nothing is done until their writer, or dispatch, says what they meant. */
export class Unsure extends NotUnderstood {
  readonly clarification: Clarification;

  constructor(clarification: Clarification) {
    super(clarification.question);
    this.clarification = clarification;
  }
}

/** What a question may take of a segment, to leave room for saying that dispatch has the words. */
export const QUESTION_LIMIT = 140;
const MOST_CHOICES = 3;

/** A documented command from a program or a control is taken as written, and so is one that has been confirmed. */
export function isAsWritten({ actor }: Operation): boolean {
  return (
    actor.via === "api" || actor.via === "console" || actor.hasUsedForm === true || actor.hasConfirmed === true
  );
}

/** Asks whether a command is what was meant. `what` completes "Reply 1 to". */
export function whether(
  what: string,
  command: string,
  marks: Pick<Reading, "isRespelt" | "isStatus"> = {},
): Unsure {
  const around = (words: string): string => `Nothing is done yet. Reply 1 to ${words}, or 2 not to.`;
  const label = plainly(what, QUESTION_LIMIT - around("").length);
  const readings = [
    { label, commands: [command], ...marks },
    { label: "Do nothing", commands: [] },
  ];
  return new Unsure({ question: around(label), readings, isYesOrNo: true });
}

/** Asks a page's own question again. Whichever answer is chosen, `note` goes with it. */
export function yesOrNo(asked: Asked, note: string, opening = ""): Clarification {
  const { page, question, stance } = asked;
  const state = isDecisive(stance) ? "is unchanged" : "is NOT answered yet";
  const rest = `${state}. ${howToAnswer(question)}`;
  return {
    question: opening
      ? `${opening} Page ${page.code} ${rest}`
      : `${briefly(String(page.code), page.title, QUESTION_LIMIT - rest.length - 1)} ${rest}`,
    readings: (["yes", "no"] as const).map((side) => readingFor(asked, side, note)),
    isYesOrNo: true,
  };
}

function howToAnswer({ yes, no }: Question): string {
  return `Reply 1 for ${yes.label}, or 2 for ${no.label}.`;
}

/** Asks which of several things was meant. Each says what it would record, since a digit is here no yes or no. */
export function which(among: readonly Reading[]): Unsure {
  const latest = among.slice(-MOST_CHOICES);
  const around = (labels: readonly string[]): string =>
    `Which? Nothing is recorded yet. Reply ${labels.map((label, index) => `${index + 1} for ${label}`).join(", ")}.`;
  const room = Math.floor((QUESTION_LIMIT - around(latest.map(() => "")).length) / latest.length);
  const readings = latest.map((reading) => {
    const command = reading.commands[0]?.split(";", 1)[0]?.toUpperCase() ?? "";
    return {
      ...reading,
      label: reading.title ? briefly(command, reading.title, room) : plainly(reading.label, room),
    };
  });
  return new Unsure({ question: around(readings.map(({ label }) => label)), readings, isYesOrNo: false });
}

export function readingFor({ page, question, person, forAnother }: Asked, stance: Stance, note: string): Reading {
  const { label, command } = isDecisive(stance) ? question[stance] : ACKNOWLEDGEMENT.yes;
  const commands = [`${command} ${page.code}${forAnother ? ` for ${person.id}` : ""}${note && `; ${note}`}`];
  return { label, commands, pageId: page.id, title: page.title };
}

/** "1042 (Panorama Peak)": the end of a title says most. */
function briefly(name: string, title: string, limit: number): string {
  const room = limit - `${name} ()`.length;
  const endings = [title, ...[...title.matchAll(/[:,] /g)].map(({ index }) => title.slice(index + 2))];
  const ending = endings.find(({ length }) => length <= room) ?? endings.at(-1) ?? "";
  return room > "...".length ? `${name} (${plainly(ending, room)})` : name;
}

/** In characters that cost one place each, and that keep a segment at its full length. */
export function plainly(words: string, limit: number): string {
  return shorten(oneLine(toGsm(words).replace(/[^\n -Z_a-zñÑ]/gu, "")), limit);
}

export const NOT_UNDERSTOOD = "Toneout did not understand that. Send COMMANDS for what it does.";

/** For someone who has sent something else, and may think that they have answered their page. */
export async function remindOfOpenPage(op: Operation, text: string): Promise<string | undefined> {
  const asked = isDispatcher(op.actor) ? undefined : await pressingQuestion(op);
  if (!asked) return undefined;
  await noteReply(op, text);
  return `Page ${asked.page.code} is NOT answered yet. ${howToAnswer(asked.question)}`;
}
