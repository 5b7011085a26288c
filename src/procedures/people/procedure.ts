import type { Procedure } from "../contract/procedure.ts";
import { consentByStart, joinCommand } from "./consent.ts";
import { meView, peopleOverview, peopleView, personView } from "./console.ts";
import { verifyNumber } from "./numbers.ts";
import { peopleRoutes } from "./routes.ts";
import { rulesCommand } from "./rules-command.ts";
import { signUpByText, signUpRoutes } from "./sign-ups.ts";
import { transferRoutes } from "./transfer.ts";

/** Who is listed, how each likes to be reached, and that they have agreed to be. */
export const peopleProcedure: Procedure = {
  job: "Yourself",
  commands: [rulesCommand, joinCommand],
  routes: [...peopleRoutes, ...transferRoutes, ...signUpRoutes],
  views: { people: peopleView, person: personView, me: meView },
  overview: peopleOverview,
  listeners: [verifyNumber, consentByStart, signUpByText],
};
