import type { Center } from "../../center/center.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

/** The data of each view, by name. A folder that has views adds them here, by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be merged into
export interface Views {}

/** What is always in view. A procedure adds its part in the same way. */
export interface Overview {
  /** More words for the command line to complete. Every procedure's are put together. */
  readonly otherNames: readonly string[];
}

/** What one part of the console shows. It only reads, and only what its actor may see. It is no public interface. */
export interface View<Data = unknown> {
  may(actor: Actor, center: Center): boolean;
  read(op: Operation, query: unknown): Promise<Data>;
}
