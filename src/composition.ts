import type { Adapter, AdapterContext } from "./gateway/adapter.ts";
import type { Environment } from "./gateway/settings.ts";

// The only file of src/ that knows the adapters.

/** A provider is on when its credentials are set. Its SDK is slow to load, and is loaded only then. */
export async function loadAdapters(context: AdapterContext): Promise<Adapter[]> {
  const { TWILIO_ACCOUNT_SID, SLACK_BOT_TOKEN, DISCORD_BOT_TOKEN, SMTP_URL } = context.settings;
  const modules = await Promise.all([
    TWILIO_ACCOUNT_SID && import("../adapters/twilio/index.ts"),
    SLACK_BOT_TOKEN && import("../adapters/slack/index.ts"),
    DISCORD_BOT_TOKEN && import("../adapters/discord/index.ts"),
    SMTP_URL && import("../adapters/email/index.ts"),
    context.center.config.weatherZones.length > 0 && import("../adapters/weather/index.ts"),
  ]);
  return modules.flatMap((module) => (module ? [module.createAdapter(context)] : []));
}

export async function startSandbox(environment: Environment, example: string): Promise<{ stop(): Promise<void> }> {
  return (await import("../adapters/sandbox/index.ts")).startSandbox(environment, loadAdapters, example);
}
