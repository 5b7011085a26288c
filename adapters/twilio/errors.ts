import { SECOND } from "../../src/kernel/clock.ts";
import type { SendFailure } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";
import { OPTED_OUT } from "../../src/paging/plan.ts";
import { RateLimited } from "./http-client.ts";

export const TWILIO = "Twilio";
export const CALLBACK_REFUSED = 21609;

const OPTED_OUT_CODE = 21610;
const THROTTLED = [21611, 30001, 30022];
const THROTTLED_FOR_MS = 5 * SECOND;

/** No other provider would do better with these. Every other code, known or not, is worth the standby's try. */
const OF_THE_RECIPIENT: Record<number, string> = {
  21211: "the number is not a valid phone number",
  21610: OPTED_OUT,
  21614: "the number is not a mobile phone",
  21617: "the text is too long",
  30003: "the phone is off or out of coverage",
  30004: "the phone or its carrier blocks our texts",
  30005: "the number is unknown or out of service",
  30006: "the number is a landline, or its carrier cannot be reached",
  30008: "the carrier could not deliver it, and gave no reason",
};

const OF_THE_ACCOUNT: Record<number, string> = {
  20003: "Twilio refused the account's credentials",
  21408: "the Twilio account may not text that country",
  21608: "the Twilio account is a trial, which reaches only verified numbers",
  21609: "Twilio refused PUBLIC_URL",
  21611: "Twilio's queue is full",
  30001: "Twilio's queue is full",
  30002: "the Twilio account is suspended",
  30007: "the carrier filtered it as spam",
  30022: "the carrier is limiting our rate",
  30032: "our toll-free number is not verified with the carriers",
  30034: "our number is not registered with the carriers (A2P 10DLC)",
  30036: "it waited too long at Twilio",
};

interface Failure {
  readonly reason: string;
  readonly optedOut: boolean;
  readonly providerFailed: boolean;
  readonly retryAfterMs: number | undefined;
}

/** An error code in plain words, followed by Twilio's own. Twilio adds codes, so an unknown one is still a failure. */
export function failureOf(code: number | undefined, explanation?: string | null): Failure {
  const ofTheRecipient = OF_THE_RECIPIENT[code ?? 0];
  const words = ofTheRecipient ?? OF_THE_ACCOUNT[code ?? 0] ?? "Twilio could not deliver it";
  const own = [code && `Twilio error ${code}`, explanation].filter(Boolean).join(": ");
  return {
    reason: own ? `${words} (${own})` : words,
    optedOut: code === OPTED_OUT_CODE,
    providerFailed: ofTheRecipient === undefined,
    retryAfterMs: THROTTLED.includes(code ?? 0) ? THROTTLED_FOR_MS : undefined,
  };
}

export function codeOf(error: unknown): number | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "number" ? error.code : undefined;
}

export function resultOf(error: unknown): SendFailure {
  const providerFailed = true;
  if (error instanceof RateLimited)
    return { kind: "retry", reason: "Twilio is limiting our rate", afterMs: error.afterMs, providerFailed };
  if (!(error instanceof Error && "status" in error && typeof error.status === "number"))
    return { ...unanswered(TWILIO, error), providerFailed };

  const code = codeOf(error);
  // With no code, the SDK's message is its own, and says only the status.
  const http = `HTTP ${error.status}${code ? `, Twilio error ${code}: ${error.message}` : ""}`;
  if (error.status === 503) return { kind: "retry", reason: `Twilio is unavailable (${http})`, providerFailed };
  if (error.status >= 500) return { kind: "unknown", reason: `Twilio had an error (${http})`, providerFailed };
  const { retryAfterMs, ...failure } = failureOf(code ?? (error.status === 401 ? 20003 : undefined), error.message);
  return retryAfterMs ? { kind: "retry", ...failure } : { kind: "rejected", ...failure };
}
