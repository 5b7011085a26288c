import type { Config, Problem } from "../../center/config.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import type { Procedure } from "../contract/procedure.ts";
import { boardCommand } from "./board-command.ts";
import { statusCheckSections } from "./config.ts";
import { boardView, resourcesOverview } from "./console.ts";
import { listResourcesRoute } from "./routes.ts";
import { checkResources, commitNamedResources } from "./smoke-reports.ts";
import { statusCheck } from "./status-checks.ts";
import { statusCommand } from "./status-command.ts";
import { trackCommand } from "./tracking.ts";

export const resourcesProcedure: Procedure = {
  isConfigured: ({ config }) => config.resources.length > 0,
  sections: statusCheckSections,
  check: sharedAliases,
  job: "Resources",
  commands: [statusCommand, boardCommand, trackCommand],
  routes: [listResourcesRoute],
  views: { board: boardView },
  overview: resourcesOverview,
  deadlines: [statusCheck],
  listeners: [checkResources, commitNamedResources],
};

function sharedAliases({ resources }: Config): Problem[] {
  return resources.flatMap((resource, index) =>
    resource.aliases.flatMap((alias) => {
      const other = resources.find(
        ({ id, aliases }) => id !== resource.id && [id, ...aliases].some((name) => isSameName(name, alias)),
      );
      const path = ["resources", index, "aliases"];
      return other ? [{ path, message: `"${alias}" also names ${other.id}. Give each its own.` }] : [];
    }),
  );
}
