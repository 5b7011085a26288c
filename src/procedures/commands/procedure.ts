import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { problemIf } from "../../center/config.ts";
import { notAmong } from "../../center/references.ts";
import { settleOnAnswer } from "../../conversation/clarifying.ts";
import type { Command } from "../../conversation/command.ts";
import { conversationSections } from "../../conversation/config.ts";
import { takeIn } from "../../conversation/intake.ts";
import { runCommand } from "../../conversation/run.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import type { Procedure } from "../contract/procedure.ts";
import { commandsByJob, commandsOf } from "../contract/procedure.ts";
import { route } from "../contract/route.ts";
import { settleCommand } from "./settle.ts";
import { vocabularyCommand, vocabularyRoute, vocabularyView } from "./vocabulary.ts";

/** What is about all the other commands: their list, their words, settling which was meant, and the route that runs any. */
export function commandsProcedure(procedures: readonly Procedure[]): Procedure {
  const commandsAt = (center: Center): Command[] => [...commandsOf(procedures, center), ...others, list];
  const others = [settleCommand(commandsAt), vocabularyCommand];
  const list: Command = {
    name: "commands",
    isAskedFor: true,
    aliases: ["?", "help"],
    usage: "commands [COMMAND]",
    summary: "List what you can do",
    may: anyone,
    async run({ actor, center }, words) {
      const allowed = [...commandsOf(procedures, center), ...others].filter((command) =>
        command.may(actor, center),
      );
      const explain = ({ usage, summary }: Command): string => `${usage} - ${summary}`;
      if (/^[?!.]*$/.test(words)) {
        const jobs = commandsByJob([...procedures, { job: "Messages", commands: others }], { actor, center });
        if (actor.via !== "sms")
          return jobs.map(({ job, commands }) => [`${job}:`, ...commands.map(explain)].join("\n")).join("\n\n");
        const listed = allowed.filter(({ listedFor }) => listedFor?.(actor) ?? true);
        // Carriers require that HELP names the sender, and how to opt out.
        return `You can send: ${listed.map(({ name }) => name).join(", ")}. For more on one: COMMANDS ACK\n${center.name} paging. Message and data rates may apply. Reply STOP to opt out.`;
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
      const commands = commandsAt(op.center);
      const reply = await takeIn(op, body, () => runCommand(op, commands, body));
      return { ok: reply?.ok ?? false, reply: reply?.text ?? "" };
    },
  });

  const names = [...procedures.flatMap(({ commands = [] }) => commands), ...others, list].map(({ name }) => name);
  return {
    sections: conversationSections,
    job: "Messages",
    commands: [...others, list],
    routes: [runAny, vocabularyRoute],
    views: { vocabulary: vocabularyView },
    listeners: [settleOnAnswer],
    check: ({ smsCommands = [] }) =>
      smsCommands.flatMap((name, i) =>
        problemIf(!names.includes(name), ["smsCommands", i], notAmong("commands", name, names)),
      ),
  };
}
