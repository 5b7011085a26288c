import { webApi } from "@slack/bolt";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import type { SendFailure } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";

const MAY_HAVE_POSTED = ["internal_error", "fatal_error", "request_timeout"];
const TRANSIENT = ["service_unavailable", "ratelimited", "rate_limited"];

const EXPLANATION_LIMIT = 200;

type Refusal = webApi.WebAPIPlatformError["data"] & { readonly needed?: string };

const BAD_TOKEN = "Slack refused the bot token";
const REASONS: Record<string, string> = {
  channel_not_found: "Slack does not know that member or channel",
  user_not_found: "Slack does not know that member",
  not_in_channel: "the Toneout app has not been invited to that channel",
  is_archived: "that channel is archived",
  restricted_action: "the workspace does not let the app post there",
  missing_scope: "the Slack app lacks a permission",
  invalid_auth: BAD_TOKEN,
  not_authed: BAD_TOKEN,
  token_revoked: BAD_TOKEN,
  account_inactive: BAD_TOKEN,
};

export function resultOf(error: unknown): SendFailure {
  if (error instanceof webApi.WebAPIRateLimitedError) {
    return { kind: "retry", reason: "Slack is limiting our rate", afterMs: error.retryAfter * 1000 };
  }
  if (error instanceof webApi.WebAPIHTTPError) {
    const reason = `Slack had an error (${explained(`HTTP ${error.statusCode}`, [wordsIn(error.body)])})`;
    return error.statusCode < 500 || error.statusCode === 503
      ? { kind: "retry", reason }
      : { kind: "unknown", reason };
  }
  if (error instanceof webApi.WebAPIPlatformError) {
    const { error: code, needed, response_metadata: more } = error.data as Refusal;
    const said = explained(code, [needed && `needs ${needed}`, ...(more?.messages ?? [])]);
    if (MAY_HAVE_POSTED.includes(code)) return { kind: "unknown", reason: `Slack had an error (${said})` };
    if (TRANSIENT.includes(code)) return { kind: "retry", reason: `Slack is unavailable (${said})` };
    return { kind: "rejected", reason: `${REASONS[code] ?? "Slack refused it"} (${said})` };
  }
  return unanswered("Slack", error instanceof webApi.WebAPIRequestError ? error.original : error);
}

function explained(code: string, details: readonly (string | undefined)[]): string {
  const words = oneLine(details.filter(Boolean).join("; "));
  return words ? `${code}: ${shorten(words, EXPLANATION_LIMIT)}` : code;
}

/** An error page in HTML explains nothing that its status does not. */
function wordsIn(body: unknown): string | undefined {
  if (typeof body === "string") return body.trimStart().startsWith("<") ? undefined : body;
  const { error, message } = (body ?? {}) as { error?: unknown; message?: unknown };
  return [error, message].find((words) => typeof words === "string");
}
