import { unescape as unescapeUrl } from "node:querystring";
import { Webhook } from "standardwebhooks";
import { SECOND } from "../../src/kernel/clock.ts";
import { messageOf } from "../../src/kernel/errors.ts";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import type { Channel, SendResult } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { Web } from "../web.ts";

const MOST_QUOTED = 120;

export function createAdapter({ settings }: AdapterContext): Adapter {
  const web = new Web(settings);
  const signer = new Webhook(settings.WEBHOOK_SECRET ?? "");
  /** Those that have answered 410, which asks for no more. */
  const gone = new Set<string>();

  const channel: Channel = {
    name: "webhook",
    takesAnswers: false,
    async send({ to: { address }, nonce, text: body }, signal) {
      const { host, username, password } = new URL(address);
      const isGone: SendResult = {
        kind: "rejected",
        reason: `${host} has asked for no more (HTTP 410). It is left alone until Toneout restarts`,
      };
      if (gone.has(address)) return isGone;
      const [id, now] = [`msg_${nonce}`, new Date()];
      const headers = {
        "content-type": "application/json",
        "webhook-id": id,
        "webhook-timestamp": String(Math.floor(now.getTime() / SECOND)),
        "webhook-signature": signer.sign(id, now, body),
        ...(username && {
          authorization: `Basic ${Buffer.from(unescapeUrl(`${username}:${password}`)).toString("base64")}`,
        }),
      };
      try {
        const { status, text, retryAfterMs } = await web.ask(address, { method: "POST", headers, body, signal });
        if (status < 300) return { kind: "accepted", providerId: id };
        if (status === 410) {
          gone.add(address);
          return isGone;
        }
        const said = [`HTTP ${status}`, shorten(oneLine(text), MOST_QUOTED)].filter(Boolean).join(": ");
        return { kind: "retry", reason: `${host} refused it (${said})`, afterMs: retryAfterMs };
      } catch (error) {
        return unanswered(host, error);
      }
    },
  };
  return { channels: [channel], stop: () => web.close() };
}

/** Any request to a webhook's own path might sound a siren, so only its server is asked whether it is there. */
export const check: Check = async (settings, center) => {
  const origins = [...new Set(center?.config.webhooks.map(({ url }) => new URL(url).origin))];
  if (origins.length === 0) return { problems: [], verdict: "the center lists none" };
  const web = new Web(settings);
  const problems = await Promise.all(
    origins.map((origin) =>
      web.ask(`${origin}/robots.txt`, { method: "OPTIONS" }).then(
        ({ status }) => ([502, 504].includes(status) ? [`${origin} cannot be reached (HTTP ${status})`] : []),
        (error: unknown) => [`${unanswered(origin, error).reason} (${messageOf(error)})`],
      ),
    ),
  );
  await web.close();
  return { problems: problems.flat(), verdict: "each one's server answers" };
};
