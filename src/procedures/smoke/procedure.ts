import type { Procedure } from "../contract/procedure.ts";
import { smokeCommand } from "./command.ts";
import { fileRoute, previewRoute } from "./routes.ts";

export const smokeProcedure: Procedure = {
  commands: [smokeCommand],
  routes: [fileRoute, previewRoute],
};
