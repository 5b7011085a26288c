import { anyone, isOfficer } from "../../../center/actors.ts";
import { type Command, takeCode } from "../../../conversation/command.ts";
import { requireSoNow } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { requireIncident, requireRight } from "../choosing.ts";
import { closeIncident } from "../closing.ts";
import { news } from "../everyone.ts";
import { mergeIncidents } from "../merging.ts";
import { readDisposition } from "../reading.ts";
import { watchRelief } from "../relief.ts";
import { decide } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeDisposition, describeIncident } from "../wording.ts";
import { echoed, requireOpen, step, withNextStep } from "./step.ts";

const closeStep = step({
  name: "close",
  usage: "close [INCIDENT] false alarm|unable to locate|out|not ours|turned over [note]",
  summary: "Close an incident, and tell everyone who was paged",
  async take(op, open, words) {
    const said = readDisposition(words);
    if (!said)
      throw new NotUnderstood(
        `${open.code} is still open. Send CLOSE ${open.code} and FALSE ALARM, UNABLE TO LOCATE, OUT, NOT OURS or TURNED OVER.`,
      );
    // "Close out the gate" puts no fire out.
    requireSoNow(
      op,
      said.note,
      ...(words.endsWith(`out ${said.note}`) ? (["article", "from", "other"] as const) : []),
    );
    const { incident, calledOut, prompt } = await closeIncident(op, open, said.outcome, said.note);
    const outcome = describeDisposition(said.outcome);
    const variables = { outcome, note: said.note, prompt };
    const told = await echoed(op, incident, {
      title: "Closed",
      template: "incident-closed",
      variables,
      also: calledOut,
    });
    return `Closed ${describeIncident(incident)}: ${outcome}. ${told}${prompt && `\n${prompt}`}`;
  },
});

/** A number after the outcome, as in "close out 1042", must not be left as a note while another incident closes. */
export const closeCommand: Command = {
  ...closeStep,
  run: (op, words, text) => closeStep.run(op, words.replace(/^(\D+?)\s#?(\d{4,})\b/, "$2 $1"), text),
};

export const reopenCommand: Command = {
  name: "reopen",
  usage: "reopen INCIDENT [why]",
  summary: "Open an incident again that was closed",
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code === undefined) throw new NotUnderstood(`Nothing was done. Send: ${this.usage}.`);
    const closed = await toRun(op, code);
    if (!closed.closedAt) throw new Refusal("conflict", `${describeIncident(closed)} is already open.`);
    const text = `REOPENED${rest && `: ${oneLine(rest)}`}`;
    const incident = await decide(op, closed, {
      event: "reopened",
      text,
      columns: { closedAt: null, outcome: null },
    });
    await watchRelief(op, incident);
    return withNextStep(
      op,
      incident,
      `${describeIncident(incident)} is open again. ${await echoed(op, incident, news(text))}`,
    );
  },
};

export const mergeCommand: Command = {
  name: "merge",
  usage: "merge DUPLICATE [into] INCIDENT",
  summary: "Make a second report of one fire part of the first",
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const first = takeCode(words);
    const second = takeCode(first.rest.replace(/^(?:into|with|to|and)\s*/i, ""));
    const usage = new Refusal("invalid", `Nothing was merged. Send: ${this.usage}`);
    if (first.code === undefined || hasWords(second.rest)) throw usage;
    const duplicate = await toRun(op, first.code);
    const keptCode = second.code ?? duplicate.facts.mayDuplicate;
    if (keptCode === undefined) throw usage;
    const kept = await toRun(op, keptCode);
    if (kept.id === duplicate.id)
      throw new Refusal("conflict", `Nothing was merged: both are already ${describeIncident(kept)}.`);
    for (const incident of [duplicate, kept]) requireOpen(incident);

    const merged = await mergeIncidents(op, duplicate, kept);
    const told = await echoed(op, merged, news(`report ${describeIncident(duplicate)} is the same fire`));
    return withNextStep(op, merged, `Merged ${duplicate.code} into ${describeIncident(merged)}. ${told}`);
  },
};

async function toRun(op: Operation, code: number): Promise<Incident> {
  const incident = await requireIncident(op, code);
  requireRight(op, incident, "commander");
  return incident;
}
