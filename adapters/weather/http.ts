import { type Dispatcher, fetch, type Response } from "undici";
import { z } from "zod";
import type { Center } from "../../src/center/center.ts";
import { SECOND } from "../../src/kernel/clock.ts";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";

const TIMEOUT_MS = 6 * SECOND;
const EXPLANATION_LIMIT = 160;
const LARGEST_ANSWER_BYTES = 8 * 1024 * 1024;

/** Gives the JSON at a URL. Its errors name the service and never the URL, which may hold a token. */
export type GetJson = (service: string, url: string, query?: Record<string, string>) => Promise<unknown>;

export function unreadable(service: string): Error {
  return new Error(`${service} sent an answer that could not be read`);
}

/** Where NWS, Synoptic and the outlook's server each say what went wrong. */
const explanation = z.union([
  z.object({ detail: z.string() }).transform(({ detail }) => detail),
  z.object({ title: z.string() }).transform(({ title }) => title),
  z
    .object({ SUMMARY: z.object({ RESPONSE_MESSAGE: z.string() }) })
    .transform(({ SUMMARY }) => SUMMARY.RESPONSE_MESSAGE),
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
]);

/** `what`, followed by the service's own words if its answer has any. */
export function explained(what: string, json: unknown): string {
  const words = oneLine(explanation.safeParse(json).data ?? "").replace(/\.$/, "");
  return words ? `${what}: ${shorten(words, EXPLANATION_LIMIT)}` : what;
}

/** The service answered, with an HTTP status that is not success. */
export class StatusError extends Error {
  readonly status: number;

  constructor(service: string, status: number, json: unknown) {
    super(explained(`${service} ${status === 401 ? "refused the token" : `answered with error ${status}`}`, json));
    this.status = status;
  }
}

/** Destroying `dispatcher` ends the requests that are under way. */
export function jsonGetter(center: Center, dispatcher: Dispatcher): GetJson {
  // api.weather.gov refuses a caller that gives no way to reach it.
  const userAgent = `Toneout (${encodeURI(center.config.pagingFailed.emails[0] ?? "")})`;
  return async (service, url, query) => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const broken = (cause: unknown): never => {
      throw new Error(`${service} ${signal.aborted ? "did not answer in time" : "cannot be reached"}`, { cause });
    };
    const response = await fetch(query ? `${url}?${new URLSearchParams(query)}` : url, {
      headers: { "user-agent": userAgent, accept: "application/geo+json, application/json" },
      dispatcher,
      signal,
    }).catch(broken);
    const json = parse(await readText(response).catch(broken), query?.token);
    if (!response.ok) throw new StatusError(service, response.status, json);
    if (json === undefined) throw unreadable(service);
    return json;
  };
}

/** A service's words are shown to dispatch, and may quote the token that it was sent. */
function parse(text: string, token: string | undefined): unknown {
  try {
    return JSON.parse(
      text,
      token
        ? (key, value: unknown) =>
            key === "RESPONSE_MESSAGE" ? String(value).replaceAll(token, "[secret]") : value
        : undefined,
    );
  } catch {
    return undefined;
  }
}

/** Empty if it is too long: parsing an endless answer would stall every page in the process. */
async function readText({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > LARGEST_ANSWER_BYTES) return "";
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString("utf8");
}
