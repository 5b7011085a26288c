import { missingParts } from "./clicrs.ts";
import type { TeamKey } from "./config.ts";
import type { Facts, Incident } from "./tables.ts";

interface DecisionPoint {
  isPassed(facts: Facts): boolean;
  /** `code` is the incident's number. */
  ask(code: number, facts: Facts): string;
  /** The team without which a center has no such decision. */
  readonly needs?: TeamKey;
}

const called = (team: TeamKey) => (facts: Facts) => facts.teamsCalled?.includes(team) ?? false;

const COMMAND: DecisionPoint = {
  isPassed: ({ clicrs }) => clicrs?.command !== undefined,
  ask: (code, { fastAttack }) =>
    fastAttack
      ? `the next to arrive takes command: TAKE COMMAND ${code}`
      : `establish command: TAKE COMMAND ${code}, or FAST ATTACK ${code}`,
};

/** In the procedure's order. */
const POINTS: readonly DecisionPoint[] = [
  {
    isPassed: ({ confirmed }) => confirmed !== undefined,
    ask: (code) =>
      `is it a fire? CONFIRM ${code} FIRE or ESCALATING, or CLOSE ${code} FALSE ALARM. In another district? ZONE ${code}`,
  },
  {
    isPassed: ({ confirmed }) => confirmed === "escalating",
    ask: (code) => `is it escalating? CONFIRM ${code} ESCALATING. If not, a single command handles it`,
  },
  { isPassed: ({ sizeUp }) => sizeUp !== undefined, ask: (code) => `the size-up: SIZEUP ${code} and what you see` },
  COMMAND,
  {
    isPassed: ({ clicrs }) => missingParts(clicrs).length === 0,
    ask: (code, { clicrs }) => `complete CLICRS: CLICRS ${code} ${missingParts(clicrs)[0]?.toUpperCase()} ...`,
  },
  {
    needs: "resourceCoordinator",
    isPassed: (facts) => called("resourceCoordinator")(facts) || facts.eocMobilizes === true,
    ask: (code) => `is the resource coordinator needed? LRC ${code}. Then staging: STAGING ${code} 1 or 2`,
  },
  { isPassed: ({ staging }) => staging !== undefined, ask: (code) => `set up staging: STAGING ${code} 1 or 2` },
  {
    needs: "taskForce",
    isPassed: called("taskForce"),
    ask: (code) =>
      `hold resources in staging until supervised: SUPERVISOR ${code}. Still escalating, or short of overhead? TASKFORCE ${code}`,
  },
  {
    needs: "type3Team",
    isPassed: called("type3Team"),
    ask: (code) => `is the Type 3 team needed? IMT ${code}. If not, keep watching complexity`,
  },
];

/**
 * The decision that follows the furthest one made, since a fire may skip any. Fast attack and a request for the
 * Type 3 team each call for something whatever else has been done. `teams` are those that the center has.
 */
export function nextDecision({ code, facts }: Pick<Incident, "code" | "facts">, teams: readonly TeamKey[]): string {
  if (facts.fastAttack) return COMMAND.ask(code, facts);
  if (called("type3Team")(facts)) {
    const delegate = `the delegation: DELEGATION ${code} and from whom`;
    if (facts.unifiedCommand === undefined) {
      const unify = `establish unified command: UNIFIED ${code} and the agencies`;
      return facts.delegation === undefined ? `${unify}. Then ${delegate}` : unify;
    }
    if (facts.delegation === undefined) return delegate;
    const gaps =
      facts.registry === undefined ? `. Has the team any gaps? REGISTRY ${code} and the positions, or NONE` : "";
    return facts.relievedAt ? `when it is out: CLOSE ${code} OUT` : `hold until relieved: RELIEVED ${code}${gaps}`;
  }
  const points = POINTS.filter(({ needs }) => !needs || teams.includes(needs));
  // Command is often taken on arrival, before anything is known, so it skips nothing.
  const furthest = points.findLastIndex((point) => point !== COMMAND && point.isPassed(facts));
  const next = points.slice(furthest + 1).find(({ isPassed }) => !isPassed(facts));
  return next?.ask(code, facts) ?? `keep watching complexity. When it is out: CLOSE ${code} OUT`;
}
