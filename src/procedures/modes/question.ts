import { TONEOUT } from "../../center/actors.ts";
import { withPhone } from "../../center/phones.ts";
import { DAY } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { pageHandedOver } from "../../paging/events.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { pageById } from "../../paging/pages.ts";
import { acknowledge, isDecisive, recordAnswer, wasPaged } from "../../paging/questions/answers.ts";
import type { Question } from "../../paging/questions/question.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import { tallyOf } from "../../paging/questions/tally.ts";
import { tick, wasRaised } from "./checklist.ts";
import { untilOvertaken } from "./overtaking.ts";
import { changeByCode, describeChange, latestChanges } from "./records.ts";
import { describeStaffing, staffingOf } from "./staffing.ts";
import { MODE_NAMES } from "./wording.ts";
import { zoneById } from "./zones.ts";

/** A page that lowers a mode is of the same kind, and asks nothing. */
export const STAFFING: Question = {
  kind: "mode-change",
  yes: { label: "Adding staffing", command: "staffing yes", means: ["yes", "adding"] },
  no: { label: "No extra staffing", command: "staffing no", means: ["no", "not-adding"] },
  commits: true,
  isNews: true,
  openForMs: DAY,

  async find(op) {
    const found = [];
    for (const { pageId } of (await latestChanges(op)).filter(wasRaised)) {
      const page = await pageById(op, pageId);
      if (op.actor.person && (await wasPaged(op, page, op.actor.id))) found.push({ page, person: op.actor.person });
    }
    return found;
  },

  async namesOf(op, page) {
    const { zoneId, zoneName } = await changeByCode(op, Number(page.code));
    return [zoneId, zoneName];
  },

  /** Where a zone names no battalion chiefs, everyone is asked, and only its duty officers are waited for. */
  async awaits(op, page) {
    const change = await changeByCode(op, Number(page.code));
    const { undecided } = await tallyOf(op, page);
    const chiefs = wasRaised(change)
      ? undecided.filter(({ id }) => change.chiefs.some((chief) => chief.id === id))
      : [];
    return zoneById(op.center, change.zoneId)?.battalionChiefs
      ? chiefs
      : chiefs.filter(({ id }) => page.dutyOfficers.length === 0 || isDutyOfficer(page, id));
  },

  async overdue(op, page) {
    const change = await changeByCode(op, Number(page.code));
    const chiefs = ((await STAFFING.awaits?.(op, page)) ?? []).map((chief) => withPhone(op, chief));
    const variables = { zone: change.zoneName, mode: MODE_NAMES[change.toMode], pageCode: change.code, chiefs };
    const notice = { title: `No word on staffing for ${change.code}`, template: "staffing-overdue", variables };
    await untilOvertaken(
      op,
      change.zoneId,
      "mode",
      await tellDispatch(op, { ...notice, priority: "announcement" }),
    );
  },

  async take(op, given) {
    const { page, person, stance, note } = given;
    const change = await changeByCode(op, Number(page.code));
    if (!isDecisive(stance) || !wasRaised(change)) {
      const reply = await acknowledge(op, { ...given, stance: "heard" });
      const isAwaited = (await staffingOf(op, change)).awaited.some(({ name }) => name === person.name);
      return isAwaited && !page.closedAt ? `${reply} Adding staffing? Reply 1 for yes, or 2 for no.` : reply;
    }
    if (page.closedAt)
      throw new Refusal("conflict", `Nothing was recorded: ${page.code} is not asking about staffing now.`);

    await recordAnswer(op, given);
    const adding = stance === "yes";
    const title = `${person.name} is ${adding ? "" : "not "}adding staffing`;
    await log(op, "mode.staffing", `${title} for ${change.code}${note && `: ${note}`}`, change.zoneId);
    const tally = await staffingOf(op, change);
    if (tally.awaited.length === 0) await tick({ ...op, actor: TONEOUT }, change, "staffing", "");
    const variables = {
      name: person.name,
      adding,
      zone: change.zoneName,
      mode: MODE_NAMES[change.toMode],
      tally: describeStaffing(tally),
    };
    await untilOvertaken(
      op,
      change.zoneId,
      "mode",
      await tellDispatch(op, { title, template: "staffing-tally", variables }),
    );
    const who = person.id === op.actor.id ? "you are" : `${person.name} is`;
    return `Recorded for ${describeChange(change)}: ${who} ${adding ? "" : "NOT "}adding staffing.`;
  },
};

export const replaceChief = pageHandedOver.on(async (op, { page, from, to }) => {
  if (page.kind !== STAFFING.kind) return;
  const { code, chiefs } = await changeByCode(op, Number(page.code));
  const now = [...chiefs.filter(({ id }) => id !== from.id && id !== to.id), { id: to.id, name: to.name }];
  await op.db
    .updateTable("modeChanges")
    .set({ chiefs: JSON.stringify(now) })
    .where("code", "=", code)
    .execute();
});
