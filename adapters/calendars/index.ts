import { fetch } from "undici";
import { SECOND } from "../../src/kernel/clock.ts";
import { unanswered } from "../../src/paging/channel.ts";
import { calendarsOf, checkCalendars, isUrl } from "../../src/procedures/rota/calendars.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { readBeside } from "../../src/shells/gateway/files.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

const TIMEOUT_MS = 20 * SECOND;
const LARGEST_BYTES = 10_000_000;

export function createAdapter({ settings }: AdapterContext): Adapter {
  return {
    channels: [],
    services: {
      calendars: (source) => (isUrl(source) ? download(settings, source) : readBeside(settings, source)),
    },
    stop: async () => {},
  };
}

export const check: Check = async (settings, center) => {
  if (!center || !calendarsOf(center).some(({ source }) => isUrl(source))) return undefined;
  return {
    problems: await checkCalendars(center, (source) => download(settings, source), isUrl),
    verdict: "each can be read",
  };
};

async function download(settings: Settings, url: string): Promise<Buffer> {
  const dispatcher = openAgent(settings);
  try {
    const response = await fetch(url.replace(/^webcals?:/i, "https:"), {
      dispatcher,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((error: unknown) => {
      // The library's own words may quote the address.
      throw new Error(unanswered("its server", error).reason);
    });
    if (!response.ok) throw new Error(`its server answered HTTP ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > LARGEST_BYTES) throw new Error(`it is over the limit of ${LARGEST_BYTES / 1_000_000} MB`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await dispatcher.destroy();
  }
}
