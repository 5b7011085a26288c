import twilio, { type Twilio } from "twilio";
import type RequestClient from "twilio/lib/base/RequestClient.js";
import { problemOf } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { channelsIn, type Settings } from "../../src/shells/settings/settings.ts";
import { resultOf } from "./errors.ts";
import { KeepAliveClient } from "./http-client.ts";
import { textsSince } from "./received.ts";
import { smsChannel } from "./sms.ts";
import { statusOfText } from "./statuses.ts";
import { voiceChannel } from "./voice.ts";
import { twilioWebhooks } from "./webhooks.ts";

export function createAdapter(context: AdapterContext): Adapter {
  const { settings } = context;
  const { TWILIO_AUTH_TOKEN: authToken = "", TWILIO_FROM: from } = settings;
  const { client, http } = connect(settings);
  // Reaching for these loads their code now, rather than during the first page.
  void [client.messages, client.calls];

  return {
    channels: [
      smsChannel(client, settings),
      // A messaging service or a short code cannot place a call.
      ...(from && channelsIn(settings).includes("voice") ? [voiceChannel(client, from, settings.PUBLIC_URL)] : []),
    ],
    services: {
      receivedTexts: {
        since: async (time) => ({ texts: await textsSince(client, settings, time), askedAt: http.lastListedAt }),
      },
      texts: {
        async statusOf(sid) {
          const text = await client
            .messages(sid)
            .fetch()
            .catch(() => undefined);
          return text && statusOfText(text.status, text.errorCode || undefined);
        },
      },
    },
    webhooks: twilioWebhooks(context, authToken),
    stop: () => http.close(),
  };
}

export const check: Check = async (settings) => {
  const problem = await tryCredentials(settings);
  return { problems: problem ? [problem] : [] };
};

async function tryCredentials(settings: Settings): Promise<string | undefined> {
  const { client, http } = connect(settings);
  try {
    const { status } = await client.api.v2010.account.fetch();
    return status === "active" ? undefined : `the account is ${status}`;
  } catch (error) {
    return problemOf(resultOf(error));
  } finally {
    await http.close();
  }
}

function connect({ TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN, TWILIO_API_URL }: Settings): {
  client: Twilio;
  http: KeepAliveClient;
} {
  const http = new KeepAliveClient(TWILIO_API_URL);
  // The SDK asks for its own class, and calls only `request` on it.
  return {
    client: twilio(TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN, { httpClient: http as unknown as RequestClient }),
    http,
  };
}
