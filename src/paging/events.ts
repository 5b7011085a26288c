import { Hook } from "../operations/hooks.ts";
import type { Answer, Delivery, Page } from "./tables.ts";

/** Deliveries of one page have failed for good. */
export const deliveriesFailed = new Hook<{ readonly page: Page; readonly failed: readonly Delivery[] }>();

export interface Answered {
  readonly page: Page;
  readonly answer: Answer;
  /** They had already said the same, and have only added a note. */
  readonly again: boolean;
}

/** Someone has acknowledged a page or said that they are unable, perhaps changing an earlier answer. */
export const pageAnswered = new Hook<Answered>();
