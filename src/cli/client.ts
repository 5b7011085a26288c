import { z } from "zod";
import { messageOf } from "../text/plain.ts";
import { SECOND } from "../text/time.ts";

const answerSchema = z.union([
  z.object({ ok: z.boolean(), reply: z.string() }),
  z
    .object({ error: z.object({ message: z.string() }) })
    .transform(({ error }) => ({ ok: false, reply: error.message })),
]);

/** Runs one command on a running gateway. */
export async function runOn(url: string, token: string, text: string): Promise<{ ok: boolean; reply: string }> {
  try {
    const response = await fetch(`${url}/api/v1/commands`, {
      method: "POST",
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify({ text }),
      signal: AbortSignal.timeout(30 * SECOND),
    });
    const answer = answerSchema.safeParse(await response.json().catch(() => undefined));
    return (
      answer.data ?? { ok: false, reply: `NOT SENT: ${url} is not a Toneout gateway (HTTP ${response.status}).` }
    );
  } catch (error) {
    const cause = messageOf(error instanceof Error ? (error.cause ?? error) : error);
    return {
      ok: false,
      reply: `NOT SENT: no answer from ${url} (${cause}). Is the gateway running? Check TONEOUT_URL.`,
    };
  }
}
