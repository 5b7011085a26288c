import { isDispatcher } from "../../center/actors.ts";
import { remindOfOpenPage } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { giveAnswer } from "../../paging/questions/answers.ts";
import { openQuestions } from "../../paging/questions/open.ts";
import type { Page } from "../../paging/tables.ts";
import { passOnStatuses } from "./passing-on.ts";
import type { Report } from "./reading.ts";
import { asksFor, SEND } from "./reports.ts";
import type { ResourceState } from "./state.ts";
import { readResources } from "./state.ts";
import { setStatuses } from "./statusing.ts";
import { updatesOf } from "./updates.ts";
import { describeDetails, describeTogether, describeWhereabouts } from "./wording.ts";

/** Records statuses that someone has given, and words the reply. With `mayAnswer`, going to a fire answers its page. */
export async function recordStatuses(
  op: Operation,
  reports: readonly Report[],
  words: string,
  mayAnswer: boolean,
): Promise<string> {
  const updates = await updatesOf(op, reports, `status ${words}`);
  const changes = await setStatuses(op, updates);
  const statused = (await readResources(op)).filter(({ id }) => updates.some((update) => update.id === id));
  const more = await passOnStatuses(op, statused, changes);
  const reply = describeTogether(statused, (one) => describeWhereabouts(one) + describeDetails(op, one))
    .join("; ")
    .replace(/[.!]*$/, ".");
  const answers = mayAnswer ? await answerByGoing(op, statused) : [];
  const said = [reply, ...answers, ...more].join("\n");
  return answers.length > 0 ? said : withReminder(op, said, words);
}

/** Whoever says that a resource is going to a fire has had its page, and any that sent for that resource. */
async function answerByGoing(op: Operation, statused: readonly ResourceState[]): Promise<string[]> {
  const going = statused.filter(({ status }) => status === "en-route" || status === "on-scene");
  const replies: string[] = [];
  for (const { page, person } of isDispatcher(op.actor) ? [] : await openQuestions(op))
    if (going.some((resource) => isAskedBy(page, resource)))
      replies.push(await giveAnswer(op, { page, person, stance: "yes", note: "" }));
  return replies;
}

function isAskedBy(page: Page, { id, reportId }: ResourceState): boolean {
  return page.kind === SEND ? reportId === page.about && asksFor(page, id) : reportId === page.id;
}

export async function withReminder(op: Operation, reply: string, words: string): Promise<string> {
  return [reply, await remindOfOpenPage(op, words)].filter(Boolean).join("\n");
}
