import type { webApi } from "@slack/bolt";
import { type Channel, unlessAborted } from "../../src/paging/channel.ts";
import { pageContent } from "./blocks.ts";
import { resultOf } from "./errors.ts";

export function slackChannel(client: webApi.WebClient, takesAnswers: boolean): Channel {
  return {
    name: "slack",
    takesAnswers,
    async send(message, signal) {
      const content = pageContent(message);
      try {
        const [channel = "", ts = ""] = message.revises?.providerId.split("/") ?? [];
        // Posting to a member's id opens the direct message.
        const posting = message.revises
          ? client.chat.update({ ...content, channel, ts, parse: "none" })
          : client.chat.postMessage({
              ...content,
              channel: message.to.address,
              mrkdwn: false,
              unfurl_links: false,
            });
        const posted = await unlessAborted<{ channel?: string; ts?: string }>(signal, posting);
        return { kind: "accepted", providerId: `${posted.channel}/${posted.ts}` };
      } catch (error) {
        return resultOf(error);
      }
    },
  };
}
