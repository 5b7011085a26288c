import { choiceField, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { MayBeRemark, requirePlain, requireSoNow } from "../../../conversation/remarks.ts";
import { isAsWritten, NotUnderstood } from "../../../conversation/unsure.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { tellDesk } from "../../../paging/notices.ts";
import { resolveAudience } from "../../../paging/recipients.ts";
import { echo, mention, news, noticeOf } from "../echoes.ts";
import { countyOf, pageAbout } from "../paging.ts";
import { readConfirmation } from "../reading.ts";
import { spreadName } from "../report.ts";
import { decide } from "../store.ts";
import { describeIncident, nameOf } from "../wording.ts";
import { step } from "./step.ts";

const NAME_LIMIT = 40;

export const nameCommand = step({
  name: "name",
  usage: "name [INCIDENT] NAME",
  summary: "Name an incident",
  form: { title: "Name", fields: [typedField("name", "Name", "", { ...REQUIRED, limit: NAME_LIMIT })] },
  takesAName: true,
  async take(op, incident, words) {
    requirePlain(op, words, `NAME ${incident.code} "${words}"`);
    const name = oneLine(words).replace(/^(?:it|(?:this|the) (?:fire|incident)) /i, "");
    if (!hasWords(name) || name.length > NAME_LIMIT)
      throw new Refusal("invalid", `Nothing changed: give a name of up to ${NAME_LIMIT} characters.`);
    const named = await decide(op, incident, { event: "named", text: `Named ${name}`, facts: { name } });
    await spreadName(op, named, incident);
    await tellDesk(op, noticeOf(op, named, news(`the new name of ${nameOf(incident)}`)));
    return `${incident.code} is named ${name}.`;
  },
});

export const confirmCommand = step({
  name: "confirm",
  aliases: ["confirmed"],
  isAlsoAnswer: true,
  usage: "confirm [INCIDENT] fire|escalating [note]",
  summary: "Confirm that an incident is a fire, or an escalating one",
  form: {
    title: "Confirm",
    fields: [
      choiceField("what", "It is", { fire: "A fire", escalating: "Escalating" }),
      typedField("note", "Note"),
    ],
  },
  async take(op, incident, words) {
    const { code } = incident;
    const said = readConfirmation(words);
    if (!said)
      throw new NotUnderstood(`Nothing was done. Send CONFIRM ${code} FIRE or CONFIRM ${code} ESCALATING.`);
    const { confirmed, note } = said;
    const asked = `CONFIRM ${code} as ${confirmed === "fire" ? "a fire" : "ESCALATING"}`;
    requireSoNow(op, note, asked);
    // "No structures threatened" takes nothing back.
    const [first, ...more] = termsOf(note);
    if (means(first, "negation") && (first?.key !== "no" || more.length === 0) && !isAsWritten(op))
      throw new MayBeRemark(asked);
    const what = confirmed === "fire" ? "a confirmed fire" : "an ESCALATING fire";
    if (incident.facts.confirmed === confirmed && !note) return `${describeIncident(incident)} is already ${what}.`;

    const text = `${what}${note && `: ${note}`}`;
    const now = await decide(op, incident, { event: "confirmed", text: `It is ${text}`, facts: { confirmed } });
    if (confirmed === "fire" && !note && !incident.facts.confirmed) {
      await mention(op, now, text);
      return `${describeIncident(now)} is ${what}.`;
    }
    const begins = confirmed === "escalating" && incident.facts.confirmed !== confirmed;
    const to = begins ? await resolveAudience(op, countyOf(op.center, now)?.notifyWhenEscalating ?? []) : [];
    const variables = { note, sizeUp: now.facts.sizeUp ?? "" };
    const besides =
      to.length > 0
        ? await pageAbout(op, now, to, "Escalating fire", { template: "incident-escalating", variables })
        : undefined;
    const told = await echo(op, now, { ...news(text), besides });
    return [`${describeIncident(now)} is ${what}.`, ...(besides ? [confirm(besides)] : []), told].join(" ");
  },
});
