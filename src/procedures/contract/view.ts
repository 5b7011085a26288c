import type { Center } from "../../center/center.ts";
import type { Command } from "../../conversation/command.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

export interface ViewRequest {
  readonly query: unknown;
  readonly commands: readonly Command[];
  readonly isSandbox: boolean;
}

/** What one part of the console shows. It only reads, and only what its actor may see. It is no public interface. */
export interface View<Data = unknown> {
  may(actor: Actor, center: Center): boolean;
  read(op: Operation, request: ViewRequest): Promise<Data>;
}
