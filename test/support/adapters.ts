import { pino } from "pino";
import { loadAdapters } from "../../adapters/index.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";

/** The real adapters by themselves, for sending only. */
export async function openChannels(environment) {
  const adapters = await loadAdapters({
    settings: readSettings(environment),
    center: { config: { pagingFailed: { emails: [] } } },
    inbox: { commands: [] },
    memory: { get: async () => undefined, set: async () => {} },
    logger: pino({ level: "silent" }),
  });
  const channels = adapters.flatMap((adapter) => adapter.channels);
  return {
    /** By its name, or its provider's. */
    send: (name, message, signal = AbortSignal.timeout(10_000)) =>
      channels.find((channel) => [channel.name, channel.provider].includes(name)).send(message, signal),
    stop: () => Promise.all(adapters.map((adapter) => adapter.stop())),
  };
}

export function messageTo(address, changes = {}) {
  return {
    deliveryId: 1,
    attempt: 1,
    nonce: "0a1b2c3d-1",
    to: { kind: "person", address },
    title: "Smoke report",
    text: "SMOKE REPORT",
    urgent: true,
    validForMs: 60_000,
    choices: [{ label: "Acknowledge", command: "ack 1042" }],
    ...changes,
  };
}
