import { anyone, isOfficer } from "../../center/actors.ts";
import { answeringCommand } from "../../conversation/answers/command.ts";
import type { Command } from "../../conversation/command.ts";
import { takeCode } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { pageByCode } from "../../paging/pages.ts";
import { callOutOf, liveCallOuts } from "./store.ts";
import { describeTally } from "./tally.ts";

export const availableCommand = answeringCommand({
  name: "available",
  usage: "available [CODE] [ARRIVAL]",
  summary: "Answer a call-out or a recall, with when you will arrive: 20 min, or 16:30",
});

export const unavailableCommand = answeringCommand({
  name: "unavailable",
  usage: "unavailable [CODE] [note]",
  summary: "Say that you cannot come for a call-out or a recall",
});

export const tallyCommand: Command = {
  name: "tally",
  usage: "tally [CODE]",
  summary: "Who is coming for a call-out, a recall or a backfill request",
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (hasWords(rest)) throw new NotUnderstood("Send TALLY, or TALLY and a call-out's code.");
    const page = code === undefined ? undefined : await pageByCode(op, code);
    const found = code === undefined ? await liveCallOuts(op) : [page && (await callOutOf(op, page))];
    const lines = found.flatMap((callOut) =>
      callOut && (isOfficer(op.actor) || callOut.page.senderId === op.actor.id)
        ? [describeTally(callOut, op.center.timeZone)]
        : [],
    );
    if (code !== undefined && lines.length === 0) throw new Refusal("not-found", `You have no call-out ${code}.`);
    return lines.join("\n") || "No call-out is open.";
  },
};
