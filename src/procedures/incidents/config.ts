import { z } from "zod";
import { audience, count, duration, number, words } from "../../center/values.ts";

function team(usualName: string) {
  return z.strictObject({ name: words.default(usualName), notify: audience, needed: count.optional() }).optional();
}

const incidents = z.strictObject({
  duplicates: z.strictObject({ within: duration.prefault("2h"), miles: number.prefault("1") }).prefault({}),
  lawBranch: audience.default([]),
  eoc: audience.default([]),
  teams: z
    .strictObject({
      wildlandTeam: team("Wildland Team"),
      resourceCoordinator: team("Local Resource Coordinator"),
      taskForce: team("Wildland Task Force"),
      type3Team: team("Type 3 Team"),
    })
    .prefault({}),
  relief: z.strictObject({ within: duration.prefault("24h"), warnBefore: duration.prefault("2h") }).prefault({}),
});

export type IncidentSettings = z.output<typeof incidents>;
export type TeamKey = keyof IncidentSettings["teams"];

const DEFAULTS = incidents.parse({});

export function incidentSettingsOf(config: { readonly incidents?: IncidentSettings }): IncidentSettings {
  return config.incidents ?? DEFAULTS;
}

export const incidentSections = {
  incidents: incidents.optional(),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof incidentSections> {}
}
