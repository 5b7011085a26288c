import { channelsIn, type Settings } from "./settings.ts";

/** What will run, but not as its operator probably expects. */
export function setupWarnings(settings: Settings): string[] {
  const channels = new Set(channelsIn(settings));
  const checks: [boolean, string][] = [
    [channels.size === 0, "No channel is set up, so no page can be sent. Put a provider's credentials in .env."],
    [!channels.has("email"), "SMTP_URL is not set: paging-failed reports will go to the dispatchers instead."],
    [
      channels.has("sms") && !settings.PUBLIC_URL,
      "PUBLIC_URL is not set: texts will ask for no reply, and a failed one will be noticed late.",
    ],
    [
      channels.has("sms") && !channels.has("voice"),
      `${settings.TWILIO_ACCOUNT_SID ? "TWILIO_FROM is not a phone number" : "Calls need Twilio"}: unanswered pages cannot be followed by a call.`,
    ],
    [
      Boolean(settings.TELNYX_API_KEY && !settings.TELNYX_PUBLIC_KEY),
      "TELNYX_PUBLIC_KEY is not set: replies to the Telnyx number will be refused.",
    ],
    [
      channels.has("slack") && !settings.SLACK_SIGNING_SECRET && !settings.SLACK_APP_TOKEN,
      "Neither SLACK_SIGNING_SECRET nor SLACK_APP_TOKEN is set: Slack will have no buttons or commands.",
    ],
    [
      !settings.TONEOUT_API_TOKEN,
      "TONEOUT_API_TOKEN is not set: /api/v1 and `toneout run` will refuse every request.",
    ],
  ];
  return checks.flatMap(([applies, warning]) => (applies ? [warning] : []));
}
