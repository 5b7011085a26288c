import type { Center } from "../../center/center.ts";
import type { Control } from "../../conversation/form.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

/** The data of each view, by name. A folder that has views adds them here, by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be merged into
export interface Views {}

/** What is always in view. A procedure adds its part in the same way. */
export interface Overview {
  /** More words for the command line to complete. Every procedure's are put together. */
  readonly otherNames: readonly string[];
  /** Every procedure's are put together, the most pressing first. */
  readonly needs: readonly Need[];
  /** Every procedure's are put together. */
  readonly alerts: readonly Alert[];
}

/** Something that waits for a person at the desk. It goes when its cause does. */
export interface Need {
  /** The same for as long as it stands. */
  readonly key: string;
  /** Someone must act now. All else is to be watched, or can wait its turn. */
  readonly isUrgent: boolean;
  /** Someone may be hurt, so it comes before all else. */
  readonly isAlarm?: boolean;
  /** A word or two: "No answer". */
  readonly label: string;
  readonly title: string;
  /** It may hold a number or someone's own words, and so is kept off the wall. */
  readonly detail?: string;
  readonly since?: Date | undefined;
  readonly dueAt?: Date | undefined;
  /** The view that has all of it: "pages/1042". */
  readonly view: string;
  readonly controls: readonly Control[];
}

/** A console sounds and shows each key once, when it first appears. */
export interface Alert extends Pick<Need, "key" | "isUrgent" | "label" | "title" | "view"> {}

/** What one part of the console shows. It only reads, and only what its actor may see. It is no public interface. */
export interface View<Data = unknown> {
  may(actor: Actor, center: Center): boolean;
  /** It is the same for every dispatcher, so one reading can serve all their consoles. */
  readonly isShared?: boolean;
  read(op: Operation, query: unknown): Promise<Data>;
}
