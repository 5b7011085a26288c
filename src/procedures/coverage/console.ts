import { anyone, isOfficer } from "../../center/actors.ts";
import { describeTally } from "../call-outs/tally.ts";
import type { View, Views } from "../contract/view.ts";
import { maySee } from "../resources/access.ts";
import type { Coverage } from "./picture.ts";
import { readCoverage } from "./picture.ts";

declare module "../contract/view.ts" {
  interface Views {
    coverage: { coverage?: StationCoverage };
  }
}

export interface StationCoverage extends Pick<Coverage, "available" | "stations"> {
  readonly advice: readonly string[];
  readonly callOuts: readonly string[];
}

export const coverageView: View<Views["coverage"]> = {
  may: anyone,
  async read(op) {
    const { config, timeZone } = op.center;
    if (!config.coverage || !config.units.every(({ id }) => maySee(op.actor, id))) return {};
    const { available, stations, advice, callOuts } = await readCoverage(op);
    return {
      coverage: {
        available,
        stations,
        advice: advice.map(({ text }) => text),
        callOuts: isOfficer(op.actor) ? callOuts.map((tally) => describeTally(tally, timeZone)) : [],
      },
    };
  },
};
