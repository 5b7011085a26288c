import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { channelsIn } from "../../src/shells/settings/settings.ts";
import { connect } from "./http-client.ts";
import { textsSince } from "./received.ts";
import { smsChannel } from "./sms.ts";
import { voiceChannel } from "./voice.ts";
import { twilioWebhooks } from "./webhooks.ts";

export { check } from "./check.ts";

export function createAdapter(context: AdapterContext): Adapter {
  const { settings } = context;
  const { TWILIO_AUTH_TOKEN: authToken = "", TWILIO_FROM: from } = settings;
  const { client, http } = connect(settings);
  // Reaching for these loads their code now, rather than during the first page.
  void [client.messages, client.calls];

  return {
    channels: [
      smsChannel(client, context),
      // A messaging service or a short code cannot place a call.
      ...(from && channelsIn(settings).includes("voice") ? [voiceChannel(client, from, settings.PUBLIC_URL)] : []),
    ],
    services: {
      receivedTexts: {
        since: async (time) => ({ texts: await textsSince(client, settings, time), askedAt: http.lastListedAt }),
      },
    },
    webhooks: twilioWebhooks(context, authToken),
    stop: () => http.close(),
  };
}
