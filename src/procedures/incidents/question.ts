import { takeResources } from "../../center/call-signs.ts";
import { namesOfPlace } from "../../conversation/answers/subjects.ts";
import { IDLE } from "../../conversation/vocabulary/meanings.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { acknowledge } from "../../paging/questions/answers.ts";
import type { Given, Question } from "../../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import { actsFor } from "../resources/access.ts";
import { referTo } from "../resources/reports.ts";
import type { ResourceState } from "../resources/state.ts";
import { canBeSent, isFor, readResources } from "../resources/state.ts";
import { isCommitted } from "../resources/statuses.ts";
import { setStatuses } from "../resources/statusing.ts";
import { describeTogether } from "../resources/wording.ts";
import { SMOKE_REPORT } from "../smoke/report.ts";
import { incidentOfReport } from "./store.ts";

/** It asks what any page asks. But it can be named by its fire, and its officer may find that the fire is another's. */
export const REPORT_QUESTION: Question = {
  ...ACKNOWLEDGEMENT,
  kind: SMOKE_REPORT,
  async namesOf(op, page) {
    const incident = await incidentOfReport(op, page.id);
    return [referTo(page).place, incident?.place ?? ""].flatMap(namesOfPlace);
  },
  async take(op, given) {
    const { page, note } = given;
    const reply = [await acknowledge(op, given), ...(await dispatchNamed(op, given))].join("\n");
    const mayBeAnothers =
      isDutyOfficer(page, given.person.id) &&
      !page.closedAt &&
      /\b(?:not (?:on|our)|off (?:the )?forest|private|county|locals)\b/i.test(note);
    return mayBeAnothers
      ? `${reply}\nIf it is not yours, send CLOSE ${page.code} NOT OURS, or ZONE ${page.code} and the right zone.`
      : reply;
  },
};

/** "Copy, sending 651" has sent it, and it must not be recommended for the next fire. Gives lines for the reply. */
async function dispatchNamed(op: Operation, { page, stance, note }: Given): Promise<string[]> {
  const [, list = ""] = /^(?:sending|(?:i'll|we'll|will) send) (.+)/i.exec(note) ?? [];
  const { resources, rest } = takeResources(op.center, list);
  if (stance !== "yes" || page.closedAt || resources.length === 0) return [];
  const named = (await readResources(op)).filter(
    (one) => resources.some(({ id }) => id === one.id) && !(isCommitted(one) && isFor(one, [page.id])),
  );
  const isPlain = termsOf(rest).every((term) => means(term, ...IDLE, "arrival", "departure", "remark"));
  const free: ResourceState[] = [];
  for (const one of isPlain ? named : [])
    if ((canBeSent(one) || isFor(one, [page.id])) && (await actsFor(op, one.unit))) free.push(one);
  const { place } = referTo(page);
  const changes = await setStatuses(
    op,
    free.map(({ id }) => ({ id, status: "dispatched", place, reportId: page.id })),
  );
  const left = named
    .filter((one) => !free.includes(one))
    .map(({ id }) => id)
    .join(" ");
  return [
    ...describeTogether(changes.map(({ after }) => after)).map((line) => `${line}.`),
    ...(left ? [`${left} NOT recorded as going. For that: SEND ${left} ${page.code}`] : []),
  ];
}
