import type { DeliveryStatus } from "../../src/paging/channel.ts";
import { failureOf } from "./errors.ts";

const CALL_FAILURES: Record<string, string> = {
  busy: "the line was busy",
  "no-answer": "nobody picked up",
  failed: "the call could not be connected",
  canceled: "the call was cancelled",
};

export function statusOfCall(status: string): DeliveryStatus | undefined {
  const reason = CALL_FAILURES[status];
  if (reason) return { state: "failed", reason };
  // Voicemail completes a call too, so only a keypress makes one delivered.
  return status === "completed" ? { state: "sent" } : undefined;
}

export function statusOfText(
  status: string | undefined,
  errorCode: number | undefined,
): DeliveryStatus | undefined {
  switch (status) {
    case "sending":
    case "sent":
      return { state: "sent" };
    case "delivered":
    case "read":
      return { state: "delivered" };
    case "undelivered":
    case "failed":
    case "canceled":
      return { state: "failed", ...failureOf(errorCode) };
    default:
      return undefined;
  }
}
