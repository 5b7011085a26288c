import { z } from "zod";
import { anyone } from "../../../center/actors.ts";
import type { BlankForm } from "../../../conversation/form.ts";
import { blankOf, formsFor, withoutOptions } from "../../../conversation/form.ts";
import { typedText } from "../../../kernel/operations/limits.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import type { Job, Procedure } from "../../../procedures/contract/procedure.ts";
import { commandsByJob, commandsOf } from "../../../procedures/contract/procedure.ts";
import type { View, Views } from "../../../procedures/contract/view.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    form: BlankForm;
    forms: BlankForm[];
    help: { job: Job; commands: { name: string; usage: string; summary: string; forms: string[] }[] }[];
  }
}

const asked = z.object({ form: z.string().catch("") }).catchall(typedText().catch(""));

/** A form, with the options that follow from what has been filled in. */
export function formView(procedures: readonly Procedure[]): View<Views["form"]> {
  return {
    may: anyone,

    async read(op, query) {
      const { form, ...values } = asked.parse(query);
      const found = formsFor(commandsOf(procedures, op.center), op).find(({ name }) => name === form);
      if (!found) throw new Refusal("not-found", "You have no such form.");
      return blankOf(op, found, values);
    },
  };
}

/** Every form without its options, so that one can be typed into from the moment that it is opened. */
export function formsView(procedures: readonly Procedure[]): View<Views["forms"]> {
  return {
    may: anyone,
    read: async (op) => formsFor(commandsOf(procedures, op.center), op).map((form) => withoutOptions(op, form)),
  };
}

export function helpView(procedures: readonly Procedure[]): View<Views["help"]> {
  return {
    may: anyone,
    isShared: true,
    read: async (op) =>
      commandsByJob(procedures, op).map(({ job, commands }) => ({
        job,
        commands: commands.map((command) => {
          const { name, usage, summary } = command;
          return { name, usage, summary, forms: formsFor([command], op).map((form) => form.name) };
        }),
      })),
  };
}
