import twilio from "twilio";
import type RequestClient from "twilio/lib/base/RequestClient.js";
import type { Adapter, AdapterContext } from "../../src/gateway/adapter.ts";
import { KeepAliveClient } from "./http-client.ts";
import { smsChannel } from "./sms.ts";
import { fateOfText } from "./statuses.ts";
import { voiceChannel } from "./voice.ts";
import { twilioWebhooks } from "./webhooks.ts";

export function createAdapter(context: AdapterContext): Adapter {
  const { settings } = context;
  const { TWILIO_ACCOUNT_SID: accountSid, TWILIO_AUTH_TOKEN: authToken = "", TWILIO_FROM: from } = settings;
  const http = new KeepAliveClient(settings.TWILIO_API_URL);
  // The SDK asks for its own class, and calls only `request` on it.
  const client = twilio(accountSid, authToken, { httpClient: http as unknown as RequestClient });
  // Reaching for these loads their code now, rather than during the first page.
  void [client.messages, client.calls];

  return {
    channels: [
      smsChannel(client, settings),
      // A messaging service or a short code cannot place a call.
      ...(from?.startsWith("+") ? [voiceChannel(client, from, settings.PUBLIC_URL)] : []),
    ],
    services: {
      texts: {
        async fateOf(sid) {
          const text = await client
            .messages(sid)
            .fetch()
            .catch(() => undefined);
          return text && fateOfText(text.status, text.errorCode || undefined);
        },
      },
    },
    webhooks: twilioWebhooks(context, authToken),
    stop: async () => http.close(),
  };
}
