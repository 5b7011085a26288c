import { describeDuration } from "../../kernel/clock.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Advice } from "./advice.ts";
import type { CoverageSettings } from "./config.ts";

/** One piece of advice as a line, with the command that follows it. */
export function describeAdvice(settings: CoverageSettings, advice: Advice): string {
  const long = describeDuration(settings.working.longerThan);
  switch (advice.kind) {
    case "none-available":
      return "Every station is uncovered.";
    case "reduced":
      return `Cover ${advice.posts.map(({ place, company }) => `${place} (${company})`).join(", ")}.`;
    case "move":
      return `Move ${advice.company} to ${advice.to}.`;
    case "uncovered":
      return `Only ${advice.covered} of the ${settings.districtsAtLeast} districts needed can be covered.`;
    case "crowded":
      return `${advice.companies.join(" ")} are together at ${advice.place}: over the limit of ${settings.together.atMost}. Split up, or a chief sends EXCEPTION.`;
    case "recall":
      return `Consider RECALL: ${advice.companies} companies on ${advice.incident}, ${advice.extended ? "extended" : `beyond ${long}`}.`;
    case "backfill":
      return advice.untilRecall
        ? "Consider BACKFILL until the recall is in place."
        : `Consider BACKFILL.${settings.recall ? ` If it will pass ${long}: WORKING LONG` : ""}`;
    case "release":
      return `Coverage is back. To release ${listed(advice.neighbours)}: RELEASE`;
    case "end-recall":
      return "To end the recall: RECALL OVER";
  }
}
