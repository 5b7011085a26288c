import type { Center } from "../../src/center/center.ts";
import type { Action } from "./visitor.ts";

const SAMPLE = "smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 E-642 O-3";

interface Tour {
  /** What to type, in order. */
  readonly lines: readonly string[];
  readonly remark: string;
  /** The same over HTTP: a line, and a smoke report. */
  readonly line: string;
  readonly report: object;
}

const FIRST_TOUR: Tour = {
  lines: [SAMPLE, "as north-fdo copy, on my way", "who"],
  remark: "One phone on that page is dead, so the paging-failed email follows in a few seconds.",
  line: "as north-fdo ack",
  report: {
    responseZone: "Estes Park",
    location: "Panorama Peak",
    legal: "T5N R71W Sec 36",
    resources: ["E-654", "E-642", "O-3"],
  },
};

const TOURS: Record<string, Tour> = {
  foothills: {
    lines: [
      "smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31 BR-32",
      "as county-fdo ack",
      "as captain take command",
      "as captain confirm escalating",
      "as captain sizeup 5 acres in timber, running uphill, homes threatened",
      "as captain taskforce 2 division supervisors",
      "as tf-1 available 20 min",
      "incident",
      "status E-1 T-1 E-2 E-3 on scene 400 Elm St",
      "working Elm 1 hour",
      "recall 2 firefighters",
      "backfill north",
      "as north available 15 min",
      "status E-1 T-1 E-2 E-3 in quarters",
      "release",
    ],
    remark: "That is a wildfire that grows, and then a house fire that empties the city's stations.",
    line: "as county-fdo ack",
    report: { responseZone: "Lefthand", location: "Nugget Hill", legal: "40.11, -105.36" },
  },
  "north-zone": {
    lines: [
      "sky inland hot",
      "weather inland",
      "as inland-bc staffing yes; one brush engine",
      "tick cad",
      "sky inland warning in 1h for 4h",
      "wait 1h",
      "as inland-bc staffing yes",
      "smoke Escondido; Dixon Lake; 33.16, -117.05; vegetation fire, threat to SRA",
      "as inland-bc ack",
      "sky mild",
      "wait 4h",
      "mode",
    ],
    remark: "That is a hot, windy day: from Normal to High to Red Flag, and back.",
    line: "sky inland hot",
    report: { responseZone: "Escondido", location: "Dixon Lake", legal: "33.16, -117.05" },
  },
};

function describeActions(actions: Record<string, Action>): string {
  return Object.values(actions)
    .map(({ usage, summary }) => `  ${usage.padEnd(26)}${summary}`)
    .join("\n");
}

export function welcome(
  example: string,
  center: Center,
  url: string,
  token: string,
  actions: Record<string, Action>,
): string {
  const { lines, remark, line, report } = TOURS[example] ?? FIRST_TOUR;
  return `
Toneout sandbox: ${center.name}, a made-up center.
NOTHING REAL IS SENT. The phones, chat rooms and mailboxes are stand-ins on this machine.

Type these here, one at a time:
  ${lines.join("\n  ")}

${remark}
What you type runs as a dispatcher's command ("commands" lists them), except for:
${describeActions(actions)}

From another terminal, the same lines and the API:
  curl ${url}/sandbox -d '${line}'
  curl ${url}/api/v1/smoke-reports -H 'Authorization: Bearer ${token}' -H 'Content-Type: application/json' \\
    -d '${JSON.stringify(report)}'

Ctrl-C stops it. Its data is kept.`;
}
