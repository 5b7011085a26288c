import { DiscordStandIn } from "./discord.ts";
import { MailStandIn } from "./mail.ts";
import { SlackStandIn } from "./slack.ts";
import { TwilioStandIn } from "./twilio.ts";
import { WeatherStandIn } from "./weather.ts";
import { Wire } from "./wire.ts";

export interface StandIns {
  readonly wire: Wire;
  readonly twilio: TwilioStandIn;
  readonly slack: SlackStandIn;
  readonly discord: DiscordStandIn;
  readonly mail: MailStandIn;
  readonly weather: WeatherStandIn;
  /** The credentials and base URLs that point a gateway at these and at nothing else. */
  readonly environment: Readonly<Record<string, string>>;
  close(): Promise<void>;
}

/** Starts a loopback stand-in for every provider. `chat` is how Slack and Discord reach the gateway. */
export async function startStandIns(chat: "http" | "socket"): Promise<StandIns> {
  const wire = new Wire();
  const parts = {
    twilio: new TwilioStandIn(wire),
    slack: new SlackStandIn(wire),
    discord: new DiscordStandIn(wire),
    mail: new MailStandIn(wire),
    weather: new WeatherStandIn(wire),
  };
  const settings = await Promise.all(Object.values(parts).map((part) => part.start(chat)));
  return {
    ...parts,
    wire,
    environment: Object.fromEntries(settings.flatMap((setting) => Object.entries(setting))),
    close: async () => void (await Promise.all(Object.values(parts).map((part) => part.close()))),
  };
}
