import { anyone, isDispatcher } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { type Command, NotUnderstood } from "../../conversation/command.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { remindOfOpenPage } from "../../paging/answers/answers.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { maySee, requireOwn, unknownResource } from "./access.ts";
import { ALL_BACK, bringAllBack } from "./all-back.ts";
import { describeForBoard } from "./board-wording.ts";
import { takeResources } from "./names.ts";
import { type Clause, readStatuses, type Unread } from "./reading.ts";
import { findReport } from "./reports.ts";
import { readResources } from "./state.ts";
import { describeStatus, isCommitted, STATUSES } from "./statuses.ts";
import { type StatusChange, type StatusUpdate, setStatuses } from "./statusing.ts";
import { describeTogether } from "./wording.ts";

const USAGE = "status RESOURCE STATUS [where]";
const WORDS_LIMIT = 1000;
const PLACE_LIMIT = 200;

export const statusCommand: Command = {
  name: "status",
  takesNote: true,
  usage: USAGE,
  summary: "Status one resource or several: en route, on scene, returning, in quarters, available, OOS",
  may: anyone,
  recognises: (text, { center }) => ALL_BACK.test(text) || isRadioCall(center, text),
  async run(op, words, text) {
    const said = ALL_BACK.test(words) ? await bringAllBack(op) : await setOrShow(op, words);
    // Without the command's name, it was probably typed as an answer to a page.
    const reminder = words === text ? await remindOfOpenPage(op) : undefined;
    return reminder ? `${said}\n${reminder}` : said;
  },
};

/** "E-654 on scene" and no more. Further words would be taken for a place, and may be meant for a person. */
function isRadioCall(center: Center, text: string): boolean {
  const clauses = text.length <= WORDS_LIMIT && readStatuses(center, text);
  return Array.isArray(clauses) && clauses.every(({ place }) => !place);
}

async function setOrShow(op: Operation, words: string): Promise<string> {
  if (words.length > WORDS_LIMIT)
    throw new Refusal("invalid", `Nothing changed: that is over the limit of ${WORDS_LIMIT} characters.`);
  const asked = takeResources(op.center, words);
  if (asked.resources.length > 0 && /^\W*$/.test(asked.rest)) return show(op, asked.resources);

  const clauses = readStatuses(op.center, words);
  if (!Array.isArray(clauses)) throw refusalOf(op, clauses);
  const updates: StatusUpdate[] = [];
  for (const clause of clauses) updates.push(...(await updatesOf(op, clause)));
  await passOnCheckIns(op, await setStatuses(op, updates));

  const statused = (await readResources(op)).filter(({ id }) => updates.some((update) => update.id === id));
  return `${describeTogether(statused).join("; ")}.`;
}

async function show(op: Operation, resources: Clause["resources"]): Promise<string> {
  const hidden = resources.find(({ unit }) => !maySee(op.actor, unit));
  if (hidden) throw unknownResource(op, hidden.id);
  const states = (await readResources(op)).filter(({ id }) => resources.some((resource) => resource.id === id));
  return `${describeTogether(states, describeForBoard).join("; ")}.`;
}

async function updatesOf(op: Operation, { resources, ...move }: Clause): Promise<StatusUpdate[]> {
  await requireOwn(op, resources);
  if (move.place && move.place.length > PLACE_LIMIT)
    throw new Refusal("invalid", `Nothing changed: the place is over the limit of ${PLACE_LIMIT} characters.`);
  const report = move.place && isCommitted(move) ? await findReport(op, move.place) : undefined;
  return resources.map(({ id }) => ({ id, ...move, ...(report && { place: report.place, reportId: report.id }) }));
}

/** A resource that is ready somewhere new changes who is closest to the next fire. */
async function passOnCheckIns(op: Operation, changes: readonly StatusChange[]): Promise<void> {
  const moved = changes.map(({ after }) => after).filter(({ status, place }) => status === "available" && place);
  if (moved.length === 0 || isDispatcher(op.actor)) return;
  const resources = describeTogether(moved).join("; ");
  await tellDispatch(op, {
    title: `Check-in: ${resources}`,
    template: "check-in",
    variables: { resources, sender: op.actor.name },
  });
}

function refusalOf(op: Operation, unread: Unread): Refusal {
  switch (unread.problem) {
    case "name":
      return unknownResource(op, unread.typed);
    case "no-resource":
      return new Refusal(
        "invalid",
        `Nothing changed: name the resource. Send: ${USAGE}. To see them all, send BOARD.`,
      );
    case "status":
      return new NotUnderstood(`Nothing changed. A status is ${listed(STATUSES.map(describeStatus), "or")}.`);
    case "unclear":
      return new NotUnderstood(`Nothing changed: that could mean two things. Send: ${USAGE}.`);
    case "not-now":
      return new NotUnderstood("Nothing changed: send a status once it is true.");
  }
}
