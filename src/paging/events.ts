import type { Person } from "../center/people.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import type { Recipient } from "./recipients.ts";
import type { Answer, Delivery, Page } from "./tables.ts";

/** Deliveries of one page have failed for good. */
export const deliveriesFailed = new Hook<{ readonly page: Page; readonly failed: readonly Delivery[] }>();

/** The first attempt at each of these has not gone, or may not have. They are being tried again. */
export const deliveriesHeldUp = new Hook<{ readonly page: Page; readonly heldUp: readonly Delivery[] }>();

/** These texts have been handed over, and will be slow to reach the phone. */
export const textsSlowed = new Hook<{ readonly page: Page; readonly slowed: readonly Delivery[] }>();

/** A page that takes an answer has been stored. */
export const pageSent = new Hook<Page>();

/** A page now waits for `to`, who has taken over from `from` as a duty officer. */
export const pageHandedOver = new Hook<{
  readonly page: Page;
  readonly from: Pick<Person, "id" | "name">;
  readonly to: Person;
}>();

export interface Answered {
  readonly page: Page;
  readonly answer: Answer;
  /** They had already said the same, and have only added a note. */
  readonly again: boolean;
}

/** Someone has acknowledged a page or said that they are unable, perhaps changing an earlier answer. */
export const pageAnswered = new Hook<Answered>();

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
  /** Set by a procedure that counts the answers. It is shown above them. */
  tally?: string;
}

/** Someone has asked who has answered a page. */
export const pageAskedAbout = new Hook<AskedAbout>();

/** History from before `cutoff` is about to be deleted. A listener adds to `kept` the pages whose story is not over. */
export const pruning = new Hook<{ readonly cutoff: Date; readonly kept: string[] }>();
