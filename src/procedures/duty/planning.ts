import { isDispatcher, isOfficer } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { asTheyAre, choiceField, typedField } from "../../conversation/fields.ts";
import { requireSettled } from "../../conversation/remarks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../kernel/wording/plain.ts";
import { readDesk } from "../../paging/desk.ts";
import { renderText } from "../../paging/media.ts";
import { showInConsole, tellDispatch } from "../../paging/notices.ts";
import { isPerson, resolveAudience } from "../../paging/recipients.ts";
import { dutyDayOf, readPlanningLevel } from "./config.ts";
import { callInDispatchers } from "./night/call-in.ts";
import { officersToTell } from "./officers.ts";
import { promptForShifts } from "./shifts.ts";

/** Whether the center is staffed round the clock: by its level, by its own decision, not yet decided, or not. */
export type Cover = "required" | "chosen" | "undecided" | "none";

export interface Planning {
  readonly level: number;
  readonly cover: Cover;
}

export async function readPlanning(op: Operation): Promise<Planning> {
  const { level, allNight } = await op.db.selectFrom("planning").selectAll().executeTakeFirstOrThrow();
  const { decideCoverAt, stayInServiceAt } = dutyDayOf(op.center.config).planningLevel;
  if (level >= stayInServiceAt) return { level, cover: "required" };
  if (allNight) return { level, cover: "chosen" };
  return { level, cover: level >= decideCoverAt && allNight === null ? "undecided" : "none" };
}

export function describePlanning({ level, cover }: Planning): string {
  const said: Record<Cover, string> = {
    required: " The center stays in service.",
    chosen: " The center has 24-hour cover.",
    undecided: " 24-hour cover is not decided.",
    none: "",
  };
  return `Planning level ${level}.${said[cover]}`;
}

export const planningCommand: Command = {
  name: "pl",
  aliases: ["planning level"],
  usage: "pl [LEVEL] [why]",
  summary: "Show the planning level. A dispatcher can set it, 1 to 5",
  forms: [
    {
      title: "Planning level",
      may: isDispatcher,
      fields: [
        choiceField("level", "Level", async (op) => {
          const { level } = await readPlanning(op);
          return asTheyAre(["1", "2", "3", "4", "5"]).map((option) => ({
            ...option,
            hint: option.value === String(level) ? "now" : undefined,
          }));
        }),
        typedField("why", "Why"),
      ],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (!hasWords(words)) return describePlanning(await readPlanning(op));
    if (!isDispatcher(op.actor)) throw new Refusal("forbidden", "Only a dispatcher can set the planning level.");
    const [, typed = "", why = ""] = /^(\S+?)(?:[.,;:]?\s+(.*)|\.)?$/s.exec(words) ?? [];
    const level = readPlanningLevel(typed);
    if (!level) throw new Refusal("invalid", "Nothing changed: a planning level is 1, 2, 3, 4 or 5.");
    requireSettled(op, why, `announce planning level ${level} NOW`, "called-off");
    return setLevel(op, level, oneLine(why));
  },
};

async function setLevel(op: Operation, level: number, why: string): Promise<string> {
  const was = (await readPlanning(op)).level;
  if (level === was) return `The planning level is already ${level}. Nothing was sent.`;
  await op.db.updateTable("planning").set({ level, allNight: null }).execute();
  await log(op, "planning.level", `Planning level ${level}, was ${was}${why && `: ${why}`}`);

  const { cover } = await readPlanning(op);
  const { notify } = dutyDayOf(op.center.config).planningLevel;
  const audience = notify ? await resolveAudience(op, notify) : await officersToTell(op);
  const title = `Planning level ${level}`;
  const variables = { level, was, why, staysInService: cover === "required" };
  await tellDispatch(
    op,
    { title, priority: "announcement", template: "planning-level", variables },
    audience.filter((recipient) => !isPerson(recipient, op.actor.id)),
  );

  const reply = [`${title} is announced.`];
  if (cover === "undecided") {
    const prompt = { title: "Decide on 24-hour cover", template: "cover-prompt", variables: { level } };
    await showInConsole(op, prompt);
    reply.push(renderText(op, prompt, "chat"));
  }
  if (cover === "required") reply.push("The center must stay in service.");
  if (cover === "required" && (await readDesk(op)).outSince) {
    await callInDispatchers(op, `planning level ${level}`);
    reply.push("It is out of service, so a dispatcher is being paged to staff it.");
  }
  return reply.join(" ") + (cover === "required" ? await promptForShifts(op) : "");
}

/** The decision stands until the planning level next changes. */
export async function decideCover(op: Operation, allNight: boolean): Promise<string> {
  const { level, cover } = await readPlanning(op);
  if (cover === "required")
    throw new Refusal("conflict", `Nothing changed: at planning level ${level} the center stays in service.`);
  await op.db.updateTable("planning").set({ allNight }).execute();
  const decision = `24-hour cover is ${allNight ? "on" : "off"}`;
  await log(op, "planning.cover", decision);
  const notice = { title: decision, template: "cover-decided", variables: { allNight, sender: op.actor.name } };
  await tellDispatch(op, notice, await officersToTell(op));
  return `${decision}.${allNight ? await promptForShifts(op) : ""}`;
}
