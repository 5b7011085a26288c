import type { Config, Problem } from "../../center/config.ts";
import { repeats } from "../../center/repeats.ts";
import type { Procedure } from "../contract/procedure.ts";
import { backfillCommand, releaseNeighbours } from "./commands/backfill.ts";
import { coverageCommand, workingCommand } from "./commands/coverage.ts";
import { exceptionCommand } from "./commands/exception.ts";
import { recallCommand } from "./commands/recall.ts";
import { coverageSections } from "./config.ts";
import { coverageView } from "./console.ts";
import { namePlaces } from "./places.ts";
import { review, reviewOnCallOut, reviewOnHold, reviewOnMerge, reviewOnStatus } from "./review.ts";

export const coverageProcedure: Procedure = {
  isConfigured: ({ config }) => config.coverage !== undefined,
  sections: coverageSections,
  references: { "coverage.stations.*.companies.*": "resources" },
  check,
  job: "Station coverage",
  commands: [coverageCommand, workingCommand, recallCommand, backfillCommand, exceptionCommand],
  views: { coverage: coverageView },
  deadlines: [review],
  listeners: [reviewOnStatus, reviewOnHold, reviewOnCallOut, reviewOnMerge, namePlaces, releaseNeighbours],
};

function check({ coverage }: Config): Problem[] {
  if (!coverage) return [];
  const { stations, neighbours, reduced } = coverage;
  const housed = stations.flatMap(({ companies }, i) =>
    companies.map((id) => ({ id, path: ["stations", i, "companies"] })),
  );
  const problems: Problem[] = [
    ...repeats("stations", stations, "name"),
    ...repeats("neighbours", neighbours, "name"),
    ...(housed.length > 0 ? [] : [{ path: ["stations"], message: "house no company. Give each its companies." }]),
    ...housed.flatMap(({ id, path }, index) =>
      housed.findIndex((other) => other.id === id) < index
        ? [{ path, message: `"${id}" is housed twice. Give each company one station.` }]
        : [],
    ),
    ...reduced.flatMap(({ length }, index) =>
      reduced.findIndex((other) => other.length === length) < index
        ? [{ path: ["reduced", index], message: `is a second plan for ${length} available. Keep one.` }]
        : [],
    ),
  ];
  return problems.map(({ path, message }) => ({ path: ["coverage", ...path], message }));
}
