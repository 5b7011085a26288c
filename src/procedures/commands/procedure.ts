import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import { oneOf } from "../../center/references.ts";
import { type Command, NotUnderstood } from "../../conversation/command.ts";
import { conversationSections } from "../../conversation/config.ts";
import { takeIn } from "../../conversation/intake.ts";
import { runCommand } from "../../conversation/run.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import type { Procedure } from "../contract/procedure.ts";
import { commandsOf } from "../contract/procedure.ts";
import { route } from "../contract/route.ts";

/** The command that lists the others, and the route that runs any of them. */
export function commandsProcedure(procedures: readonly Procedure[]): Procedure {
  const list: Command = {
    name: "commands",
    isAskedFor: true,
    aliases: ["?", "help"],
    usage: "commands [COMMAND]",
    summary: "List what you can do",
    may: anyone,
    async run({ actor, center }, words) {
      const allowed = commandsOf(procedures, center).filter((command) => command.may(actor, center));
      const explain = ({ usage, summary }: Command): string => `${usage} - ${summary}`;
      if (/^[?!.]*$/.test(words)) {
        const listed = allowed.filter(({ listedFor }) => listedFor?.(actor) ?? true);
        if (actor.via !== "sms") return listed.map(explain).join("\n");
        return `You can send: ${listed.map(({ name }) => name).join(", ")}. For more on one: COMMANDS ACK`;
      }
      const asked = allowed.find(({ name }) => name === words.toLowerCase());
      if (!asked) throw new NotUnderstood("That is not one of your commands. Send COMMANDS for the list.");
      return explain(asked);
    },
  };

  const runAny = route({
    method: "POST",
    path: "/commands",
    may: anyone,
    summary: "Run a command, in the words that a text would use",
    body: z.object({ text: typedText() }),
    response: z.object({ ok: z.boolean(), reply: z.string() }),
    async run(op, { body }) {
      const commands = [...commandsOf(procedures, op.center), list];
      const reply = await takeIn(op, body, () => runCommand(op, commands, body));
      return { ok: reply?.ok ?? false, reply: reply?.text ?? "" };
    },
  });

  const names = [...procedures.flatMap(({ commands = [] }) => commands), list].map(({ name }) => ({ id: name }));
  return {
    sections: conversationSections,
    commands: [list],
    routes: [runAny],
    check: ({ smsCommands = [] }) =>
      smsCommands.flatMap((name, i) => oneOf("commands", names)(["smsCommands", i], name)),
  };
}
