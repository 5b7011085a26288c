import { choiceField, OPTIONAL, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requireRequest, requireSoNow, soundsCalledOff } from "../../../conversation/remarks.ts";
import { NotUnderstood, which } from "../../../conversation/unsure.ts";
import { termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { incidentSettingsOf } from "../config.ts";
import { echo, echoRequest, news } from "../echoes.ts";
import { countyOf, pageAbout, requireAudience } from "../paging.ts";
import { type LawTask, readLawTask } from "../reading.ts";
import { decide } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const lawCommand = step({
  name: "law",
  aliases: ["law branch", "law enforcement"],
  usage: "law [INCIDENT] [cancel] evacuation|road closure|animals|missing person DETAILS",
  summary: "Page the law branch",
  form: {
    title: "Law branch",
    fields: [
      choiceField("task", "For", {
        evacuation: "Evacuation",
        "road closure": "Road closure",
        animals: "Animals",
        "missing person": "Missing person",
      }),
      typedField("details", "Where, and what", "", REQUIRED),
      choiceField("ending", "Or", { cancel: "Cancel that" }, OPTIONAL),
    ],
    words: ({ task, details, ending }) => [ending, `${task}:`, details],
  },
  async take(op, incident, words, text) {
    const known = readLawTask(words);
    if (known) requireMeant(op, incident, known, text);
    else requireRequest(op, words, text, `PAGE the law branch for ${incident.code}`);
    if (!words) throw new NotUnderstood(`NOT SENT. Send LAW ${incident.code}, what is needed, and where.`);
    // A request in other words is paged all the same.
    const { task, details } = known ?? { task: "request", details: oneLine(words) };
    const audience = countyOf(op.center, incident)?.lawBranch ?? incidentSettingsOf(op.center.config).lawBranch;
    const to = await requireAudience(op, audience, "the law branch");
    const asked = `${task}${details && `, ${details}`}`;
    await decide(op, incident, { event: "law", text: `Law branch: ${asked}` });

    const { command, location } = incident.facts.clicrs ?? {};
    const sent = await pageAbout(op, incident, to, `Law branch, ${task}`, {
      template: "incident-law",
      variables: {
        task: task.toUpperCase(),
        details,
        command: [incident.facts.commandName, command, location].filter(Boolean).join(", "),
      },
    });
    const told = await echoRequest(op, incident, sent, "the law branch", asked);
    return `Law branch ${task} for ${describeIncident(incident)}. ${confirm(sent)} ${told}`;
  },
});

function requireMeant(op: Operation, { code }: Incident, { task, details }: LawTask, text: string): void {
  const what = `page the law branch: ${task.toUpperCase()}`;
  const last = termsOf(details).at(-1);
  const mayCancel = soundsCalledOff(op, last?.gap ? last.text : details);
  if (mayCancel && !task.startsWith("cancel"))
    throw which([
      { label: `REQUEST ${task}`, commands: [text] },
      { label: `CANCEL ${task}`, commands: [`law ${code} cancel ${task} ${details}`] },
    ]);
  requireSoNow(op, details, what, "verb", "negation", "over");
}

export const strikeTeamCommand = step({
  name: "striketeam",
  aliases: ["strike team", "strike teams"],
  usage: "striketeam [INCIDENT] [WHAT]",
  summary: "Request a strike team, which hands mobilization to the EOC",
  form: { title: "Strike team", fields: [typedField("what", "What is needed")] },
  async take(op, incident, words, text) {
    requireRequest(op, words, text, `REQUEST a strike team for ${incident.code}`);
    const to = await requireAudience(op, incidentSettingsOf(op.center.config).eoc, "the EOC");
    const need = oneLine(words);
    const said = `strike team requested${need && ` (${need})`}. The EOC now mobilizes resources`;
    const now = await decide(op, incident, { event: "strike-team", text: said, facts: { eocMobilizes: true } });
    const besides = await pageAbout(op, now, to, "Strike team", {
      template: "incident-strike-team",
      variables: { need },
    });
    const told = await echo(op, now, { ...news(said), besides });
    return `The EOC now mobilizes for ${describeIncident(now)}. ${confirm(besides)} ${told}`;
  },
});
