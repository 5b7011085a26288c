import { anyone } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Question } from "../../paging/questions/question.ts";
import type { Command } from "../command.ts";
import { NOT_UNDERSTOOD, NotUnderstood } from "../unsure.ts";
import { answer } from "./answer.ts";

/** The command for one answer. The reader takes the same words without it, so it is there to be listed and offered. */
export function answeringCommand(command: Pick<Command, "name" | "usage" | "summary"> & Partial<Command>): Command {
  return {
    takesNote: true,
    isAskedFor: true,
    may: anyone,
    run: (op, _words, text) => requireAnswer(op, text),
    ...command,
  };
}

export async function requireAnswer(op: Operation, text: string, only?: Question): Promise<string> {
  const reply = await answer(op, text, { only });
  if (reply === undefined) throw new NotUnderstood(NOT_UNDERSTOOD);
  return reply;
}
