import { anyone } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { requireUnit, visibleUnits } from "./access.ts";
import { readBoard } from "./board.ts";
import { boardAsTable, boardAsText } from "./board-wording.ts";

export const boardCommand: Command = {
  name: "board",
  usage: "board [UNIT]",
  summary: "Show where every resource is, and who tracks it",
  may: anyone,
  async run(op, words) {
    const units = hasWords(words) ? [requireUnit(op, words)] : visibleUnits(op.actor, op.center);
    if (units.length === 0) throw new Refusal("not-found", "You belong to no unit, so there is no board to show.");
    const board = await readBoard(op, units);
    if (op.actor.via === "sms") return boardAsText(board).join("\n");
    return { table: boardAsTable(board, op.now, op.center.timeZone).join("\n") };
  },
};
