import type { Saying } from "../../paging/questions/question.ts";

/** What a center may add its own words for. Each is a heading in `words/`. */
export const TEACHABLE = [
  /** "I have it", which commits nobody. */
  "ack",
  "yes",
  "no",
  "coming",
  "accept",
  "available",
  "unable",
  /** Why someone cannot come. It is a no by itself. */
  "reason",
  /** That radio contact has been made. */
  "contact",
  "dispatched",
  "en-route",
  "on-scene",
  "returning",
  "in-quarters",
  "in-service",
  "out-of-service",
  "place",
  /** What may be added to a yes, and takes nothing from it. */
  "remark",
  "courtesy",
  "signature",
] as const;

export type Meaning =
  | (typeof TEACHABLE)[number]
  | Saying
  /** It goes with a no, and is none by itself. */
  | "regret"
  /** Wherever the page is sending people: "the fire", "station 2". */
  | "destination"
  /** A phrase that would pass for an answer if its words were read one by one. */
  | "other"
  | (
      | "thanks"
      | "need"
      | "retraction"
      | "filler"
      | "show"
      | "every"
      | "verb"
      | "to"
      | "from"
      | "article"
      | "pronoun"
    )
  | ("negation" | "later" | "until" | "condition" | "over" | "question")
  /** The conditions that can be nothing else. */
  | "proviso"
  /** A search is not over. */
  | "ongoing"
  /** Someone did not pick up. */
  | "unreached"
  /** What it speaks of is not yet decided, or done. */
  | "unsettled"
  /** What it follows is still to come: "red flag expected". */
  | "foreseen"
  | "called-off"
  // Quantities.
  | ("number" | "code" | "arrival" | "departure" | "size")
  // The center's own names. A subject names something that the writer has been asked.
  | ("resource" | "subject" | "incident" | "weather-zone" | "mode" | "level" | "step");

/** What a phrase means, and what it stands for if it is a name. */
export interface Entry {
  readonly meanings: readonly Meaning[];
  /** Such as a resource's id. */
  readonly ids?: Readonly<Partial<Record<Meaning, string>>>;
}

/** They add nothing to what stands beside them. */
export const IDLE: readonly Meaning[] = ["thanks", "courtesy", "filler", "signature"];

/** They make what stands beside them less than true now. */
export const QUALIFYING: readonly Meaning[] = ["later", "until", "condition"];
