import { SECOND } from "../../src/kernel/clock.ts";

const TIMEOUT_MS = 6 * SECOND;
const LARGEST_ANSWER_BYTES = 8 * 1024 * 1024;

/** Gives the JSON at a URL. Its errors name the service and never the URL, which may hold a token. */
export type GetJson = (service: string, url: string, query?: Record<string, string>) => Promise<unknown>;

export function unreadable(service: string): Error {
  return new Error(`${service} sent an answer that could not be read`);
}

export function jsonGetter(userAgent: string, stopping: AbortSignal): GetJson {
  return async (service, url, query) => {
    const timeout = AbortSignal.timeout(TIMEOUT_MS);
    const broken = (): never => {
      throw new Error(`${service} ${timeout.aborted ? "did not answer in time" : "cannot be reached"}`);
    };
    const response = await fetch(query ? `${url}?${new URLSearchParams(query)}` : url, {
      headers: { "user-agent": userAgent, accept: "application/geo+json, application/json" },
      signal: AbortSignal.any([timeout, stopping]),
    }).catch(broken);
    const text = await readText(response).catch(broken);
    if (!response.ok)
      throw new Error(
        `${service} ${response.status === 401 ? "refused the token" : `answered with error ${response.status}`}`,
      );
    try {
      return JSON.parse(text);
    } catch {
      throw unreadable(service);
    }
  };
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
