import { namesOfPlace } from "../../conversation/answers/subjects.ts";
import { acknowledge } from "../../paging/questions/answers.ts";
import type { Question } from "../../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import { referTo } from "../resources/reports.ts";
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
    const reply = await acknowledge(op, given);
    const mayBeAnothers =
      isDutyOfficer(page, given.person.id) &&
      !page.closedAt &&
      /\b(?:not (?:on|our)|off (?:the )?forest|private|county|locals)\b/i.test(note);
    return mayBeAnothers
      ? `${reply}\nIf it is not yours, send CLOSE ${page.code} NOT OURS, or ZONE ${page.code} and the right zone.`
      : reply;
  },
};
