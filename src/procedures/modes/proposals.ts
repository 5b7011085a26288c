import { after } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { alertDispatch, tellDispatch } from "../../paging/notices.ts";
import type { Mode, WeatherZone } from "./config.ts";
import { overtake, untilOvertaken } from "./overtaking.ts";
import { readState, type ZoneState } from "./state.ts";
import { describeEvidence, describeWhy, MODE_NAMES } from "./wording.ts";
import { zoneById } from "./zones.ts";

/** Asks the dispatchers to confirm a change, and goes on asking: until they do, nobody else knows of it. */
export async function propose(op: Operation, zone: WeatherZone, state: ZoneState, to: Mode): Promise<void> {
  const title = `Confirm ${MODE_NAMES[to]} for ${zone.name}`;
  const command = `mode ${zone.id} confirm ${to}`;
  await overtake(op, zone.id, "proposal");
  await log(op, "mode.proposed", title, zone.id);
  const notice = await alertDispatch(op, {
    title,
    template: "mode-proposed",
    variables: {
      zone: zone.name,
      from: MODE_NAMES[state.mode],
      mode: MODE_NAMES[to],
      why: describeWhy(op, state),
      evidence: describeEvidence(op, state),
      confirm: command.toUpperCase(),
      keep: `mode ${zone.id} ${state.mode}`.toUpperCase(),
    },
    buttons: [{ label: `Confirm ${MODE_NAMES[to]}`, command }],
  });
  await untilOvertaken(op, zone.id, "proposal", notice);
  await setDeadline(op, proposalReminder, zone.id, after(op.now, op.center.config.dispatchModes.remindEvery));
}

export async function withdraw(op: Operation, zone: WeatherZone, state: ZoneState, proposed: Mode): Promise<void> {
  const title = `${zone.name} stays ${MODE_NAMES[state.mode]}`;
  await overtake(op, zone.id, "proposal");
  await log(op, "mode.withdrawn", title, zone.id);
  const variables = {
    zone: zone.name,
    mode: MODE_NAMES[state.mode],
    proposed: MODE_NAMES[proposed],
    why: describeWhy(op, state),
  };
  await untilOvertaken(
    op,
    zone.id,
    "proposal",
    await tellDispatch(op, { title, template: "mode-withdrawn", variables }),
  );
}

export const proposalReminder: Deadline = {
  kind: "mode.remind",
  async fire(op, zoneId) {
    const zone = zoneById(op.center, zoneId);
    const state = await readState(op, zoneId);
    if (zone && state.proposed) await propose(op, zone, state, state.proposed);
  },
};
