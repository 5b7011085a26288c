import { anyone, isOfficer } from "../../../center/actors.ts";
import { type Command, takeCode } from "../../../conversation/command.ts";
import { choiceField, typedField } from "../../../conversation/fields.ts";
import { requireSettled, requireSoNow } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { timeOfDay } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { peekReplyCode } from "../../../paging/codes.ts";
import { isTravellingToIncident } from "../../resources/statuses.ts";
import { confirmIfOutsider, requireIncident, requireRight } from "../choosing.ts";
import { closeIncident } from "../closing.ts";
import { echo, news } from "../echoes.ts";
import { everyoneOn } from "../everyone.ts";
import { asIncidentOption, figureFields, figureWords, INCIDENT } from "../fields.ts";
import { isATime, readFigures } from "../figures.ts";
import { mergeIncidents } from "../merging.ts";
import { readDisposition } from "../reading.ts";
import { watchRelief } from "../relief.ts";
import { decide, resourcesOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeDisposition, describeIncident } from "../wording.ts";
import { requireOpen, step, withNextStep } from "./step.ts";

/** A number this near to the latest page's is a slip for an incident's, sooner than a time. */
const NEAR_CODES = 20;
const MOST_TO_REOPEN = 20;

export const closeCommand = step({
  name: "close",
  usage:
    "close [INCIDENT] false alarm|unable to locate|out|not ours|turned over [to WHOM] [TIME] [ACRES] [cause CAUSE]",
  summary: "Close an incident, and tell everyone who was paged",
  form: {
    title: "Close the incident",
    fields: [
      choiceField("outcome", "Outcome", {
        out: "Out",
        "false-alarm": "False alarm",
        "unable-to-locate": "Unable to locate",
        "not-ours": "Not ours",
        "turned-over": "Turned over",
      }),
      typedField("whom", "To whom", "", { when: ["outcome", "turned-over"] }),
      ...figureFields({ when: ["outcome", "out"] }),
      typedField("note", "Note"),
    ],
    words: ({ outcome, whom, note, ...figures }) => [
      [[outcome, whom && `to ${whom}`].filter(Boolean).join(" "), figureWords(figures), note]
        .filter(Boolean)
        .join(", "),
    ],
  },
  grave: "close",
  /** A number after the outcome, as in "close out 1042", must not be left as a note while another incident closes. */
  async arrange(op, words) {
    const [whole = "", before = "", digits] = /^(\D+?)\s#?(\d{4,})\b(?! ?ac)/.exec(words) ?? [];
    if (!digits) return words;
    const isNear = !/\bat$/i.test(before) && Math.abs(Number(digits) - (await peekReplyCode(op))) <= NEAR_CODES;
    return !isNear && (await isATime(op, digits)) ? words : `${digits} ${before}${words.slice(whole.length)}`;
  },
  async take(op, open, words) {
    const said = readDisposition(words);
    if (!said)
      throw new NotUnderstood(
        `${open.code} is still open. Send CLOSE ${open.code} and FALSE ALARM, UNABLE TO LOCATE, OUT, NOT OURS or TURNED OVER.`,
      );
    // What turned out to be no fire has no cause, and a campfire is then only what was found.
    const { at, facts, described, rest } = readFigures(op, said.note, { namesCause: said.outcome === "out" });
    // "Close out the gate" puts no fire out.
    const what = `CLOSE ${open.code} NOW`;
    requireSoNow(op, rest, what, ...(words.endsWith(`out ${rest}`) ? (["article", "from", "other"] as const) : []));
    requireSettled(op, rest, what);
    const [, whom = "", note = ""] = /^((?:to )[^,;]+)?[\s,;]*(.*)$/is.exec(rest) ?? [];
    const outcome =
      [describeDisposition(said.outcome), whom, at && `at ${timeOfDay(at, op.center.timeZone)}`]
        .filter(Boolean)
        .join(" ") + described;
    const onIt = await everyoneOn(op, open);
    const { incident, calledOut, prompt } = await closeIncident(op, open, {
      outcome: said.outcome,
      text: `${outcome}${note && ` (${note})`}`,
      facts: { ...facts, ...(said.outcome === "out" && { outAt: (at ?? op.now).toISOString() }) },
    });
    const variables = { outcome, note, prompt };
    const told = await echo(op, incident, {
      title: "Closed",
      template: "incident-closed",
      variables,
      only: [...onIt, ...calledOut],
      canWait:
        said.outcome === "out" &&
        calledOut.length === 0 &&
        !(await resourcesOf(op, incident)).some(isTravellingToIncident),
    });
    return `Closed ${describeIncident(incident)}: ${outcome}. ${told}${prompt && `\n${prompt}`}`;
  },
});

export const reopenCommand: Command = {
  name: "reopen",
  usage: "reopen INCIDENT [why]",
  summary: "Open an incident again that was closed",
  forms: [
    {
      title: "Reopen",
      may: isOfficer,
      fields: [
        choiceField("incident", "Incident", async ({ db }) => {
          const closed = db
            .selectFrom("incidents")
            .selectAll()
            .where("closedAt", "is not", null)
            .where("mergedInto", "is", null);
          return (await closed.orderBy("code", "desc").limit(MOST_TO_REOPEN).execute()).map(asIncidentOption);
        }),
        typedField("why", "Why"),
      ],
    },
  ],
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code === undefined) throw new NotUnderstood(`Nothing was done. Send: ${this.usage}.`);
    const closed = await toRun(op, code);
    if (!closed.closedAt) throw new Refusal("conflict", `${describeIncident(closed)} is already open.`);
    requireSettled(op, rest, `REOPEN ${closed.code}`, "called-off");
    const text = `REOPENED${rest && `: ${oneLine(rest)}`}`;
    const incident = await decide(op, closed, {
      event: "reopened",
      text,
      facts: { outAt: undefined },
      columns: { closedAt: null, outcome: null },
    });
    await watchRelief(op, incident);
    return withNextStep(
      op,
      incident,
      `${describeIncident(incident)} is open again. ${await echo(op, incident, news(text))}`,
    );
  },
};

export const mergeCommand: Command = {
  name: "merge",
  usage: "merge DUPLICATE [into] INCIDENT",
  summary: "Make a second report of one fire part of the first",
  forms: [
    {
      title: "Merge",
      fields: [
        { ...INCIDENT, label: "The second report" },
        choiceField("into", "Is part of", async (op, values) =>
          ((await INCIDENT.options?.(op, values)) ?? []).filter(({ value }) => value !== values.incident),
        ),
      ],
    },
  ],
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
    await confirmIfOutsider(op, duplicate, "merge away", `merge ${duplicate.code} ${kept.code}`);

    const merged = await mergeIncidents(op, duplicate, kept);
    const told = await echo(op, merged, news(`report ${describeIncident(duplicate)} is the same fire`));
    return withNextStep(op, merged, `Merged ${duplicate.code} into ${describeIncident(merged)}. ${told}`);
  },
};

async function toRun(op: Operation, code: number): Promise<Incident> {
  const incident = await requireIncident(op, code);
  requireRight(op, incident, "commander");
  return incident;
}
