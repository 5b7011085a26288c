import type { Receipt } from "../../src/paging/channel.ts";

export const SMS_PATH = "/webhooks/twilio/sms";
export const VOICE_PATH = "/webhooks/twilio/voice";
export const STATUS_PATH = "/webhooks/twilio/status";
export const KEYPRESS_PATH = "/webhooks/twilio/keypress";

/** Without this fragment, Twilio does not send a webhook again after a 500 or a timeout. */
export const RETRY_FRAGMENT = "#rc=3&rp=ct,rt,5xx";

/** It names the attempt, so a receipt finds its delivery even if the request that made it never returned. */
export function callbackUrl(
  publicUrl: string,
  path: string,
  { deliveryId, attempt }: Pick<Receipt, "deliveryId" | "attempt">,
): string {
  return `${publicUrl}${path}?delivery=${deliveryId}&attempt=${attempt}${RETRY_FRAGMENT}`;
}
