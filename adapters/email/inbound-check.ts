import dns from "node:dns";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { SECOND } from "../../src/kernel/clock.ts";
import { messageOf } from "../../src/kernel/errors.ts";
import type { Check, Findings } from "../../src/shells/gateway/adapter.ts";
import { replyDomain } from "./addresses.ts";
import { explained } from "./failures.ts";

/** In the listener's greeting, by which a check tells a running gateway from another program on its port. */
export const BANNER = "Toneout";

const TIMEOUT_MS = 3 * SECOND;
const LOOPBACK = /^(?:127\.|::1$|localhost$)/;

/** Whether a reply has somewhere to go, as far as can be seen from this machine. */
export const check: Check = async (settings) => {
  const { SMTP_LISTEN_PORT: port = 0, SMTP_LISTEN_HOST: host = settings.HOST } = settings;
  const domain = replyDomain(settings);
  const [problems, route] = await Promise.all([portProblems(host, port), domain ? findRoute(domain) : undefined]);
  const notes: [unknown, string][] = [
    [LOOPBACK.test(host), `it listens on ${host}, so only a mail server on this machine can pass it mail`],
    [port !== 25, `mail from the internet comes to port 25, so something must pass it on to port ${port}`],
    [
      domain && !settings.SMTP_LISTEN_DOMAIN,
      `SMTP_LISTEN_DOMAIN is not set, so replies go to ${domain}, whose mail server must pass them on`,
    ],
  ];
  return {
    problems: [...problems, ...(route?.problems ?? [])],
    notes: [...notes.flatMap(([applies, note]) => (applies ? [note] : [])), ...(route?.notes ?? [])],
    verdict: [`port ${port} can be used`, route?.verdict].filter(Boolean).join(", and "),
  };
};

async function portProblems(host: string, port: number): Promise<string[]> {
  const server = createServer();
  try {
    await once(server.listen(port, host), "listening");
    await once(server.close(), "close");
    return [];
  } catch (error) {
    return (await isGateway(host, port)) ? [] : [explained(`port ${port} cannot be listened on`, messageOf(error))];
  }
}

function isGateway(host: string, port: number): Promise<boolean> {
  const socket = connect({ host: host.replace("0.0.0.0", "127.0.0.1").replace(/^::$/, "::1"), port });
  return once(socket, "data", { signal: AbortSignal.timeout(TIMEOUT_MS) })
    .then(
      ([greeting]) => String(greeting).includes(BANNER),
      () => false,
    )
    .finally(() => socket.destroy());
}

async function findRoute(domain: string): Promise<Findings> {
  const resolver = new dns.promises.Resolver({ timeout: TIMEOUT_MS, tries: 2 });
  resolver.setServers(dns.getServers());
  try {
    const records = await resolver.resolveMx(domain).catch(noneIfAbsent);
    const [first] = records.sort((a, b) => a.priority - b.priority);
    // With no MX record, mail goes to the domain's own address. An empty one says that it takes no mail.
    const server = first ? first.exchange : (await resolver.resolve4(domain).catch(noneIfAbsent))[0];
    return server
      ? { problems: [], verdict: `mail for ${domain} goes to ${server}` }
      : { problems: [`${domain} has no MX record that takes mail, so no reply or bounce can come back`] };
  } catch (error) {
    return {
      problems: [],
      notes: [explained(`the MX record of ${domain} could not be looked up`, messageOf(error))],
    };
  }
}

function noneIfAbsent(error: NodeJS.ErrnoException): never[] {
  if (error.code === dns.NODATA || error.code === dns.NOTFOUND) return [];
  throw error;
}
