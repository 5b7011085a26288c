import { once } from "node:events";
import { createServer } from "node:http";
import { BlockList, isIP } from "node:net";
import { Agent, type Dispatcher, request } from "undici";
import { SECOND } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import type { Findings } from "../gateway/adapter.ts";
import { INSTALLATION_HEADER, installationOf } from "../health/installation.ts";
import { openAgent } from "../settings/proxy.ts";
import type { Settings } from "../settings/settings.ts";
import { channelsIn } from "../settings/settings.ts";

const TIMEOUT_MS = 10 * SECOND;
const PRIVATE_NAME = /^[^.]*$|\.(localhost|local|internal|lan|home\.arpa)$/;
const PRIVATE = new BlockList();
for (const range of "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 ::/127 fc00::/7 fe80::/10".split(
  " ",
)) {
  const [network = "", bits] = range.split("/");
  PRIVATE.addSubnet(network, Number(bits), isIP(network) === 6 ? "ipv6" : "ipv4");
}

/** Whether the world can reach this gateway at PUBLIC_URL. If none is running, this listens in its place for a moment. */
export async function checkPublicUrl(settings: Settings): Promise<Findings | undefined> {
  const { PUBLIC_URL: url, HOST: host, PORT: port } = settings;
  if (!url) return undefined;
  if (!isPublic(new URL(url).hostname)) {
    const clause = `${url} is not a public address, so no provider can send a reply or a receipt to it`;
    return channelsIn(settings).includes("sms")
      ? { problems: [clause] }
      : { problems: [], notes: [clause], verdict: "no provider needs it" };
  }

  const own = installationOf(settings);
  const standIn = createServer((_request, response) =>
    response.writeHead(200, { [INSTALLATION_HEADER]: own }).end(),
  );
  const isListening = await once(standIn.listen(port, host), "listening").then(
    () => true,
    () => false,
  );
  const local = `http://${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const running = isListening ? undefined : await ask(local, new Agent()).catch(() => undefined);
  try {
    const { status, installation } = await ask(url, openAgent(settings));
    if (installation && [own, running?.installation].includes(installation))
      return { problems: [], verdict: "it leads to this gateway" };
    const found = installation ? "another Toneout answers there" : `something else answers there (HTTP ${status})`;
    return { problems: [`${url} does not lead back to this gateway: ${found}`] };
  } catch (error) {
    return {
      problems: [`${url} does not lead back to this gateway, at least from this machine: ${messageOf(error)}`],
    };
  } finally {
    standIn.close().closeAllConnections();
  }
}

function isPublic(hostname: string): boolean {
  const address = hostname.replace(/^\[|\]$/g, "");
  const version = isIP(address);
  return version ? !PRIVATE.check(address, version === 6 ? "ipv6" : "ipv4") : !PRIVATE_NAME.test(hostname);
}

async function ask(
  base: string,
  dispatcher: Dispatcher,
): Promise<{ status: number; installation: string | undefined }> {
  try {
    const { statusCode, headers, body } = await request(`${base}/healthz`, {
      dispatcher,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await body.dump();
    return { status: statusCode, installation: headers[INSTALLATION_HEADER]?.toString() };
  } finally {
    await dispatcher.destroy();
  }
}
