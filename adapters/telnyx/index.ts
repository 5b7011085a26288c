import type { Channel } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { dataOf, messageSchema, TELNYX, TelnyxApi, WEBHOOK_PATH } from "./api.ts";
import { refusalOf, statusOfMessage } from "./statuses.ts";
import { telnyxWebhook } from "./webhook.ts";

export { check } from "./check.ts";

export function createAdapter(context: AdapterContext): Adapter {
  const {
    PUBLIC_URL: publicUrl,
    TELNYX_FROM: from = "",
    TELNYX_PUBLIC_KEY: publicKey,
    TELNYX_SEGMENTS_PER_SECOND,
  } = context.settings;
  const api = new TelnyxApi(context.settings);
  const webhookUrl = publicUrl && publicKey && publicUrl + WEBHOOK_PATH;

  const channel: Channel = {
    name: "sms",
    provider: TELNYX,
    takesAnswers: Boolean(webhookUrl),
    segmentsPerSecond: TELNYX_SEGMENTS_PER_SECOND,
    from,

    async send({ to, text }, signal) {
      try {
        const body = { from, to: to.address, text };
        let response = await api.post("/messages", { ...body, webhook_url: webhookUrl }, signal);
        // It refuses an address that is not public, and the text matters more than its receipt.
        if (response.status === 422 && webhookUrl) response = await api.post("/messages", body, signal);
        const message = dataOf(response, messageSchema);
        return message ? { kind: "accepted", providerId: message.id } : refusalOf(response);
      } catch (error) {
        return { ...unanswered(TELNYX, error), providerFailed: true };
      }
    },

    async statusOf(id) {
      const response = await api.get(`/messages/${encodeURIComponent(id)}`).catch(() => undefined);
      const message = response && dataOf(response, messageSchema);
      return message && statusOfMessage(message);
    },
  };
  return { channels: [channel], webhooks: telnyxWebhook(context), stop: () => api.close() };
}
