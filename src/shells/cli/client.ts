import { z } from "zod";
import { SECOND } from "../../kernel/clock.ts";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { type Environment, readSettings } from "../settings/settings.ts";

const refusal = z.object({ error: z.object({ message: z.string() }) });

/** Talks to a running gateway. Whatever goes wrong is thrown as a SetupError, in words for the terminal. */
export class Client {
  readonly #url: string;
  readonly #token: string;

  constructor({ TONEOUT_URL, TONEOUT_API_TOKEN, PORT }: Environment) {
    const settings = readSettings({ TONEOUT_URL, TONEOUT_API_TOKEN, PORT });
    if (!settings.TONEOUT_API_TOKEN) throw new SetupError(['Set TONEOUT_API_TOKEN. The sandbox\'s is "sandbox".']);
    this.#url = settings.TONEOUT_URL ?? `http://127.0.0.1:${settings.PORT}`;
    this.#token = settings.TONEOUT_API_TOKEN;
  }

  run(text: string): Promise<{ ok: boolean; reply: string }> {
    return this.#call("/commands", z.object({ ok: z.boolean(), reply: z.string() }), { text });
  }

  async signInLink(person: string): Promise<string> {
    return (await this.#call("/sign-in-links", z.object({ url: z.string() }), { person })).url;
  }

  async issueToken(name: string, person: string | undefined): Promise<string> {
    return (await this.#call("/tokens", z.object({ token: z.string() }), { name, person })).token;
  }

  async listTokens(): Promise<string> {
    const token = z.object({ name: z.string(), person: z.string().nullable(), createdAt: z.string() });
    const { tokens } = await this.#call("/tokens", z.object({ tokens: z.array(token) }));
    const lines = tokens.map(
      ({ name, person, createdAt }) => `${name}: ${person ?? "a system"}, issued ${createdAt.slice(0, 10)}`,
    );
    return lines.join("\n") || "No token has been issued.";
  }

  async revokeToken(name: string): Promise<string> {
    await this.#call(`/tokens/${encodeURIComponent(name)}/revoke`, z.object({}), {});
    return `Revoked ${name}.`;
  }

  async #call<T>(path: string, shape: z.ZodType<T>, body?: object): Promise<T> {
    const response = await fetch(`${this.#url}/api/v1${path}`, {
      headers: { authorization: `Bearer ${this.#token}`, "content-type": "application/json" },
      signal: AbortSignal.timeout(30 * SECOND),
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    }).catch((error: unknown) => {
      const cause = messageOf(error instanceof Error ? (error.cause ?? error) : error);
      throw new SetupError([
        `NOT SENT: no answer from ${this.#url} (${cause}). Is the gateway running? Check TONEOUT_URL.`,
      ]);
    });
    const json: unknown = await response.json().catch(() => undefined);
    const answer = response.ok ? shape.safeParse(json).data : undefined;
    if (answer) return answer;
    const message = refusal.safeParse(json).data?.error.message;
    throw new SetupError([message ?? `NOT SENT: ${this.#url} is not a Toneout gateway (HTTP ${response.status}).`]);
  }
}
