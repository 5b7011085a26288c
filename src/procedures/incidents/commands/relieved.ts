import { A_TIME, typedField } from "../../../conversation/fields.ts";
import { requirePlain } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { QUALIFYING } from "../../../conversation/vocabulary/meanings.ts";
import { lexiconOf } from "../../../conversation/vocabulary/names.ts";
import { momentOf } from "../../../conversation/vocabulary/quantities.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { after, HOUR, timeOfDay } from "../../../kernel/clock.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { echo, news } from "../echoes.ts";
import { withTimeMarked } from "../figures.ts";
import { watchRelief } from "../relief.ts";
import { decide } from "../store.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

/** A time of day that was longer ago than this is the next one to come. */
const PAST_WITHIN_MS = 6 * HOUR;

export const relievedCommand = step({
  name: "relieved",
  usage: "relieved [INCIDENT] [at TIME] [BY WHOM]",
  summary: "Record that an incident's responders have been relieved, or when they will be",
  form: {
    title: "Relieved",
    fields: [
      typedField("time", "At", "Such as 1800, past or to come. Empty for now", A_TIME),
      typedField("whom", "By whom"),
    ],
    words: ({ time, whom }) => [time && `at ${time.padStart(4, "0")}`, whom && `by ${whom}`],
  },
  arrange: withTimeMarked,
  async take(op, incident, words) {
    const terms = termsOf(words, lexiconOf(op.center));
    // One crew's break, or one engine's relief, does not start the incident's clock again.
    if (
      means(terms[0], "resource", "number") ||
      terms.some((term) => term.key.startsWith("for") && means(term, "to", "until"))
    )
      throw new NotUnderstood(
        `Nothing was recorded: RELIEVED is for the whole of ${incident.code}. For one resource, send RELEASE or NOTE.`,
      );
    const time = terms.find((term) => means(term, "arrival", "code") && (term.times ?? term.ms));
    const whom = oneLine(time ? `${words.slice(0, time.start)} ${words.slice(time.end)}` : words);
    // "Tomorrow" and "at 6" are to come, though they give no time to hold it to.
    const isLater = terms.some(
      (term, index) => means(term, ...QUALIFYING) || (means(term, "number") && terms[index - 1]?.key === "at"),
    );
    if (!isLater) requirePlain(op, whom, `record that ${incident.code} is RELIEVED`);
    const at =
      (time && momentOf(time, { ...op, now: time.times && !isLater ? after(op.now, -PAST_WITHIN_MS) : op.now })) ??
      op.now;

    const when = time ? ` at ${timeOfDay(at, op.center.timeZone)}` : "";
    const isToCome = isLater || at > op.now;
    const what = isToCome ? `relief is expected${when}` : `relieved${when}`;
    const text = `${what}${whom && ` (${whom})`}`;
    const facts = isToCome
      ? { reliefExpectedAt: time && at.toISOString() }
      : { relievedAt: at.toISOString(), reliefExpectedAt: undefined };
    const now = await decide(op, incident, { event: isToCome ? "relief-expected" : "relieved", text, facts });
    if (!isToCome) await watchRelief(op, now);
    const reminder = isToCome ? ` Once it has come, send RELIEVED ${now.code}.` : "";
    return `Recorded for ${describeIncident(now)}: ${what}.${reminder} ${await echo(op, now, news(text))}`;
  },
});
