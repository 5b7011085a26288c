import { TONEOUT } from "../../center/actors.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { renderText } from "../../paging/media.ts";
import { tellDispatch } from "../../paging/notices.ts";
import type { SentPage } from "../../paging/pages.ts";
import { ask } from "../../paging/questions/chase.ts";
import { defaultRecipients, resolveAudience } from "../../paging/recipients.ts";
import { anyIncidentOpen } from "../incidents/store.ts";
import { checklistOf, tick } from "./checklist.ts";
import type { Mode, WeatherZone } from "./config.ts";
import { pageCoordinator } from "./coordinator.ts";
import { overtake, untilOvertaken } from "./overtaking.ts";
import { isAbove } from "./rule.ts";
import type { ZoneState } from "./state.ts";
import type { Change } from "./tables.ts";
import { describeEvidence, describeWhy, MODE_NAMES } from "./wording.ts";

export const modeChanged = new Hook<Change>();

/** Pages a zone's change from `state.mode`, opens its record, and gives dispatch the rest to do. */
export async function announce(op: Operation, zone: WeatherZone, state: ZoneState, to: Mode): Promise<SentPage> {
  const raised = isAbove(to, state.mode);
  const audience = await resolveAudience(op, raised ? zone.notify : (zone.notifyWhenLowered ?? zone.notify));
  const chiefs = raised ? await resolveAudience(op, zone.battalionChiefs ?? zone.notify) : [];
  const { staffingWithin } = op.center.config.dispatchModes;
  const variables = { zone: zone.name, mode: MODE_NAMES[to] };

  await overtake(op, zone.id, "mode", "proposal");
  const sent = await ask(
    op,
    {
      kind: "mode-change",
      title: `${zone.name}: ${MODE_NAMES[to]} dispatch mode`,
      priority: "announcement",
      to: [...(audience.length > 0 ? audience : await defaultRecipients(op)), ...chiefs],
      wording: { template: raised ? "mode-raised" : "mode-lowered", variables },
      ...(!raised && { choices: () => [], reach: "chat-first" }),
    },
    // Where no chiefs are named, a reminder would go to people who may have no staffing to add.
    raised ? { remindAfter: zone.battalionChiefs && staffingWithin / 2, dueAfter: staffingWithin } : {},
  );
  await untilOvertaken(op, zone.id, "mode", sent.page);

  const change = await op.db
    .insertInto("modeChanges")
    .values({
      code: Number(sent.page.code),
      pageId: sent.page.id,
      zoneId: zone.id,
      zoneName: zone.name,
      fromMode: state.mode,
      toMode: to,
      why: describeWhy(op, state),
      evidence: JSON.stringify(describeEvidence(op, state)),
      radio: renderText(op, { template: "mode-radio", variables }, "chat"),
      chiefs: JSON.stringify(chiefs.filter(({ kind }) => kind === "person").map(({ id, name }) => ({ id, name }))),
      byName: op.actor.name,
      at: op.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  await log(
    op,
    "mode.changed",
    `${zone.name}: ${MODE_NAMES[state.mode]} to ${MODE_NAMES[to]} (${change.why})`,
    zone.id,
  );
  await modeChanged.run(op, change);
  if (audience.length > 0) await tick({ ...op, actor: TONEOUT }, change, "page", `page ${change.code}`);
  if (raised && (await anyIncidentOpen(op)) && (await pageCoordinator(op, change)))
    await tick({ ...op, actor: TONEOUT }, change, "coordinator", "");
  await briefDispatch(op, change, audience.length === 0);
  return sent;
}

async function briefDispatch(op: Operation, change: Change, noAudience: boolean): Promise<void> {
  const { code, zoneId, zoneName, why, evidence, radio } = change;
  const steps = await checklistOf(op, change);
  const notice = await tellDispatch(op, {
    title: `Checklist ${code}: ${zoneName} is now ${MODE_NAMES[change.toMode]}`,
    priority: "announcement",
    template: "mode-checklist",
    variables: {
      pageCode: code,
      zone: zoneName,
      from: MODE_NAMES[change.fromMode],
      mode: MODE_NAMES[change.toMode],
      why,
      evidence: evidence.filter((line) => line !== `${why}.`),
      radio,
      noAudience,
      steps: steps.map(({ id, label, done }) => ({ id, label, done: done !== undefined })),
    },
    buttons: steps
      .filter(({ done }) => !done)
      .map(({ id, button }) => ({ label: button, command: `tick ${code} ${id}` })),
  });
  await untilOvertaken(op, zoneId, "mode", notice);
}
