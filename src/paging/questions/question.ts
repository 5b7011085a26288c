import type { Person } from "../../center/people.ts";
import type { Operation, Setup } from "../../kernel/operations/operation.ts";
import type { Choice } from "../channel.ts";
import type { Recipient } from "../recipients.ts";
import type { Page, Stance } from "../tables.ts";

declare module "../../kernel/operations/operation.ts" {
  interface Setup {
    readonly questions: readonly Question[];
  }
}

/** The headings of the vocabulary that can be a yes or a no. */
export type Saying =
  | ("ack" | "yes" | "coming" | "en-route" | "on-scene" | "accept" | "available" | "confirmed" | "contact")
  | ("no" | "unable" | "reason" | "off-duty" | "on-duty" | "out-of-service" | "fault")
  | ("adding" | "not-adding" | "all-back" | "no-contact");

export interface Option {
  /** On its button, and on a call. */
  readonly label: string;
  /** The command that gives it, before the page's code. */
  readonly command: string;
  readonly means: readonly Saying[];
}

/** An answer on its way to being recorded. */
export interface Given {
  readonly page: Page;
  /** Whose it is. A dispatcher may be entering it. */
  readonly person: Pick<Person, "id" | "name">;
  readonly stance: Stance;
  readonly note: string;
  readonly arrivesAt?: Date | undefined;
  /** One that they have named. */
  readonly resourceId?: string | undefined;
  /** The words that gave it. */
  readonly sayings?: readonly Saying[];
}

/** What one kind of page asks, and what becomes of the answers. A procedure lists its own under `questions`. */
export interface Question {
  /** That of its pages. Stored, so never renamed. */
  readonly kind: string;
  readonly yes: Option;
  readonly no: Option;
  /** A yes commits a person or an engine, so it must be beyond doubt. Its answers are tallied, and not passed on one by one. */
  readonly commits?: boolean;
  /** A no gives something up, where to most pages it only has more help sent. */
  readonly forfeits?: boolean;
  /** The page is news for most who get it, so whatever they say acknowledges it. */
  readonly isNews?: boolean;
  /** How long it can be answered without its code, if not for two hours. */
  readonly openForMs?: number;
  /** Pages that the actor may answer by its own commands, whether or not they were sent them, and for whom. */
  find?(op: Operation, codes: readonly number[]): Promise<Pick<Given, "page" | "person">[]>;
  /** What a page may be called besides its code. */
  namesOf?(op: Operation, page: Page): Promise<string[]>;
  /** Records an answer, does what follows from it, and words the reply.  */
  take?(op: Operation, given: Given): Promise<string>;
  /** Those whose answer it lacks, where it is not settled by its duty officers' yes, or by anyone's. */
  awaits?(op: Operation, page: Page): Promise<Recipient[]>;
  /** Its page has been sent again, or called through. */
  chased?(op: Operation, page: Page, how: "reminded" | "called"): Promise<void>;
  /** Time is up, and it is not settled. Without this, the page goes to the backups and dispatch is alerted. */
  overdue?(op: Operation, page: Page): Promise<void>;
}

/** What a page asks unless its kind asks something else: has it reached someone who will see to it? */
export const ACKNOWLEDGEMENT: Question = {
  kind: "",
  yes: {
    label: "Acknowledge",
    command: "ack",
    means: ["ack", "yes", "coming", "en-route", "on-scene", "accept", "available", "confirmed"],
  },
  no: {
    label: "Unable to respond",
    command: "unable",
    means: ["no", "unable", "reason", "off-duty", "out-of-service"],
  },
};

export function questionOf({ questions }: Setup, { kind }: Pick<Page, "kind">): Question {
  return questions.find((question) => question.kind === kind) ?? ACKNOWLEDGEMENT;
}

/** Yes comes first, so that 1 is yes and 2 is no, on a call or by text. */
export function choicesOf({ yes, no }: Question): (code: number) => Choice[] {
  return (code) => [yes, no].map(({ label, command }) => ({ label, command: `${command} ${code}` }));
}
