import { repeats } from "../../center/repeats.ts";
import { isSameName, suggestion } from "../../kernel/wording/names.ts";
import type { Procedure } from "../contract/procedure.ts";
import { reportDrafted } from "../smoke/draft.ts";
import { cadSections } from "./config.ts";
import { partsExpired, partsOverdue, receive } from "./receiving.ts";
import { incompleteness } from "./updates.ts";

const markIncomplete = reportDrafted.on(async (op, { report, earlierIds, notes, warnings }) => {
  if (earlierIds.length > 0) return;
  for (const lines of [notes, warnings]) lines.unshift(...incompleteness(op, report));
});

export const cadProcedure: Procedure = {
  sections: cadSections,
  feeds: ({ config }) =>
    config.cad.map((source) => ({
      ...source,
      receive: (op, message, from) => receive(op, source, message, from),
    })),
  deadlines: [partsOverdue, partsExpired],
  listeners: [markIncomplete],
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
