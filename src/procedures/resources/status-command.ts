import { anyone, isDispatcher } from "../../center/actors.ts";
import type { Resource } from "../../center/resources.ts";
import type { Command } from "../../conversation/command.ts";
import { isAsWritten, NotUnderstood, remindOfOpenPage } from "../../conversation/unsure.ts";
import { lexiconFor, lexiconOf } from "../../conversation/vocabulary/names.ts";
import { ownWords } from "../../conversation/vocabulary/own-words.ts";
import { isUnknown, means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { giveAnswer } from "../../paging/questions/answers.ts";
import { openQuestions } from "../../paging/questions/open.ts";
import { maySee, unknownResource } from "./access.ts";
import { bringAllBack } from "./all-back.ts";
import { describeForBoard } from "./board-wording.ts";
import { passOnStatuses } from "./passing-on.ts";
import type { Unread } from "./reading.ts";
import { isRadioCall, readReports } from "./reading.ts";
import { SEND } from "./reports.ts";
import type { ResourceState } from "./state.ts";
import { readResources } from "./state.ts";
import { describeStatus, STATUSES } from "./statuses.ts";
import { setStatuses } from "./statusing.ts";
import { updatesOf } from "./updates.ts";
import { describeDetails, describeTogether, describeWhereabouts } from "./wording.ts";

const USAGE = "status RESOURCE STATUS [where] [eta TIME]";
const WORDS_LIMIT = 1000;

export const statusCommand: Command = {
  name: "status",
  takesNote: true,
  usage: USAGE,
  summary: "Status one resource or several: en route, on scene, returning, in quarters, available, OOS",
  may: anyone,
  recognises: (text, { center }) => text.length <= WORDS_LIMIT && isRadioCall(termsOf(text, lexiconOf(center))),
  async run(op, typed) {
    if (typed.length > WORDS_LIMIT)
      throw new Refusal("invalid", `Nothing changed: that is over the limit of ${WORDS_LIMIT} characters.`);
    const words = ownWords(typed);
    const terms = termsOf(words, await lexiconFor(op, words));
    const named = op.center.config.resources.filter(({ id }) => terms.some(({ ids }) => ids?.resource === id));
    if (named.length > 0 && terms.every((term) => means(term, "resource", "filler", "question")))
      return show(op, named);
    if (terms.length === 1 && means(terms[0], "all-back"))
      return withReminder(op, (await bringAllBack(op)).reply, words);

    const reports = readReports(op, words, terms, isAsWritten(op) && !op.actor.hasConfirmed);
    if (!Array.isArray(reports))
      throw reports.problem === "question" && named.length > 0
        ? new NotUnderstood(`The board has ${await show(op, named, ({ status }) => describeStatus(status))}`)
        : refusalOf(op, reports);
    const updates = await updatesOf(op, reports, `status ${words}`);
    const changes = await setStatuses(op, updates);

    const statused = (await readResources(op)).filter(({ id }) => updates.some((update) => update.id === id));
    const more = await passOnStatuses(op, statused, changes);
    const reply = describeTogether(statused, (one) => describeWhereabouts(one) + describeDetails(op, one))
      .join("; ")
      .replace(/[.!]*$/, ".");
    // "654 on scene, I'm off today" answers nothing. A size-up may hold any other words.
    const isSizeUp = reports.every(({ status, note }) => status === "on-scene" || !note);
    const saysNoMore = !terms.some(
      (term) =>
        means(term, "unable", "reason", "off-duty", "regret") ||
        (!isSizeUp && (isUnknown(term) || means(term, "no", "negation"))),
    );
    const answers = op.actor.hasConfirmed || saysNoMore ? await answerByGoing(op, statused) : [];
    const said = [reply, ...answers, ...more].join("\n");
    return answers.length > 0 ? said : withReminder(op, said, words);
  },
};

/** Whoever says that a resource is going to a fire has had its page, and any that sent for that resource. */
async function answerByGoing(op: Operation, statused: readonly ResourceState[]): Promise<string[]> {
  const going = statused.filter(({ status }) => status === "en-route" || status === "on-scene");
  const replies: string[] = [];
  for (const { page, person } of isDispatcher(op.actor) ? [] : await openQuestions(op))
    if (going.some(({ reportId }) => reportId === (page.kind === SEND ? page.about : page.id)))
      replies.push(await giveAnswer(op, { page, person, stance: "yes", note: "" }));
  return replies;
}

async function withReminder(op: Operation, reply: string, words: string): Promise<string> {
  return [reply, await remindOfOpenPage(op, words)].filter(Boolean).join("\n");
}

async function show(op: Operation, resources: readonly Resource[], describe = describeForBoard): Promise<string> {
  const hidden = resources.find(({ unit }) => !maySee(op.actor, unit));
  if (hidden) throw unknownResource(op, hidden.id);
  const states = (await readResources(op)).filter(({ id }) => resources.some((resource) => resource.id === id));
  return `${describeTogether(states, describe).join("; ")}.`;
}

function refusalOf(op: Operation, unread: Unread): Refusal {
  if (unread.problem === "name") return unknownResource(op, unread.typed);
  return unread.problem === "status"
    ? new NotUnderstood(`Nothing changed. A status is ${listed(STATUSES.map(describeStatus), "or")}.`)
    : new Refusal("invalid", `Nothing changed: name the resource. Send: ${USAGE}. To see them all, send BOARD.`);
}
