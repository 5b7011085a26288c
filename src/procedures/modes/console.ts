import { anyone, isDispatcher, isOfficer } from "../../center/actors.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import type { Step } from "./checklist.ts";
import { checklistOf, stepsLeft } from "./checklist.ts";
import type { Mode } from "./config.ts";
import { latestChanges, printRecord, recordOf } from "./records.ts";
import { describeStaffing } from "./staffing.ts";
import { readState } from "./state.ts";
import { describeEvidence, describeWhy, MODE_NAMES } from "./wording.ts";

declare module "../contract/view.ts" {
  interface Views {
    modes: ZoneRow[];
  }
  interface Overview {
    readonly modes: readonly { id: string; name: string; mode: Mode }[];
  }
}

export interface ZoneRow {
  readonly id: string;
  readonly name: string;
  readonly mode: Mode;
  readonly proposed: Mode | undefined;
  readonly since: Date | undefined;
  readonly why: string;
  readonly evidence: readonly string[];
  readonly change:
    | { code: number; radio: string; steps: readonly Step[]; staffing: readonly string[]; record: string }
    | undefined;
}

export const modesView: View<Views["modes"]> = {
  may: anyone,
  isShared: true,
  async read(op) {
    const changes = isOfficer(op.actor) ? await latestChanges(op) : [];
    const zones: ZoneRow[] = [];
    for (const { id, name } of op.center.config.weatherZones) {
      const state = await readState(op, id);
      const latest = changes.find(({ zoneId }) => zoneId === id);
      const record = latest && (await recordOf(op, latest));
      zones.push({
        id,
        name,
        mode: state.mode,
        proposed: state.proposed,
        since: state.since ? new Date(state.since) : undefined,
        why: describeWhy(op, state),
        evidence: describeEvidence(op, state),
        change: record && {
          code: record.code,
          radio: record.radio,
          steps: record.steps,
          staffing: describeStaffing(record.staffing),
          record: printRecord(op, record),
        },
      });
    }
    return zones;
  },
};

export async function modesOverview(op: Operation): Promise<Partial<Overview>> {
  const modes = [];
  const needs: Need[] = [];
  for (const { id, name } of op.center.config.weatherZones) {
    const { mode, proposed } = await readState(op, id);
    modes.push({ id, name, mode });
    if (proposed && isDispatcher(op.actor))
      needs.push({
        key: `mode ${id}`,
        isUrgent: false,
        label: "To confirm",
        title: `${name}: ${MODE_NAMES[mode]} to ${MODE_NAMES[proposed]}`,
        view: "modes",
        controls: [{ label: "Confirm", command: `mode ${id} confirm ${proposed}` }],
      });
  }
  for (const change of isDispatcher(op.actor) && modes.length > 0 ? await latestChanges(op) : []) {
    const left = change.at > after(op.now, -DAY) ? stepsLeft(await checklistOf(op, change)) : [];
    if (left.length > 0)
      needs.push({
        key: `checklist ${change.code}`,
        isUrgent: false,
        label: `${left.length} to do`,
        title: `${change.zoneName} is ${MODE_NAMES[change.toMode]}`,
        detail: left.map(({ button }) => button).join(", "),
        since: change.at,
        view: "modes",
        controls: [],
      });
  }
  return { modes, needs, otherNames: modes.map(({ id }) => id) };
}
