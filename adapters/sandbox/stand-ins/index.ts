import { DiscordStandIn } from "./discord.ts";
import { MailStandIn } from "./mail.ts";
import { PagerStandIn } from "./pager.ts";
import { PushoverStandIn } from "./pushover.ts";
import { SlackStandIn } from "./slack.ts";
import { TelnyxStandIn } from "./telnyx.ts";
import { TwilioStandIn } from "./twilio.ts";
import { WeatherStandIn } from "./weather.ts";
import { WebhookStandIn } from "./webhook.ts";
import { Wire } from "./wire.ts";

/** The providers that few centers have. */
export const EXTRAS = ["telnyx", "pushover", "pager", "webhook"] as const;

export interface StandIns {
  readonly wire: Wire;
  readonly twilio: TwilioStandIn;
  readonly slack: SlackStandIn;
  readonly discord: DiscordStandIn;
  readonly mail: MailStandIn;
  readonly weather: WeatherStandIn;
  readonly telnyx: TelnyxStandIn;
  readonly pushover: PushoverStandIn;
  readonly pager: PagerStandIn;
  readonly webhook: WebhookStandIn;
  /** The credentials and base URLs that point a gateway at these and at nothing else. */
  readonly environment: Readonly<Record<string, string>>;
  close(): Promise<void>;
}

/** Starts a loopback stand-in for every usual provider, and for `extras`. `chat` is how Slack and Discord reach the gateway. */
export async function startStandIns(
  chat: "http" | "socket",
  extras: readonly (typeof EXTRAS)[number][] = [],
): Promise<StandIns> {
  const wire = new Wire();
  const usual = {
    twilio: new TwilioStandIn(wire),
    slack: new SlackStandIn(wire),
    discord: new DiscordStandIn(wire),
    mail: new MailStandIn(wire),
    weather: new WeatherStandIn(wire),
  };
  const extra = {
    telnyx: new TelnyxStandIn(wire),
    pushover: new PushoverStandIn(wire),
    pager: new PagerStandIn(wire),
    webhook: new WebhookStandIn(wire),
  };
  const parts = [...Object.values(usual), ...extras.map((name) => extra[name])];
  const settings = await Promise.all(parts.map((part) => part.start(chat)));
  return {
    ...usual,
    ...extra,
    wire,
    environment: Object.fromEntries(settings.flatMap((setting) => Object.entries(setting))),
    close: async () => void (await Promise.all(parts.map((part) => part.close()))),
  };
}
