import { type Agent, type Dispatcher, EnvHttpProxyAgent } from "undici";
import type { Settings } from "./settings.ts";

/** What every outbound HTTP request goes through: straight to its host, or by the proxy that the settings name for it. */
export function openAgent(settings: Settings, options: Agent.Options & { proxyTunnel?: boolean } = {}): Dispatcher {
  // Left undefined, undici would look in the process's environment, and miss .env.
  const { HTTP_PROXY: httpProxy = "", HTTPS_PROXY: httpsProxy = "", NO_PROXY: noProxy = "" } = settings;
  // Most proxies tunnel only to port 443, so plain HTTP is forwarded instead.
  return new EnvHttpProxyAgent({ proxyTunnel: false, ...options, httpProxy, httpsProxy, noProxy });
}

export function hasProxy({ HTTP_PROXY, HTTPS_PROXY }: Settings): boolean {
  return Boolean(HTTP_PROXY || HTTPS_PROXY);
}

/** As `openAgent`, for WebSockets, which no proxy forwards: they are tunnelled even without TLS. */
export function openSocketAgent(settings: Settings): Dispatcher {
  return openAgent(settings, { proxyTunnel: true });
}
