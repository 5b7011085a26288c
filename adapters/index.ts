import type { Adapter, AdapterContext } from "../src/shells/gateway/adapter.ts";
import type { Environment, Settings } from "../src/shells/settings/settings.ts";

// The list of providers. Only the command line imports it, and hands it to the gateway.

interface Provider {
  readonly name: string;
  isOn(settings: Settings): unknown;
  /** An SDK is slow to load, and is loaded only when its provider is on. */
  load(): Promise<{
    createAdapter(context: AdapterContext): Adapter | Promise<Adapter>;
    /** Says what is wrong with the credentials, if anything is. It sends nobody a message. */
    tryCredentials?(settings: Settings): Promise<string | undefined>;
  }>;
}

const PROVIDERS: readonly Provider[] = [
  { name: "Twilio", isOn: (s) => s.TWILIO_ACCOUNT_SID, load: () => import("./twilio/index.ts") },
  { name: "Slack", isOn: (s) => s.SLACK_BOT_TOKEN, load: () => import("./slack/index.ts") },
  { name: "Discord", isOn: (s) => s.DISCORD_BOT_TOKEN, load: () => import("./discord/index.ts") },
  { name: "Email", isOn: (s) => s.SMTP_URL, load: () => import("./email/index.ts") },
  { name: "Incoming mail", isOn: (s) => s.SMTP_LISTEN_PORT, load: () => import("./email/inbound.ts") },
  // It asks nothing of anyone until the center has weather zones, which a reload can bring.
  { name: "Weather", isOn: () => true, load: () => import("./weather/index.ts") },
];

export function loadAdapters(context: AdapterContext): Promise<Adapter[]> {
  const on = PROVIDERS.filter(({ isOn }) => isOn(context.settings));
  return Promise.all(on.map(async ({ load }) => (await load()).createAdapter(context)));
}

export async function tryCredentials(
  settings: Settings,
): Promise<{ provider: string; problem: string | undefined }[]> {
  const results = PROVIDERS.filter(({ isOn }) => isOn(settings)).map(async ({ name, load }) => {
    const attempt = (await load()).tryCredentials?.(settings);
    return attempt ? [{ provider: name, problem: await attempt }] : [];
  });
  return (await Promise.all(results)).flat();
}

export async function startSandbox(environment: Environment, example: string): Promise<{ stop(): Promise<void> }> {
  return (await import("./sandbox/index.ts")).startSandbox(environment, loadAdapters, example);
}
