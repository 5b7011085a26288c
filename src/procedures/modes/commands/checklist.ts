import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import { type Command, takeCode } from "../../../conversation/command.ts";
import { requireSettled, requireSoNow } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { anyIncidentOpen } from "../../incidents/store.ts";
import { checklistOf, stepsLeft, tick } from "../checklist.ts";
import { pageCoordinator } from "../coordinator.ts";
import { changeByCode, describeChange, latestChanges, printRecord, recordOf } from "../records.ts";
import type { Change } from "../tables.ts";
import { takeZone } from "../zones.ts";

export const checklistCommand: Command = {
  name: "checklist",
  usage: "checklist [CODE | ZONE]",
  summary: "Print the record of a change of mode: its evidence, steps and staffing",
  may: isOfficer,
  async run(op, words) {
    const { changes, rest } = await takeChanges(op, words);
    if (rest) throw new NotUnderstood(`Send: ${this.usage}.`);
    return printRecord(op, await recordOf(op, changes[0]));
  },
};

export const tickCommand: Command = {
  name: "tick",
  usage: "tick [CODE | ZONE] STEP... [note]",
  summary: "Tick off steps of the checklist for a change of mode",
  may: isDispatcher,
  async run(op, words) {
    const { changes, rest } = await takeChanges(op, words);
    const change = await onlyUnfinished(op, changes);
    const steps = await checklistOf(op, change);
    const ids = steps.map(({ id }) => id);
    // Steps are parted by spaces or commas, so in "radio: form is out of stock" the form is not ticked.
    const step = `(?:${ids.join("|")})\\b`;
    const [, named, note = ""] =
      new RegExp(
        `^(${step}(?:(?:[\\s,]|and\\b)+${step}(?=\\s*(?:$|[,;:]|and\\b|${step})))*)[\\s,;:-]*(.*)$`,
        "is",
      ).exec(rest) ?? [];
    if (!named) throw new Refusal("invalid", `Nothing was ticked. The steps of ${change.code} are ${listed(ids)}.`);
    const what = `tick ${named} as DONE`;
    requireSoNow(op, note, what);
    requireSettled(op, note, what, "unreached");

    const ticked = ids.filter((id) => named.toLowerCase().split(/\W+/).includes(id));
    for (const id of ticked) await tick(op, change, id, note);
    const isDue =
      ticked.includes("coordinator") && !note && steps.some(({ id, done }) => id === "coordinator" && !done);
    const paged =
      isDue && (await anyIncidentOpen(op)) && (await pageCoordinator(op, change))
        ? " The coordinator is paged."
        : "";
    const left = stepsLeft(await checklistOf(op, change)).map(({ id }) => id);
    const next =
      left.length > 0 ? `Left: ${left.join(", ")}.` : `It is finished. To print it: CHECKLIST ${change.code}`;
    return `Ticked ${listed(ticked)} on ${describeChange(change)}.${paged} ${next}`;
  },
};

/** The change that the words open with or, if they name none, each zone's last. The newest comes first. */
async function takeChanges(
  op: Operation,
  words: string,
): Promise<{ changes: [Change, ...Change[]]; rest: string }> {
  const coded = takeCode(words);
  if (coded.code !== undefined) return { changes: [await changeByCode(op, coded.code)], rest: coded.rest };
  const { zone, rest } = takeZone(op.center, words);
  const [newest, ...others] = (await latestChanges(op))
    .filter(({ zoneId }) => !zone || zoneId === zone.id)
    .reverse();
  if (!newest) throw new Refusal("not-found", `${zone?.name ?? "The center"} has had no change of mode yet.`);
  return { changes: [newest, ...others], rest };
}

async function onlyUnfinished(op: Operation, changes: readonly [Change, ...Change[]]): Promise<Change> {
  const open = [];
  for (const change of changes) if (!(await recordOf(op, change)).finished) open.push(change);
  if (open.length <= 1) return open[0] ?? changes[0];
  throw new Refusal(
    "conflict",
    `Which checklist? Nothing is ticked yet. Send TICK, its code and the step: ${listed(open.map(describeChange), "or")}`,
  );
}
