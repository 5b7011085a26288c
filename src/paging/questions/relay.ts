import { isDispatcher } from "../../center/actors.ts";
import { phoneOf } from "../../center/phones.ts";
import { pageAnswered } from "../events.ts";
import { alertDispatch, senderOf, tellDispatch, tellSender } from "../notices.ts";
import { describePage } from "../pages.ts";
import { isPerson } from "../recipients.ts";
import { questionOf } from "./question.ts";
import { goesToLastStep, isDutyOfficer } from "./rule.ts";

/** Passes on the answers that someone must hear of: an `unable`, a note, one after the alarm, or a duty officer's to another's report. */
export const relayAnswers = pageAnswered.on(async (op, answered) => {
  // The last step tells the same people, and says more.
  if (goesToLastStep(answered) || questionOf(op, answered.page).commits) return;
  const { page, answer } = answered;
  const { personName: name, verdict, note } = answer;
  const variables = { name, page: describePage(page), note, phone: phoneOf(op, answer.personId) };
  const sender = senderOf(op, page).filter((recipient) => !isPerson(recipient, op.actor.id));

  if (verdict === "unable") {
    const notice = { title: `${name} is unable: ${page.title}`, template: "unable", variables };
    if (page.priority === "routine") await tellDispatch(op, notice, sender);
    else await alertDispatch(op, notice, sender);
    return;
  }
  const priority = "announcement";
  const notice = {
    title: `${name} acknowledged ${page.code}`,
    template: "acknowledged",
    variables,
    priority,
  } as const;
  if (page.escalatedAt && !page.closedAt) await tellDispatch(op, notice, sender);
  else if (note && (page.senderId ? sender.length > 0 : !isDispatcher(op.actor)))
    await tellSender(op, page, notice);
  else if (page.content.concernsDispatch && isDutyOfficer(page, answer.personId) && !isDispatcher(op.actor))
    await tellDispatch(op, notice);
});
