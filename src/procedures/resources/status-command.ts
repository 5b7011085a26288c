import { anyone, isDispatcher } from "../../center/actors.ts";
import type { Resource } from "../../center/resources.ts";
import type { Command } from "../../conversation/command.ts";
import { isAsWritten, NotUnderstood, remindOfOpenPage, whether } from "../../conversation/unsure.ts";
import { learn, lexiconFor, lexiconOf } from "../../conversation/vocabulary/names.ts";
import { ownWords } from "../../conversation/vocabulary/own-words.ts";
import { isUnknown, means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { giveAnswer } from "../../paging/questions/answers.ts";
import { openQuestions } from "../../paging/questions/open.ts";
import { maySee, requireOwn, unknownResource } from "./access.ts";
import { bringAllBack } from "./all-back.ts";
import { describeForBoard } from "./board-wording.ts";
import type { Report, Unread } from "./reading.ts";
import { isRadioCall, readReports } from "./reading.ts";
import { findReport } from "./reports.ts";
import type { ResourceState } from "./state.ts";
import { readResources } from "./state.ts";
import { describeStatus, isCommitted, STATUSES } from "./statuses.ts";
import type { StatusChange, StatusUpdate } from "./statusing.ts";
import { setStatuses } from "./statusing.ts";
import { describeDetails, describeTogether, describeWhereabouts } from "./wording.ts";

const USAGE = "status RESOURCE STATUS [where] [eta TIME]";
const WORDS_LIMIT = 1000;
const PLACE_LIMIT = 200;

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
    await tellDispatchOf(op, changes);

    const statused = (await readResources(op)).filter(({ id }) => updates.some((update) => update.id === id));
    const reply = describeTogether(statused, (one) => describeWhereabouts(one) + describeDetails(op, one))
      .join("; ")
      .replace(/[.!]*$/, ".");
    // "654 on scene, I'm off today" answers nothing.
    const saysNoMore = !terms.some(
      (term) => isUnknown(term) || means(term, "no", "unable", "reason", "off-duty", "regret", "negation"),
    );
    const answers = op.actor.hasConfirmed || saysNoMore ? await answerByGoing(op, statused, words) : [];
    return answers.length > 0 ? [reply, ...answers].join("\n") : withReminder(op, reply, words);
  },
};

/** What reports come to, if the actor may make them and they are sure. If they are not, `command` is asked about. */
export async function updatesOf(
  op: Operation,
  reports: readonly Report[],
  command: string,
): Promise<StatusUpdate[]> {
  const updates: StatusUpdate[] = [];
  for (const { resourceIds, isSure, isNewPlace, ...move } of reports) {
    await requireOwn(
      op,
      op.center.config.resources.filter(({ id }) => resourceIds.includes(id)),
    );
    if (move.place && move.place.length > PLACE_LIMIT)
      throw new Refusal("invalid", `Nothing changed: the place is over the limit of ${PLACE_LIMIT} characters.`);
    if (move.place && isNewPlace && isAsWritten(op) && termsOf(move.place).some(isUnknown))
      await learn(op, move.place, "place");
    const report = move.place && isCommitted(move) ? await findReport(op, move.place) : undefined;
    updates.push(
      ...resourceIds.map((id) => ({ id, ...move, ...(report && { place: report.place, reportId: report.id }) })),
    );
  }
  if (op.actor.hasConfirmed || reports.every(({ isSure }) => isSure)) return updates;
  const said = reports.map(
    ({ resourceIds, status, place }) =>
      `${resourceIds.join(" ")} ${describeStatus(status)} now${place ? ` at "${place}"` : ""}`,
  );
  throw whether(`record ${said.join(", ")}`, command, { isStatus: true });
}

/** Whoever says that a resource is going to a fire has had its page. */
async function answerByGoing(op: Operation, statused: readonly ResourceState[], note: string): Promise<string[]> {
  const going = statused.filter(({ status }) => status === "en-route" || status === "on-scene");
  const replies: string[] = [];
  for (const { page, person } of isDispatcher(op.actor) ? [] : await openQuestions(op))
    if (going.some(({ reportId }) => reportId === page.id))
      replies.push(await giveAnswer(op, { page, person, stance: "yes", note }));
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

/** A resource that is ready somewhere new changes who is closest to the next fire, and a note was meant to be read. */
async function tellDispatchOf(op: Operation, changes: readonly StatusChange[]): Promise<void> {
  const news = changes
    .map(({ after }) => after)
    .filter(({ status, place, note }) => (status === "available" && place) || note);
  if (news.length === 0 || isDispatcher(op.actor)) return;
  const resources = describeTogether(news, (one) => describeWhereabouts(one) + describeDetails(op, one)).join("; ");
  const variables = { resources, sender: op.actor.name };
  await tellDispatch(
    op,
    news.some(({ note }) => note)
      ? { title: resources, priority: "announcement", template: "status-note", variables }
      : { title: `Check-in: ${resources}`, template: "check-in", variables },
  );
}

function refusalOf(op: Operation, unread: Unread): Refusal {
  if (unread.problem === "name") return unknownResource(op, unread.typed);
  return unread.problem === "status"
    ? new NotUnderstood(`Nothing changed. A status is ${listed(STATUSES.map(describeStatus), "or")}.`)
    : new Refusal("invalid", `Nothing changed: name the resource. Send: ${USAGE}. To see them all, send BOARD.`);
}
