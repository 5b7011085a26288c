import type { Audience } from "../../center/audience.ts";
import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { suggestion } from "../../kernel/wording/names.ts";
import { someOf } from "../../kernel/wording/plain.ts";
import type { SentPage } from "../../paging/pages.ts";
import { ask, sendChased } from "../../paging/questions/chase.ts";
import { defaultRecipients, resolveAudience } from "../../paging/recipients.ts";

export interface FreeText {
  readonly to: Audience;
  readonly text: string;
  readonly urgent: boolean;
}

export async function sendFreeText(
  op: Operation,
  { to, text, urgent }: FreeText,
): Promise<SentPage & { warnings: string[] }> {
  if (!text) throw new Refusal("invalid", "The page has no text, so nothing was sent.");
  const audience = await resolveAudience(op, to);
  const draft = {
    kind: "free-text",
    title: text,
    to: audience.length > 0 ? audience : await defaultRecipients(op),
    wording: { template: "page", variables: { text, urgent, sender: op.actor.name } },
  };
  const sent = urgent ? await sendChased(op, draft) : await ask(op, { ...draft, priority: "routine" });
  const away = audience.filter(
    ({ id, isOnLeave }) => isOnLeave && !sent.deliveries.some(({ recipient }) => recipient.id === id),
  );
  const warnings = [
    ...(audience.length > 0 ? [] : ["That audience comes to nobody, so the page goes to the default audience."]),
    ...(away.length > 0 ? [`On leave, and not paged: ${someOf(away.map(({ name }) => name))}.`] : []),
  ];
  return { ...sent, warnings };
}

export function unknownAudience(center: Center, typed: string): Refusal {
  const known = [...center.groups, "dispatchers", "duty-officers", ...center.config.people.map(({ id }) => id)];
  return new Refusal("invalid", `NOT SENT: no group or person is called "${typed}".${suggestion(typed, known)}`);
}
