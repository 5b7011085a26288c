import type { Command } from "../../../conversation/command.ts";
import { REQUIRED, typedField } from "../../../conversation/fields.ts";
import { MayBeRemark } from "../../../conversation/remarks.ts";
import { after, MINUTE, timeOfDay } from "../../../kernel/clock.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { mention } from "../echoes.ts";
import { figureFields, figureWords } from "../fields.ts";
import { readFigures, withTimeMarked } from "../figures.ts";
import { decide } from "../store.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const progressCommands: readonly Command[] = (["contained", "controlled"] as const).map((name) =>
  step({
    name,
    usage: `${name} [INCIDENT] [TIME] [ACRES] [cause CAUSE]`,
    summary: `Record that a fire is ${name}`,
    form: {
      title: name === "contained" ? "Contained" : "Controlled",
      fields: figureFields(),
      words: (figures) => [figureWords(figures)],
    },
    mayFollowClosing: true,
    arrange: withTimeMarked,
    async take(op, incident, words) {
      const earlier = incident.facts[`${name}At`];
      const { at = earlier ? new Date(earlier) : op.now, facts, described, rest } = readFigures(op, words);
      if (rest && !op.actor.hasConfirmed)
        throw new MayBeRemark(`record the fire ${incident.code} as ${name.toUpperCase()}`);
      const said = `${name} at ${timeOfDay(at, op.center.timeZone)}${described}`;
      const text = `${said}${rest && ` (${rest})`}`;
      const now = await decide(op, incident, {
        event: name,
        text,
        facts: { ...facts, [`${name}At`]: at.toISOString() },
      });
      await mention(op, now, text);
      const reported = timeOfDay(incident.openedAt, op.center.timeZone);
      const doubt =
        after(at, MINUTE) < incident.openedAt
          ? ` That is BEFORE its report at ${reported}: if wrong, send it again.`
          : "";
      return `${describeIncident(now)} is ${said}.${doubt}`;
    },
  }),
);

export const noteCommand = step({
  name: "note",
  usage: "note [INCIDENT] TEXT",
  summary: "Add to an incident's timeline. Dispatch sees it, and nobody is paged",
  form: { title: "Note", fields: [typedField("note", "Note", "For the timeline. Nobody is paged", REQUIRED)] },
  openTo: "anyone on it",
  mayFollowClosing: true,
  takesNote: true,
  async take(op, incident, words) {
    if (!hasWords(words))
      throw new Refusal("invalid", `Nothing was noted. Send NOTE ${incident.code} and your words.`);
    const text = oneLine(words);
    await mention(op, await decide(op, incident, { event: "note", text }), text);
    return `Noted on ${describeIncident(incident)}. The crews are not told: for that, send SIZEUP.`;
  },
});
