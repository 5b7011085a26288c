import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { answeringCommand } from "../../conversation/answers/command.ts";
import { type Command, takeCode } from "../../conversation/command.ts";
import { choiceField, OPTIONAL, REQUIRED, typedField } from "../../conversation/fields.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import { describeDuration, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { takeName } from "../../kernel/wording/names.ts";
import { correctPage, standDown } from "../../paging/amend.ts";
import { confirm } from "../../paging/confirmation.ts";
import { type AskedAbout, pageAskedAbout } from "../../paging/events.ts";
import { describePage, requirePage } from "../../paging/pages.ts";
import { openQuestions } from "../../paging/questions/open.ts";
import { findSelector } from "../../paging/recipients.ts";
import { rollCall } from "../../paging/roll-call.ts";
import type { Page } from "../../paging/tables.ts";
import { startDrill } from "./drill.ts";
import { ANSWER_FOR, audiences, pageField, requireAudiences } from "./fields.ts";
import { sendFreeText, unknownAudience } from "./free-text.ts";
import { resend } from "./resend.ts";

const MOST_LISTED_BY_TEXT = 8;

export const ackCommand = answeringCommand({
  name: "ack",
  usage: "ack [CODE] [; note]",
  summary: "Acknowledge a page. A dispatcher can add: for PERSON",
  forms: [ANSWER_FOR],
});

export const unableCommand = answeringCommand({
  name: "unable",
  usage: "unable [CODE] [note]",
  summary: "Say that you cannot respond, so that dispatch finds someone else",
});

export const whoCommand: Command = {
  name: "who",
  usage: "who [CODE]",
  summary: "Who has acknowledged a page, who has not, and who was not reached",
  may: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (/[\p{L}\d]/u.test(rest)) throw new NotUnderstood("Send WHO, or WHO and a page's code.");
    const page = code === undefined ? await latestPage(op) : await requirePage(op, code);
    const roll = await rollCall(op, page);
    const asked: AskedAbout = { page };
    await pageAskedAbout.run(op, asked);
    const most = op.actor.via === "sms" ? MOST_LISTED_BY_TEXT : Number.POSITIVE_INFINITY;
    const section = (heading: string, lines: readonly string[]): string[] => {
      const more = lines.length > most ? ` and ${lines.length - most} more` : "";
      return lines.length > 0 ? [`${heading}: ${lines.slice(0, most).join(", ")}${more}`] : [];
    };
    return [
      `${describePage(page)}, sent ${timeOfDay(page.createdAt, op.center.timeZone)}${page.closedAt ? ", closed" : ""}`,
      ...(asked.tally ? [asked.tally] : []),
      ...section("NOT REACHED", roll.notReached),
      ...(asked.answers ? [] : section("UNABLE", roll.unable)),
      ...(asked.answers
        ? [asked.answers]
        : section("Acknowledged", roll.acknowledged.length > 0 ? roll.acknowledged : ["nobody yet"])),
      ...section("Replied, not settled", roll.replied),
      ...section(asked.answers ? "Reached" : "Reached, no answer", roll.silent),
      ...section("Still sending", roll.sending),
      ...section("Posted to", roll.posted),
    ].join("\n");
  },
};

export const pageCommand: Command = {
  name: "page",
  usage: "page [urgent] GROUP TEXT",
  summary: "Send free text to a group, a role or a person",
  forms: [
    {
      title: "New page",
      opensAlone: true,
      fields: [
        choiceField("to", "To", audiences, { isList: true }),
        typedField("message", "Message", "", { ...REQUIRED, limit: 3000 }),
        choiceField(
          "urgency",
          "Urgency",
          () => [
            { value: "routine", label: "Routine", isUsual: true },
            { value: "urgent", label: "Urgent", hint: "chased until it is answered" },
          ],
          OPTIONAL,
        ),
      ],
      async submit(op, { to, message = "", urgency }) {
        const sent = await sendFreeText(op, {
          to: requireAudiences(op, to),
          text: message,
          urgent: urgency === "urgent",
        });
        return [confirm(sent), ...sent.warnings].join("\n");
      },
    },
  ],
  standsAlone: true,
  may: isOfficer,
  async run(op, words) {
    const addressed = words.replace(/^urgent\b[\s:,!]*/i, "");
    if (!addressed) throw new Refusal("invalid", `NOT SENT. Send: ${this.usage}`);
    const audience = takeName(addressed, (typed) => findSelector(op.center, typed));
    if (!audience) {
      const unknown = unknownAudience(op.center, addressed.split(/\s/, 1)[0] ?? "");
      // "Page is unreadable" may be about the page that they were sent, and "page me if it grows" is for a person.
      const mayBeRemark = means(termsOf(addressed)[0], "pronoun") || (await openQuestions(op)).length > 0;
      throw mayBeRemark && !isDispatcher(op.actor)
        ? new NotUnderstood("NOT SENT: no such group or person.")
        : unknown;
    }
    const sent = await sendFreeText(op, { to: [audience.found], text: audience.rest, urgent: addressed !== words });
    const meantUrgent = addressed === words && /^urgent\b/i.test(audience.rest);
    const caution = meantUrgent ? ["It is ROUTINE, and is not chased. For an urgent one, begin: PAGE URGENT"] : [];
    return [confirm(sent), ...sent.warnings, ...caution].join("\n");
  },
};

export const correctCommand: Command = {
  name: "correct",
  aliases: ["correction"],
  usage: "correct CODE TEXT",
  summary: "Send a correction to everyone who got a page",
  hasFreeText: true,
  forms: [
    {
      title: "Correct a page",
      fields: [
        pageField,
        typedField("correction", "The correction", "It goes to everyone who got the page", REQUIRED),
      ],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code === undefined || !rest) throw new NotUnderstood(`NOT SENT. Send: ${this.usage}.`);
    const sent = await correctPage(op, await requirePage(op, code), rest);
    return [confirm(sent), ...sent.notes].join("\n");
  },
};

export const disregardCommand: Command = {
  name: "disregard",
  aliases: ["stand down"],
  usage: "disregard CODE [reason]",
  summary: "Stand down everyone who got a page",
  forms: [{ title: "Stand a page down", fields: [pageField, typedField("why", "Why")] }],
  may: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code === undefined || rest.startsWith("?"))
      throw new NotUnderstood(`Nobody was stood down. Send: ${this.usage}.`);
    const sent = await standDown(op, await requirePage(op, code), rest);
    return [confirm(sent), ...sent.notes].join("\n");
  },
};

export const resendCommand: Command = {
  name: "resend",
  usage: "resend CODE [PERSON]",
  summary: "Send a page again, to one of its recipients or to all who have not answered",
  may: isDispatcher,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (code === undefined) throw new NotUnderstood(`NOT SENT. Send: ${this.usage}.`);
    const person = rest ? op.center.findPerson(rest.replace(/^to /i, "")) : undefined;
    if (rest && !person) throw unknownAudience(op.center, rest);
    return confirm(await resend(op, await requirePage(op, code), person));
  },
};

export const drillCommand: Command = {
  name: "drill",
  usage: "drill [GROUP]",
  summary: "Send a TEST page, then report who cannot be reached",
  forms: [
    {
      title: "Test page",
      fields: [choiceField("to", "To", audiences, { ...OPTIONAL, hint: "The usual audience, unless chosen" })],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    const selector = words ? findSelector(op.center, words) : undefined;
    if (words && !selector) throw unknownAudience(op.center, words);
    const sent = await startDrill(op, selector && [selector]);
    return `${confirm(sent)} The report follows in ${describeDuration(op.center.config.drill.reportAfter)}.`;
  },
};

async function latestPage(op: Operation): Promise<Page> {
  const page = await op.db
    .selectFrom("pages")
    .selectAll()
    .where("code", "is not", null)
    .orderBy("code", "desc")
    .limit(1)
    .executeTakeFirst();
  if (!page) throw new Refusal("not-found", "No page has been sent yet.");
  return page;
}
