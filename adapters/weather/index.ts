import type { WeatherService } from "../../src/procedures/modes/weather.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import { fetchOutlook } from "./fire-potential.ts";
import { jsonGetter } from "./http.ts";
import { readAlerts } from "./nws-alerts.ts";
import { nwsObservations } from "./nws-observations.ts";
import { synoptic } from "./synoptic.ts";

export { check } from "./check.ts";

export function createAdapter({ settings, center }: AdapterContext): Adapter {
  const { NWS_API_URL, SYNOPTIC_API_URL, SYNOPTIC_TOKEN, FIRE_POTENTIAL_API_URL } = settings;
  const agent = openAgent(settings);
  const get = jsonGetter(center, agent);
  const weather: WeatherService = {
    alerts: async (zone) => readAlerts(await get("NWS", `${NWS_API_URL}/alerts/active`, { zone }), zone),
    sources: [
      nwsObservations(get, NWS_API_URL),
      ...(SYNOPTIC_TOKEN ? [synoptic(get, SYNOPTIC_API_URL, SYNOPTIC_TOKEN)] : []),
    ],
    firePotential: (area, day) => fetchOutlook(get, FIRE_POTENTIAL_API_URL, area, day),
  };
  return { channels: [], services: { weather }, stop: () => agent.destroy() };
}
