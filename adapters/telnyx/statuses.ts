import { z } from "zod";
import { SECOND } from "../../src/kernel/clock.ts";
import type { DeliveryStatus, SendFailure } from "../../src/paging/channel.ts";
import { OPTED_OUT } from "../../src/paging/plan.ts";
import type { WebResponse } from "../web.ts";
import type { TelnyxErrors, TelnyxMessage } from "./api.ts";
import { errorsSchema } from "./api.ts";

const OPTED_OUT_CODE = "40300";
/** The carrier may take it a little later. */
const PASSING = ["40002", "40006"];
const PASSING_FOR_MS = 15 * SECOND;

/** No other provider would do better with these. */
const OF_THE_RECIPIENT: Record<string, string> = {
  40001: "the number cannot get texts",
  40008: "the carrier could not deliver it",
  40300: OPTED_OUT,
  40310: "the number is not a valid phone number",
};

const OF_THE_ACCOUNT: Record<string, string> = {
  10009: "Telnyx refused the account's credentials",
  40002: "the carrier filtered it as spam, for now",
  40003: "the carrier filtered it as spam",
  40005: "it waited too long at Telnyx",
  40006: "the phone's carrier is down",
  40305: "Telnyx will not send from TELNYX_FROM",
};

/** The first error in plain words, followed by Telnyx's own. */
function failureOf(
  [error]: TelnyxErrors,
  otherwise: string,
): { reason: string; optedOut: boolean; providerFailed: boolean } {
  const code = error?.code ?? "";
  const words = OF_THE_RECIPIENT[code] ?? OF_THE_ACCOUNT[code] ?? otherwise;
  const own = error && [`Telnyx error ${code}`, error.title, error.detail].filter(Boolean).join(": ");
  return {
    reason: own ? `${words} (${own})` : words,
    optedOut: code === OPTED_OUT_CODE,
    providerFailed: !(code in OF_THE_RECIPIENT),
  };
}

export function refusalOf({ status, json, retryAfterMs: afterMs }: WebResponse): SendFailure {
  const errors = z.object({ errors: errorsSchema }).safeParse(json).data?.errors ?? [];
  if (status === 429) return { kind: "retry", ...failureOf(errors, "Telnyx is limiting our rate"), afterMs };
  if (status === 503) return { kind: "retry", ...failureOf(errors, "Telnyx is unavailable") };
  if (status >= 400 && status < 500)
    return { kind: "rejected", ...failureOf(errors, `Telnyx refused it with HTTP ${status}`) };
  return { kind: "unknown", ...failureOf(errors, `Telnyx had an error, HTTP ${status}`) };
}

export function statusOfMessage({ to, errors }: TelnyxMessage): DeliveryStatus | undefined {
  switch (to[0]?.status) {
    case "queued":
      return { state: "held", reason: "it is still in Telnyx's queue" };
    case "sending":
    case "sent":
    // The carrier gave no receipt, which is no failure.
    case "delivery_unconfirmed":
      return { state: "sent" };
    case "delivered":
      return { state: "delivered" };
    case "expired":
    case "sending_failed":
    case "delivery_failed": {
      const retryAfterMs = errors.some(({ code }) => PASSING.includes(code)) ? PASSING_FOR_MS : undefined;
      return { state: "failed", ...failureOf(errors, "Telnyx could not deliver it"), retryAfterMs };
    }
    default:
      return undefined;
  }
}
