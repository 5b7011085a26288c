import { anyone } from "../../center/actors.ts";
import type { Resource } from "../../center/resources.ts";
import type { Command } from "../../conversation/command.ts";
import { isAsWritten, NotUnderstood } from "../../conversation/unsure.ts";
import { lexiconFor, lexiconOf } from "../../conversation/vocabulary/names.ts";
import { ownWords } from "../../conversation/vocabulary/own-words.ts";
import { isUnknown, means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { maySee, unknownResource } from "./access.ts";
import { bringAllBack } from "./all-back.ts";
import { describeForBoard } from "./board-wording.ts";
import type { Unread } from "./reading.ts";
import { isRadioCall, readReports } from "./reading.ts";
import { recordStatuses, withReminder } from "./recording.ts";
import { readResources } from "./state.ts";
import { STATUS_FORM } from "./status-form.ts";
import { describeStatus, STATUSES } from "./statuses.ts";
import { describeTogether } from "./wording.ts";

const USAGE = "status RESOURCE STATUS [where] [eta TIME]";
const WORDS_LIMIT = 1000;

export const statusCommand: Command = {
  name: "status",
  takesNote: true,
  usage: USAGE,
  summary: "Status one resource or several: en route, on scene, returning, in quarters, available, OOS",
  forms: [STATUS_FORM],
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
    // "654 on scene, I'm off today" answers nothing. A size-up may hold any other words.
    const isSizeUp = reports.every(({ status, note }) => status === "on-scene" || !note);
    const saysNoMore = !terms.some(
      (term) =>
        means(term, "unable", "reason", "off-duty", "regret") ||
        (!isSizeUp && (isUnknown(term) || means(term, "no", "negation"))),
    );
    return recordStatuses(op, reports, words, op.actor.hasConfirmed === true || saysNoMore);
  },
};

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
