import { timeOfDay } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { describePage } from "../../paging/pages.ts";
import { onBehalfOf, recordAnswer } from "../../paging/questions/answers.ts";
import type { Question } from "../../paging/questions/question.ts";
import { answerOf, tallyOf } from "../../paging/questions/tally.ts";
import { followAnswer } from "./following.ts";
import { callOutOf, LAPSES_AFTER_MS } from "./store.ts";
import { CALL_OUT } from "./tables.ts";
import { isFilled } from "./tally.ts";

export const WHO_CAN_COME: Question = {
  kind: CALL_OUT,
  yes: { label: "Available", command: "available", means: ["yes", "available", "coming", "en-route", "accept"] },
  no: { label: "Unavailable", command: "unavailable", means: ["no", "unable", "reason", "on-duty"] },
  commits: true,
  openForMs: LAPSES_AFTER_MS,

  async take(op, given) {
    const { page, person, stance } = given;
    const before = await callOutOf(op, page);
    if (!before || before.endedAt)
      throw new Refusal("conflict", `${describePage(page)} is over, so nothing was recorded.`);
    if (before.tellsTheRest && isFilled(before) && stance === "yes" && answerOf(before, person)?.stance !== "yes") {
      await log(op, "call-out.surplus", `${person.name} answered ${page.code} after it was filled`, page.id);
      await recordAnswer(op, { ...given, stance: "heard", note: "available, after it was filled" });
      return `${describePage(page)} is already filled. Thank you: there is no need to come in.`;
    }

    await recordAnswer(op, given);
    const callOut = { ...before, ...(await tallyOf(op, page)) };
    await followAnswer(op, before, callOut, person);
    const arrivesAt = answerOf(callOut, person)?.arrivesAt;
    const arriving = arrivesAt ? `, arriving ${timeOfDay(arrivesAt, op.center.timeZone)}` : "";
    const what = `${describePage(page)}${onBehalfOf(op, person)}`;
    const askTime = stance === "yes" && !arrivesAt ? " Now send your arrival time, such as 20 MIN." : "";
    return `Recorded as ${stance === "yes" ? "AVAILABLE" : "UNAVAILABLE"}${arriving}: ${what}.${askTime}`;
  },
};
