import { type SendResult, unanswered } from "../../src/paging/channel.ts";
import { RateLimited } from "./http-client.ts";

const OPTED_OUT = 21610;
const QUEUE_FULL = [21611, 30001];

const REASONS: Record<number, string> = {
  20003: "Twilio refused the account's credentials",
  21211: "the number is not a valid phone number",
  21408: "the Twilio account may not text that country",
  21610: "they have opted out of texts (texting START undoes it)",
  21611: "Twilio's queue is full",
  21614: "the number is not a mobile phone",
  21617: "the text is too long",
  30001: "Twilio's queue is full",
  30002: "the Twilio account is suspended",
  30003: "the phone is off or out of coverage",
  30004: "the phone or its carrier blocks our texts",
  30005: "the number is unknown or out of service",
  30006: "the number is a landline, or its carrier cannot be reached",
  30007: "the carrier filtered it as spam",
  30008: "the carrier could not deliver it, and gave no reason",
  30032: "our toll-free number is not verified with the carriers",
  30034: "our number is not registered with the carriers (A2P 10DLC)",
  30036: "it waited too long at Twilio",
};

/** A Twilio error code in plain words. Twilio adds codes, so an unknown one is still a failure. */
export function failureOf(code: number | undefined): { reason: string; optedOut: boolean } {
  const words = REASONS[code ?? 0] ?? "Twilio could not deliver it";
  return { reason: code ? `${words} (Twilio error ${code})` : words, optedOut: code === OPTED_OUT };
}

export function resultOf(error: unknown): SendResult {
  if (error instanceof RateLimited)
    return { kind: "retry", reason: "Twilio is limiting our rate", afterMs: error.afterMs };
  if (!(error instanceof Error && "status" in error && typeof error.status === "number"))
    return unanswered("Twilio", error);

  const code = "code" in error && typeof error.code === "number" ? error.code : undefined;
  if (error.status === 503) return { kind: "retry", reason: "Twilio is unavailable (HTTP 503)" };
  if (error.status >= 500) return { kind: "unknown", reason: `Twilio had an error (HTTP ${error.status})` };
  if (QUEUE_FULL.includes(code ?? 0)) return { kind: "retry", reason: failureOf(code).reason };
  return { kind: "rejected", ...failureOf(code ?? (error.status === 401 ? 20003 : undefined)) };
}
