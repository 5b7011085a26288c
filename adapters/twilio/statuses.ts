import { SECOND } from "../../src/kernel/clock.ts";
import type { DeliveryStatus } from "../../src/paging/channel.ts";
import { failureOf } from "./errors.ts";

const CALL_FAILURES: Record<string, string> = {
  busy: "the line was busy",
  "no-answer": "nobody picked up",
  failed: "the call could not be connected",
  canceled: "the call was cancelled",
};
const REDIAL_AFTER_MS = 20 * SECOND;
const MOST_DIALS = 3;

/** An account's Compliance Toolkit keeps back at night what it takes for marketing. A page is of no use by morning. */
export const SCHEDULED = {
  reason: "Twilio is keeping it until its quiet hours end (Compliance Toolkit)",
  providerFailed: true,
};

export function statusOfCall(status: string, attempt: number): DeliveryStatus | undefined {
  const reason = CALL_FAILURES[status];
  if (reason)
    return {
      state: "failed",
      reason,
      retryAfterMs: status === "busy" && attempt < MOST_DIALS ? REDIAL_AFTER_MS : undefined,
    };
  // Voicemail completes a call too, so only a keypress makes one delivered.
  return status === "completed" ? { state: "sent" } : undefined;
}

export function statusOfText(
  status: string | undefined,
  errorCode: number | undefined,
  explanation?: string | null,
): DeliveryStatus | undefined {
  switch (status) {
    case "accepted":
    case "queued":
      return { state: "held", reason: "it is still in Twilio's queue" };
    case "scheduled":
      return { state: "failed", ...SCHEDULED };
    case "sending":
    case "sent":
      return { state: "sent" };
    case "delivered":
    case "read":
      return { state: "delivered" };
    case "undelivered":
    case "failed":
    case "canceled":
      return { state: "failed", ...failureOf(errorCode, explanation) };
    default:
      return undefined;
  }
}
