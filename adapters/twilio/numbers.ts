import type { Twilio } from "twilio";
import { MINUTE } from "../../src/kernel/clock.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

/** Anyone may ask for the contact card, so Twilio is asked no more often than this. */
const KEPT_MS = MINUTE;

/** A Messaging Service texts from any number in its pool. */
export async function poolOf(client: Twilio, serviceSid: string): Promise<string[]> {
  const service = client.messaging.v1.services(serviceSid);
  const [numbers, codes] = await Promise.all([
    service.phoneNumbers.list(),
    service.shortCodes.list().catch(() => []),
  ]);
  return [...numbers.map(({ phoneNumber }) => phoneNumber), ...codes.map(({ shortCode }) => shortCode)];
}

export function sendingNumbers(client: Twilio, settings: Settings): () => Promise<string[]> {
  const { TWILIO_FROM: from, TWILIO_MESSAGING_SERVICE_SID: serviceSid } = settings;
  let pool: Promise<string[]> = Promise.resolve([]);
  let askAt = 0;
  return async () => {
    if (serviceSid && performance.now() >= askAt) {
      askAt = performance.now() + KEPT_MS;
      const known = pool;
      pool = poolOf(client, serviceSid).catch(() => known);
    }
    return [...(from ? [from] : []), ...(await pool)];
  };
}
