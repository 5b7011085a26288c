import { gapsInMap, mapSections } from "../../places/map/config.ts";
import type { Procedure } from "../contract/procedure.ts";
import { smokeCommand } from "./command.ts";
import { checkZones, gapsInZones, smokeReferences, smokeSections } from "./config.ts";
import { fileRoute, previewRoute } from "./routes.ts";
import { nameZones, zoneNames } from "./zones.ts";

declare module "../contract/view.ts" {
  interface Overview {
    readonly zones: readonly string[];
  }
}

export const smokeProcedure: Procedure = {
  sections: { ...smokeSections, ...mapSections },
  references: smokeReferences,
  check: checkZones,
  gaps: (config) => [...gapsInZones(config), ...gapsInMap(config)],
  job: "Fires",
  commands: [smokeCommand],
  routes: [fileRoute, previewRoute],
  listeners: [nameZones],
  overview: async ({ center }) => ({ zones: zoneNames(center) }),
};
