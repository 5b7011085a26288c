import { anyone, isOfficer } from "../../center/actors.ts";
import type { Control } from "../../conversation/form.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { showingCallOut } from "../call-outs/console.ts";
import { describeTally, hasFallenShort, isFilled } from "../call-outs/tally.ts";
import type { Overview, View, Views } from "../contract/view.ts";
import { maySee } from "../resources/access.ts";
import type { Advice } from "./advice.ts";
import type { Coverage } from "./picture.ts";
import { BACKFILL, RECALL, readCoverage } from "./picture.ts";

declare module "../contract/view.ts" {
  interface Views {
    coverage: { coverage?: StationCoverage };
  }
}

export interface StationCoverage extends Pick<Coverage, "available" | "stations"> {
  readonly advice: readonly { text: string; controls: readonly Control[] }[];
  readonly callOuts: readonly { text: string; isShort: boolean }[];
}

export const coverageView: View<Views["coverage"]> = {
  may: anyone,
  isShared: true,
  async read(op) {
    const { config, timeZone } = op.center;
    if (!config.coverage || !config.units.every(({ id }) => maySee(op.actor, id))) return {};
    const { available, stations, advice, callOuts } = await readCoverage(op);
    return {
      coverage: {
        available,
        stations,
        advice: advice.map((one) => ({
          text: withoutPrompt(one),
          controls: isOfficer(op.actor) ? controlsFor(one) : [],
        })),
        callOuts: isOfficer(op.actor)
          ? callOuts.map((tally) => ({ text: describeTally(tally, timeZone), isShort: !isFilled(tally) }))
          : [],
      },
    };
  },
};

export async function coverageOverview(op: Operation): Promise<Partial<Overview>> {
  const advice = op.center.config.coverage && isOfficer(op.actor) ? (await readCoverage(op)).advice : [];
  return {
    needs: advice.flatMap((one) => {
      const [title, controls] = [withoutPrompt(one), controlsFor(one)];
      return controls.length > 0
        ? [
            {
              key: `advice ${title}`,
              isUrgent: one.kind === "none-available",
              label: "Coverage",
              title,
              view: "board",
              controls,
            },
          ]
        : [];
    }),
  };
}

/** The command that advice ends with is a button here. */
function withoutPrompt(advice: Advice & { text: string }): string {
  if (advice.kind === "release") return `Coverage is back, so ${listed(advice.neighbours)} can go.`;
  if (advice.kind === "end-recall") return "The recall is no longer needed.";
  return advice.kind === "backfill" && !advice.untilRecall
    ? "Consider backfill."
    : advice.text.replace(/\b(?:RECALL|BACKFILL|EXCEPTION)\b/, (word) => word.toLowerCase());
}

function controlsFor(advice: Advice): Control[] {
  switch (advice.kind) {
    case "move":
      return [{ label: "Move up", form: "move-up", values: { company: advice.company, place: advice.to } }];
    case "crowded":
      return [{ label: "Allow it", form: "exception", values: { place: advice.place } }];
    case "recall":
      return [{ label: "Recall", form: "recall" }];
    case "none-available":
    case "backfill":
      return [{ label: "Backfill", form: "backfill" }];
    case "release":
      return [{ label: "Release", form: "backfill-release", values: { neighbours: advice.neighbours.join(", ") } }];
    case "end-recall":
      return [{ label: "End it", form: "recall-end", values: { state: "over" } }];
    default:
      return [];
  }
}

export const offerEndings = showingCallOut.on(async (_op, { callOut, controls }) => {
  if (callOut.purpose === RECALL)
    controls.push({ label: "End", form: "recall-end", values: { recall: String(callOut.page.code) } });
  if (callOut.purpose === BACKFILL && hasFallenShort(callOut))
    controls.push({ label: "Ask another", form: "backfill" });
});
