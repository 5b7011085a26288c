import { setTimeout as sleep } from "node:timers/promises";
import { type APIInteraction, RESTJSONErrorCodes as Code, MessageFlags, type REST, Routes } from "discord.js";
import { type Content, textContent } from "./content.ts";
import { isRefusal } from "./errors.ts";

/** Over HTTP, a follow-up can overtake the first response, and Discord then does not know the interaction yet. */
const PAUSES_MS = [100, 400, 1000, 2500];

const CUT_SHORT = "The rest of this reply could not be sent. What you see above is not all of it.";

/** Sends what the first response did not hold: `deferred` in its place, and then `more`, in order. */
export async function followUp(
  rest: REST,
  { application_id: application, token }: APIInteraction,
  deferred: Content | undefined,
  more: readonly Content[],
): Promise<void> {
  const post = (part: Content): Promise<unknown> =>
    rest.post(Routes.webhook(application, token), {
      body: { ...part, flags: MessageFlags.Ephemeral },
      auth: false,
    });
  try {
    if (deferred)
      await onceKnown(() => rest.patch(Routes.webhookMessage(application, token), { body: deferred, auth: false }));
    for (const part of more) await onceKnown(() => post(part));
  } catch (error) {
    // Half a board must not pass for the whole. If this fails too, the first error is the one to log.
    await post(textContent(CUT_SHORT)).catch(() => {});
    throw error;
  }
}

async function onceKnown(request: () => Promise<unknown>): Promise<unknown> {
  for (const pauseMs of PAUSES_MS) {
    try {
      return await request();
    } catch (error) {
      if (!isRefusal(error, Code.UnknownWebhook, Code.UnknownInteraction, Code.UnknownMessage)) throw error;
      await sleep(pauseMs);
    }
  }
  return request();
}
