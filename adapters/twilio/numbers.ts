import type { Twilio } from "twilio";
import { MINUTE } from "../../src/kernel/clock.ts";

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

export function keptPoolOf(client: Twilio, serviceSid: string): () => Promise<string[]> {
  let pool: Promise<string[]> = Promise.resolve([]);
  let askAt = 0;
  return () => {
    if (performance.now() >= askAt) {
      askAt = performance.now() + KEPT_MS;
      const known = pool;
      pool = poolOf(client, serviceSid).catch(() => known);
    }
    return pool;
  };
}
