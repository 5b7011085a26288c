import type { Person } from "../center/people.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import type { Recipient } from "./recipients.ts";
import type { Answer, Delivery, Page, Verdict } from "./tables.ts";

/** Deliveries of one page have failed for good. */
export const deliveriesFailed = new Hook<{ readonly page: Page; readonly failed: readonly Delivery[] }>();

export interface Answered {
  readonly page: Page;
  readonly answer: Answer;
  /** They had already said the same, and have only added a note. */
  readonly again: boolean;
  /** Its sender gets a tally of such answers, so they are not passed on one by one. */
  readonly isTallied: boolean;
}

/** Someone has acknowledged a page or said that they are unable, perhaps changing an earlier answer. */
export const pageAnswered = new Hook<Answered>();

export interface Answering {
  /** The person's page with the code that they gave or, if they gave none, all that are open to them. */
  readonly pages: readonly Page[];
  readonly verdict: Verdict | "unclear";
  readonly note: string;
}

/** An `ack` or `unable` is about to be recorded. A procedure whose pages need another answer refuses it here. */
export const pageAnswering = new Hook<Answering>();

export interface GivenAnswer extends Omit<Answering, "pages"> {
  readonly page: Page;
  readonly person: Person;
  /** Set by a listener that has taken the answer itself. It is all that the person is told. */
  reply?: string;
}

/** It is now known which page an answer is to. A procedure that keeps its own count of answers takes it here. */
export const answerGiven = new Hook<GivenAnswer>();

export interface Withdrawal extends Pick<GivenAnswer, "person" | "note" | "reply"> {
  /** The recent pages that they have acknowledged. */
  readonly acknowledged: readonly Page[];
}

/** Someone with no page open has said that they cannot come. A procedure that was counting on them takes it here. */
export const withdrawing = new Hook<Withdrawal>();

/** A correction has been sent. Listeners may add lines for its sender to `notes`. */
export const pageCorrected = new Hook<{
  readonly page: Page;
  readonly correction: Page;
  readonly text: string;
  readonly notes: string[];
}>();

export interface StandingDown {
  readonly page: Page;
  readonly reason: string;
  /** Who is to be told. A listener adds to this and to `notes`, in place of sending a second message. */
  readonly to: Recipient[];
  /** Lines for them, and for whoever stood the page down. */
  readonly notes: string[];
}

/** A page is about to be stood down. A procedure that has its own way to call a page off refuses it here. */
export const pageStandingDown = new Hook<StandingDown>();

export interface AskedAbout {
  readonly page: Page;
  /** Set by a procedure whose pages are not acknowledged. It is shown in place of the acknowledgements. */
  answers?: string;
}

/** Someone has asked who has answered a page. */
export const pageAskedAbout = new Hook<AskedAbout>();

/** History from before `cutoff` is about to be deleted. A listener adds to `kept` the pages whose story is not over. */
export const pruning = new Hook<{ readonly cutoff: Date; readonly kept: string[] }>();
