import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { folded } from "../../kernel/wording/folding.ts";
import { tellDispatch } from "../../paging/notices.ts";

const MOST_PROBLEMS_TOLD = 5;

/** A row that is added above an old problem changes its numbers, and does not make it new. */
export function newAmong(problems: readonly string[], before: readonly string[]): string[] {
  const gist = (problem: string): string => problem.replace(/(?:row |line |\[|:)\d+| Nearest: .*/g, "");
  const known = new Set(before.map(gist));
  return problems.filter((problem) => !known.has(gist(problem)));
}

const REPORTS = {
  "files-refused": "A changed file was refused",
  "rows-refused": "Some of the list of people was refused",
  "files-doubtful": "A changed file may leave someone out",
};

export async function reportProblems(
  op: Operation,
  template: keyof typeof REPORTS,
  all: readonly string[],
): Promise<void> {
  if (all.length === 0) return;
  if (template !== "files-doubtful") await log(op, "files.refused", all.join("\n"));
  const problems = folded(all);
  const variables = {
    problems: problems.slice(0, MOST_PROBLEMS_TOLD),
    more: Math.max(0, problems.length - MOST_PROBLEMS_TOLD),
  };
  await tellDispatch(op, { title: REPORTS[template], priority: "announcement", template, variables });
}
