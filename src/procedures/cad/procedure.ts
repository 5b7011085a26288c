import { repeats } from "../../center/repeats.ts";
import { isSameName, suggestion } from "../../kernel/wording/names.ts";
import type { Procedure } from "../contract/procedure.ts";
import { cadSections } from "./config.ts";
import { takeCadPage } from "./intake.ts";
import { mayBeWildland, readCadPage, redactCadPage } from "./reading.ts";

export const cadProcedure: Procedure = {
  sections: cadSections,
  feeds: ({ config }) =>
    config.cad.map((source) => ({
      ...source,
      take: (op, text) => takeCadPage(op, source, text),
      redact: (text) => redactCadPage(text, source),
      isPressing: (text) => mayBeWildland(readCadPage(text, source)),
    })),
  check({ cad, responseZones }) {
    const zones = responseZones.flatMap(({ name, aliases }) => [name, ...aliases]);
    return [
      ...repeats("cad", cad, "id"),
      ...repeats("cad", cad, "mailbox"),
      ...cad.flatMap(({ responseZone: zone }, i) =>
        zone && !zones.some((name) => isSameName(name, zone))
          ? [
              {
                path: ["cad", i, "responseZone"],
                message: `"${zone}" is not among the responseZones.${suggestion(zone, zones)}`,
              },
            ]
          : [],
      ),
    ];
  },
};
