import type { Season } from "../season.ts";
import { contacts } from "./contacts.ts";
import { dailyDeadlines } from "./daily-deadlines.ts";
import { deadlines } from "./deadlines.ts";
import { meanings } from "./meanings.ts";
import { outcomes } from "./outcomes.ts";
import { raises } from "./raises.ts";
import { readiness } from "./readiness.ts";
import { resources } from "./resources.ts";
import { turns } from "./turns.ts";
import { urgentPages } from "./urgent-pages.ts";
import { Violation } from "./violation.ts";

/**
 * Gives a function that looks at the season after each step, and throws a `Violation`. It calls `count` for each
 * thing that it has judged. It knows what people meant, what crossed the wire and what the API shows, and imports
 * none of Toneout's rules.
 */
export type Check = (season: Season, count: (what: string) => void) => () => unknown;

const CHECKS: Record<number, Check[]> = {
  1: [outcomes, meanings],
  2: [urgentPages],
  3: [resources, contacts],
  4: [deadlines, dailyDeadlines, raises, turns],
  5: [readiness],
};

export function startChecks(season: Season) {
  const judged: Record<string, number> = {};
  const started = Object.entries(CHECKS).flatMap(([number, parts]) => {
    const count = (what: string) => {
      judged[`${number}: ${what}`] = (judged[`${number}: ${what}`] ?? 0) + 1;
    };
    return parts.map((part) => ({ number: Number(number), look: part(season, count) }));
  });
  return {
    judged,
    async look() {
      for (const { number, look } of started) {
        try {
          await look();
        } catch (error) {
          if (error instanceof Violation) error.check = number;
          throw error;
        }
      }
    },
  };
}
