import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import { takeIn } from "../../conversation/intake.ts";
import { runCommand, wordsOf } from "../../conversation/run.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { latestLogId } from "../../kernel/operations/log.ts";
import type { Procedure } from "../../procedures/contract/procedure.ts";
import { commandsOf } from "../../procedures/contract/procedure.ts";
import type { Route } from "../../procedures/contract/route.ts";
import { route } from "../../procedures/contract/route.ts";
import { crossings } from "./crossings.ts";

const body = z.object({
  request: z.union([
    z.object({ text: typedText() }),
    z.object({ form: typedText(100), values: z.record(z.string(), typedText()) }),
  ]),
  /** The latest line of the log when its maker decided on it. */
  seen: z.int().optional(),
  /** A control waits for a second word if it crosses someone else's action. What is typed is done as written. */
  waitsIfCrossed: z.boolean().default(false),
});

export type ActionRequest = z.input<typeof body>;

export interface ActionResult {
  readonly ok: boolean;
  readonly reply: string;
  /** What others did to the same things, which its maker had not seen. */
  readonly crossed: readonly string[];
  /** The answers to the question that the reply asks, for the digits 1 and on. */
  readonly choices: readonly string[];
}

class Crossed extends Error {
  readonly lines: readonly string[];

  constructor(lines: readonly string[]) {
    super("An action crossed another");
    this.lines = lines;
  }
}

/** What the console's controls and its command line do. It is no public interface. */
export function actionRoute(procedures: readonly Procedure[]): Route {
  return route({
    method: "POST",
    path: "/actions",
    summary: "Run a command or submit a form",
    may: anyone,
    body,
    response: z.unknown(),

    run: (op, { body: { request, seen, waitsIfCrossed } }) =>
      op.transaction
        .undoable(async (): Promise<ActionResult> => {
          const before = await latestLogId(op);
          let choices: string[] = [];
          const reply = await takeIn(op, { text: wordsOf(request) }, async () => {
            const handling = await runCommand(op, commandsOf(procedures, op.center), request);
            choices = handling.clarification?.readings.map(({ label }) => label) ?? [];
            return handling;
          });
          const crossed =
            !reply?.ok || seen === undefined || seen >= before ? [] : await crossings(op, seen, before);
          if (crossed.length > 0 && waitsIfCrossed) throw new Crossed(crossed);
          return { ok: reply?.ok ?? false, reply: reply?.text ?? "", crossed, choices };
        })
        .catch((error: unknown): ActionResult => {
          if (!(error instanceof Crossed)) throw error;
          return { ok: false, reply: "Nothing is done yet.", crossed: error.lines, choices: [] };
        }),
  });
}
