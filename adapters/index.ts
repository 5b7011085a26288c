import type { Center } from "../src/center/center.ts";
import type { FedMessage } from "../src/conversation/feed.ts";
import type { Adapter, AdapterContext, Check, Findings } from "../src/shells/gateway/adapter.ts";
import type { Environment, Settings } from "../src/shells/settings/settings.ts";

// The list of providers. Only the command line imports it, and hands it to the gateway.

interface Provider {
  readonly name: string;
  isOn(settings: Settings): unknown;
  /** An SDK is slow to load, and is loaded only when its provider is on. */
  load(): Promise<{
    createAdapter(context: AdapterContext): Adapter | Promise<Adapter>;
    check?: Check;
  }>;
}

const PROVIDERS: readonly Provider[] = [
  { name: "Twilio", isOn: (s) => s.TWILIO_ACCOUNT_SID, load: () => import("./twilio/index.ts") },
  // After Twilio, for which it stands by.
  { name: "Telnyx", isOn: (s) => s.TELNYX_API_KEY, load: () => import("./telnyx/index.ts") },
  { name: "Slack", isOn: (s) => s.SLACK_BOT_TOKEN, load: () => import("./slack/index.ts") },
  { name: "Discord", isOn: (s) => s.DISCORD_BOT_TOKEN, load: () => import("./discord/index.ts") },
  { name: "Email", isOn: (s) => s.SMTP_URL, load: () => import("./email/index.ts") },
  { name: "Incoming mail", isOn: (s) => s.SMTP_LISTEN_PORT, load: () => import("./email/inbound.ts") },
  { name: "Pushover", isOn: (s) => s.PUSHOVER_TOKEN, load: () => import("./pushover/index.ts") },
  { name: "Radio pagers", isOn: (s) => s.SNPP_URL, load: () => import("./snpp/index.ts") },
  { name: "Webhooks", isOn: (s) => s.WEBHOOK_SECRET, load: () => import("./webhooks/index.ts") },
  // These ask nothing of anyone until the center has weather zones or calendars, which a reload can bring.
  { name: "Weather", isOn: () => true, load: () => import("./weather/index.ts") },
  { name: "Calendars", isOn: () => true, load: () => import("./calendars/index.ts") },
];

export function loadAdapters(context: AdapterContext): Promise<Adapter[]> {
  const on = PROVIDERS.filter(({ isOn }) => isOn(context.settings));
  return Promise.all(on.map(async ({ load }) => (await load()).createAdapter(context)));
}

export async function checkProviders(
  settings: Settings,
  center: Center | undefined,
): Promise<[provider: string, Findings][]> {
  const on = PROVIDERS.filter(({ isOn }) => isOn(settings));
  // All are loaded first: loading one would hold up the process while another's time limit ran.
  const loaded = await Promise.all(on.map(async ({ name, load }) => ({ name, check: (await load()).check })));
  const results = loaded.map(async ({ name, check }): Promise<[string, Findings][]> => {
    const findings = await check?.(settings, center);
    return findings ? [[name, findings]] : [];
  });
  return (await Promise.all(results)).flat();
}

/** A saved mail, web page or text, as the gateway would be handed it. */
export async function readSavedMessage(file: Buffer): Promise<FedMessage> {
  return (await import("./email/whole-message.ts")).savedMessage(file);
}

export async function startSandbox(environment: Environment, example: string): Promise<{ stop(): Promise<void> }> {
  return (await import("./sandbox/index.ts")).startSandbox(environment, loadAdapters, example);
}
