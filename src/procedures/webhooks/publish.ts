import type { Operation } from "../../kernel/operations/operation.ts";
import { sendPage } from "../../paging/pages.ts";
import type { EventKind } from "./config.ts";
import { EVENTS } from "./config.ts";

interface Event {
  /** What it is about, for the report of a failure. */
  readonly about: string;
  /** It may be what sounds a siren. So it goes first, is reported at once if it fails, and is not sent hours late. */
  readonly isUrgent?: boolean;
  readonly data: object;
}

/** Queues an event, in the operation that caused it, for each webhook that asks for its kind. */
export async function publish(op: Operation, kind: EventKind, { about, isUrgent, data }: Event): Promise<void> {
  const urls = op.center.config.webhooks.filter(({ events }) => events.includes(kind)).map(({ url }) => url);
  if (urls.length === 0 || !op.channels.has("webhook")) return;
  const type = EVENTS[kind];
  const title = `Webhook ${type}: ${about}`;
  await sendPage(op, {
    kind: "webhook",
    title,
    priority: isUrgent ? "announcement" : "routine",
    // The rest of a URL is often a secret, so people are shown only its host.
    to: urls.map((url) => ({ kind: "address", id: url, name: new URL(url).host, contacts: { webhook: url } })),
    reach: "webhook",
    wording: { template: "reply", variables: { text: title } },
    payload: JSON.stringify({
      type,
      timestamp: op.now,
      data: { ...data, center: op.center.name, by: op.actor.name },
    }),
  });
}
