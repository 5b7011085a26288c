import type { Audience } from "../../center/audience.ts";
import { after, nextTimeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { mailPagingFailed, type Notice, tellSender } from "../../paging/notices.ts";
import { closePage, pageById, type SentPage } from "../../paging/pages.ts";
import { ask } from "../../paging/questions/chase.ts";
import { everyone, resolveAudience } from "../../paging/recipients.ts";
import { rollCall } from "../../paging/roll-call.ts";
import { WEEKDAYS } from "./config.ts";

/** A test page to everyone, or to an audience. It is paced as routine, so a real page never waits behind it. */
export async function startDrill(op: Operation, audience: Audience | undefined): Promise<SentPage> {
  const { drill } = op.center.config;
  const chosen = audience ?? drill.to;
  const sent = await ask(op, {
    kind: "drill",
    title: "TEST page",
    priority: "routine",
    reach: "drill",
    to: chosen ? await resolveAudience(op, chosen) : everyone(op),
    wording: {
      template: "drill",
      variables: { cardUrl: op.publicUrl && op.channels.has("sms") ? `${op.publicUrl}/contact.vcf` : "" },
    },
    choices: (code) => [{ label: "Acknowledge", command: `ack ${code}` }],
  });
  await setDeadline(op, drillReport, sent.page.id, after(op.now, drill.reportAfter));
  return sent;
}

export const weeklyDrill: Deadline = {
  kind: "drill.weekly",
  next({ center: { config, timeZone } }, since) {
    const { weekly } = config.drill;
    return weekly && nextTimeOfDay(since, weekly.at, timeZone, (day) => WEEKDAYS[day.dayOfWeek - 1] === weekly.day);
  },
  async fire(op) {
    await startDrill(op, undefined);
  },
};

export const drillReport: Deadline = {
  kind: "drill.report",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const { acknowledged, unable, replied, silent, sending, notReached } = await rollCall(op, page);
    const notice: Notice = {
      title: `Drill ${page.code}: ${notReached.length + sending.length} not reached, ${silent.length} silent`,
      template: "drill-report",
      variables: {
        drillCode: page.code,
        answered: [...acknowledged, ...unable, ...replied],
        silent,
        sending,
        notReached,
      },
    };
    await mailPagingFailed(op, notice);
    await tellSender(op, page, notice);
    // Left open, it would make a bare "ack" to the next real page ambiguous.
    await closePage(op, page.id, "the drill ended");
  },
};
