import { isDispatcher, isOfficer } from "../../center/actors.ts";
import type { Control } from "../../conversation/form.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Need, Overview } from "../contract/view.ts";
import type { CallOut } from "./store.ts";
import { liveCallOuts } from "./store.ts";
import { hasFallenShort } from "./tally.ts";

/** One that nobody could fill is shown for this long after the last answer. */
const UNFILLED_STANDS_MS = HOUR;

/** A call-out that is short is about to be shown. Whoever sent it adds what can be done about it. */
export const showingCallOut = new Hook<{ readonly callOut: CallOut; readonly controls: Control[] }>();

export async function callOutsOverview(op: Operation): Promise<Partial<Overview>> {
  const needs: Need[] = [];
  for (const callOut of isOfficer(op.actor) ? await liveCallOuts(op) : []) {
    const { page, yes, needed, answers } = callOut;
    const isOver = hasFallenShort(callOut);
    const lastAnswer = answers.at(-1)?.at ?? page.createdAt;
    if (
      yes.length >= (needed ?? 1) ||
      (page.closedAt && !(isOver && after(lastAnswer, UNFILLED_STANDS_MS) > op.now))
    )
      continue;
    const controls: Control[] =
      isDispatcher(op.actor) && !isOver ? [{ label: "Resend", command: `resend ${page.code}` }] : [];
    await showingCallOut.run(op, { callOut, controls });
    const coming =
      yes.length > 0
        ? `So far: ${listed(yes.map(({ personName }) => personName))}`
        : `Nobody yet from ${callOut.name}`;
    needs.push({
      key: `page ${page.code}`,
      isUrgent: yes.length === 0 && (isOver || page.escalatedAt !== null),
      label: `${yes.length} of ${needed ?? 1}`,
      title: `${page.code} ${page.title}`,
      detail: isOver && yes.length === 0 ? `${callOut.name} cannot come` : coming,
      since: page.createdAt,
      view: `pages/${page.code}`,
      controls,
    });
  }
  return { needs };
}
