import type { Control, FormValues } from "../../conversation/form.ts";
import { missingParts } from "./clicrs.ts";
import type { TeamKey } from "./config.ts";
import type { Facts, Incident } from "./tables.ts";

/** A decision that is due, put both ways. */
export interface Prompt {
  /** For a reply, with the commands to type. */
  readonly text: string;
  /** For a screen, with its controls. */
  readonly question: string;
  readonly controls: readonly Control[];
}

interface DecisionPoint {
  isPassed(facts: Facts): boolean;
  /** `code` is the incident's number. */
  ask(code: number, facts: Facts): Prompt;
  /** The team without which a center has no such decision. */
  readonly needs?: TeamKey;
}

/** Each use is a button's label, its form, and what is filled in besides the incident. */
function prompt(code: number, text: string, question: string, ...uses: [string, string, FormValues?][]): Prompt {
  return {
    text,
    question,
    controls: uses.map(([label, form, values]) => ({ label, form, values: { ...values, incident: String(code) } })),
  };
}

const called = (team: TeamKey) => (facts: Facts) => facts.teamsCalled?.includes(team) ?? false;

const COMMAND: DecisionPoint = {
  isPassed: ({ clicrs }) => clicrs?.command !== undefined,
  ask: (code, { fastAttack }) =>
    fastAttack
      ? prompt(code, `the next to arrive takes command: TAKE COMMAND ${code}`, "The next to arrive takes command", [
          "Command",
          "command",
        ])
      : prompt(
          code,
          `establish command: TAKE COMMAND ${code}, or FAST ATTACK ${code}`,
          "Who has command?",
          ["Command", "command"],
          ["Fast attack", "fastattack"],
        ),
};

/** In the procedure's order. */
const POINTS: readonly DecisionPoint[] = [
  {
    isPassed: ({ confirmed }) => confirmed !== undefined,
    ask: (code) =>
      prompt(
        code,
        `is it a fire? CONFIRM ${code} FIRE or ESCALATING, or CLOSE ${code} FALSE ALARM. In another district? ZONE ${code}`,
        "Is it a fire?",
        ["Confirm", "confirm", { what: "fire" }],
        ["False alarm", "close", { outcome: "false-alarm" }],
        ["Other zone", "zone"],
      ),
  },
  {
    isPassed: ({ confirmed }) => confirmed === "escalating",
    ask: (code) =>
      prompt(
        code,
        `is it escalating? CONFIRM ${code} ESCALATING. If not, a single command handles it`,
        "Is it escalating?",
        ["Escalating", "confirm", { what: "escalating" }],
      ),
  },
  {
    isPassed: ({ sizeUp }) => sizeUp !== undefined,
    ask: (code) =>
      prompt(code, `the size-up: SIZEUP ${code} and what you see`, "The size-up", ["Give it", "sizeup"]),
  },
  COMMAND,
  {
    isPassed: ({ clicrs }) => missingParts(clicrs).length === 0,
    ask: (code, { clicrs }) =>
      prompt(
        code,
        `complete CLICRS: CLICRS ${code} ${missingParts(clicrs)[0]?.toUpperCase()} ...`,
        `Still to give: ${missingParts(clicrs).join(", ")}`,
        ["CLICRS", "clicrs"],
      ),
  },
  {
    needs: "resourceCoordinator",
    isPassed: (facts) => called("resourceCoordinator")(facts) || facts.eocMobilizes === true,
    ask: (code) =>
      prompt(
        code,
        `is the resource coordinator needed? LRC ${code}. Then staging: STAGING ${code} 1 or 2`,
        "Is the coordinator needed?",
        ["Call out", "lrc", { request: "call" }],
        ["Staging", "staging"],
      ),
  },
  {
    isPassed: ({ staging }) => staging !== undefined,
    ask: (code) => prompt(code, `set up staging: STAGING ${code} 1 or 2`, "Set up staging", ["Staging", "staging"]),
  },
  {
    needs: "taskForce",
    isPassed: called("taskForce"),
    ask: (code) =>
      prompt(
        code,
        `hold resources in staging until supervised: SUPERVISOR ${code}. Still escalating, or short of overhead? TASKFORCE ${code}`,
        "Still escalating?",
        ["Supervisor", "supervisor"],
        ["Task force", "taskforce", { request: "call" }],
      ),
  },
  {
    needs: "type3Team",
    isPassed: called("type3Team"),
    ask: (code) =>
      prompt(
        code,
        `is the Type 3 team needed? IMT ${code}. If not, keep watching complexity`,
        "Is the Type 3 team needed?",
        ["Request it", "imt", { request: "call" }],
      ),
  },
];

/**
 * The decision that follows the furthest one made, since a fire may skip any. Fast attack and a request for the
 * Type 3 team each call for something whatever else has been done. `teams` are those that the center has.
 */
export function nextDecision({ code, facts }: Pick<Incident, "code" | "facts">, teams: readonly TeamKey[]): Prompt {
  if (facts.fastAttack) return COMMAND.ask(code, facts);
  if (called("type3Team")(facts)) return handingOver(code, facts);

  const points = POINTS.filter(({ needs }) => !needs || teams.includes(needs));
  // Command is often taken on arrival, before anything is known, so it skips nothing.
  const furthest = points.findLastIndex((point) => point !== COMMAND && point.isPassed(facts));
  const next = points.slice(furthest + 1).find(({ isPassed }) => !isPassed(facts));
  return next?.ask(code, facts) ?? untilOut(code, `keep watching complexity. When it is out: CLOSE ${code} OUT`);
}

function handingOver(code: number, facts: Facts): Prompt {
  const delegate = `the delegation: DELEGATION ${code} and from whom`;
  if (facts.unifiedCommand === undefined) {
    const unify = `establish unified command: UNIFIED ${code} and the agencies`;
    return prompt(
      code,
      facts.delegation === undefined ? `${unify}. Then ${delegate}` : unify,
      "Establish unified command",
      ["Record it", "unified"],
    );
  }
  if (facts.delegation === undefined)
    return prompt(code, delegate, "The delegation of authority", ["Record it", "delegation"]);
  if (facts.relievedAt) return untilOut(code, `when it is out: CLOSE ${code} OUT`);
  const hold = `hold until relieved: RELIEVED ${code}`;
  return facts.registry === undefined
    ? prompt(
        code,
        `${hold}. Has the team any gaps? REGISTRY ${code} and the positions, or NONE`,
        "Hold until relieved",
        ["Relieved", "relieved"],
        ["Gaps", "registry"],
      )
    : prompt(code, hold, "Hold until relieved", ["Relieved", "relieved"]);
}

export function untilOut(code: number, text: string): Prompt {
  return prompt(code, text, "Keep watching, until it is out", ["It is out", "close", { outcome: "out" }]);
}
