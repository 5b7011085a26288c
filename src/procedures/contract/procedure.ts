import type { Center } from "../../center/center.ts";
import type { Config } from "../../center/config.ts";
import type { Problem } from "../../center/references.ts";
import type { Command } from "../../conversation/command.ts";
import type { Listener } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import type { Route } from "./route.ts";

/** All that a folder of rules adds to the gateway. It brings no sender and no timer of its own. */
export interface Procedure {
  /** A center that has not configured it does not see its commands. */
  isConfigured?(center: Center): boolean;
  /** Finds what is wrong between its sections of the configuration and the others, such as an unknown id. */
  check?(config: Config): Problem[];
  feeds?(center: Center): Feed[];
  readonly commands?: readonly Command[];
  readonly routes?: readonly Route[];
  readonly deadlines?: readonly Deadline[];
  readonly listeners?: readonly Listener[];
}

/** A machine that sends things in, by text from its numbers or by mail to its mailbox. It is never answered. */
export interface Feed {
  readonly id: string;
  readonly name: string;
  readonly numbers: readonly string[];
  readonly mailbox?: string;
  take(op: Operation, text: string): Promise<void>;
}
