import { DAY, MINUTE } from "../../../src/kernel/clock.ts";
import type { PotentialColor } from "../../../src/procedures/modes/config.ts";
import { type Call, type HttpResponse, type Loopback, serveLoopback } from "./loopback.ts";
import { alertFeature, type Issued, nwsFeature, outlookRow, type Sky, synopticResponse } from "./weather-shapes.ts";
import type { Wire } from "./wire.ts";

export const WEATHER_SERVICES = ["alerts", "observations", "synoptic", "potential"] as const;
export type WeatherServiceName = (typeof WEATHER_SERVICES)[number];

/** `slow` holds every answer back until the service is mended. */
export const WEATHER_FAULTS = ["down", "slow", "nonsense"] as const;
export type WeatherFault = (typeof WEATHER_FAULTS)[number];

const MILD: Sky = { temperature: 78, wind: 6, humidity: 52 };

const NOT_FOUND = { status: 404, json: { title: "Not Found", detail: "Not Found" } };

const TOKEN = "stand-in-synoptic-token";
const REPORTS_EVERY_MS = 5 * MINUTE;

/** api.weather.gov, Synoptic and the fire potential outlook, on a mild day until told otherwise. */
export class WeatherStandIn {
  /** How many requests it has had. */
  asked = 0;
  /** Ids that are not what they are taken for. Any other names a fire weather zone, or a station that both services have. */
  readonly ids = new Map<string, "nothing" | "forecast zone" | "Synoptic station">();
  readonly #wire: Wire;
  readonly #skies = new Map<string, { from: number; sky: Sky }[]>();
  readonly #potentials = new Map<string, PotentialColor>();
  readonly #alerts: Issued[] = [];
  readonly #faults = new Map<WeatherServiceName, WeatherFault>();
  readonly #held: (() => void)[] = [];
  #server: Loopback | undefined;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(): Promise<Record<string, string>> {
    this.#server = await serveLoopback((call) => this.#answer(call));
    const { url } = this.#server;
    return {
      NWS_API_URL: url,
      SYNOPTIC_API_URL: url,
      SYNOPTIC_TOKEN: TOKEN,
      FIRE_POTENTIAL_API_URL: `${url}/MapServer`,
    };
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** What a station reports from now on, and has for the last `forMs`. */
  observe(station: string, sky: Sky, forMs = 0): void {
    this.#skies.set(station, [...(this.#skies.get(station) ?? []), { from: this.#now - forMs, sky }]);
  }

  rate(area: string, color: PotentialColor): void {
    this.#potentials.set(area, color);
  }

  /** The alert can be changed afterwards, as an update would change it. */
  issue(kind: Issued["kind"], fireZone: string, onset: Date, ends: Date): Issued {
    const alert: Issued = { kind, fireZone, onset, ends, action: "NEW", number: this.#alerts.length + 1 };
    this.#alerts.push(alert);
    return alert;
  }

  /** As with the real service, a cancelled alert stays in the active list. */
  cancel(fireZone: string): void {
    for (const alert of this.#alerts) if (alert.fireZone === fireZone) alert.action = "CAN";
  }

  break(fault: WeatherFault, services: readonly WeatherServiceName[] = WEATHER_SERVICES): void {
    for (const service of services) this.#faults.set(service, fault);
  }

  mend(): void {
    this.#faults.clear();
    for (const release of this.#held.splice(0)) release();
  }

  get #now(): number {
    return this.#wire.now().getTime();
  }

  async #answer(call: Call): Promise<HttpResponse> {
    this.asked += 1;
    const { path, query, headers } = call;
    const service = serviceAt(path);
    if (this.#faults.get(service) === "slow") await new Promise<void>((release) => this.#held.push(release));
    const fault = this.#faults.get(service);
    if (fault)
      return fault === "down" ? { status: 500, json: { title: "Unexpected Problem" } } : { json: "<html>" };

    if (service === "potential") return this.#outlook(query);
    if (service === "synoptic") return this.#synoptic(path, query);
    if (!headers["user-agent"]?.includes("@")) return { status: 403, json: { title: "Forbidden" } };
    if (path.startsWith("/zones/")) return this.#zone(path);
    if (service === "observations") return this.#observations(path, query);
    const active = this.#alerts.filter(
      ({ fireZone, ends }) => fireZone === query.get("zone") && ends.getTime() > this.#now,
    );
    return { json: { type: "FeatureCollection", features: active.map((alert) => alertFeature(alert, this.#now)) } };
  }

  #zone(path: string): HttpResponse {
    const [, , type, zone = ""] = path.split("/");
    if ((this.ids.get(zone) ?? "fire zone") !== `${type} zone`) return NOT_FOUND;
    return { json: { properties: { id: zone, type, name: "Inland Valleys" } } };
  }

  #observations(path: string, query: URLSearchParams): HttpResponse {
    const [, , station = "", observations, latest] = path.split("/");
    if (this.ids.has(station)) return NOT_FOUND;
    if (!observations) return { json: { properties: { stationIdentifier: station, name: "Valley Station" } } };
    const start = Date.parse(query.get("start") ?? "");
    const features = this.#reports(station, start, Number(query.get("limit") ?? 1)).map(nwsFeature);
    return { json: latest ? features[0] : { type: "FeatureCollection", features } };
  }

  #synoptic(path: string, query: URLSearchParams): HttpResponse {
    if (query.get("token") !== TOKEN)
      return { status: 401, json: synopticRefusal(`Invalid token ${query.get("token")}`) };
    const station = query.get("stid") ?? "";
    if (this.ids.get(station) === "nothing")
      return { json: synopticRefusal("No stations found for this request.") };
    const start = query.get("start")?.replace(/(....)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5Z") ?? "";
    return { json: synopticResponse(station, this.#reports(station, Date.parse(start)), path.endsWith("/latest")) };
  }

  /** It knows no area's time zone, so it rates each date that it may be there. */
  #outlook(query: URLSearchParams): HttpResponse {
    const area = /'(\w+)'/.exec(query.get("where") ?? "")?.[1] ?? "";
    const today = Math.floor(this.#now / DAY) * DAY;
    const features = [today - DAY, today].map((date) =>
      outlookRow(area, this.#potentials.get(area) ?? "yellow", date),
    );
    return { json: { features } };
  }

  /** The newest first: back to `start` if that is a time, and otherwise `limit` of them. */
  #reports(station: string, start: number, limit = 1): (Sky & { at: number })[] {
    const skyAt = (at: number): Sky => this.#skies.get(station)?.findLast(({ from }) => from <= at)?.sky ?? MILD;
    const lateByMs = skyAt(this.#now).lateByMs ?? 0;
    const count = 1 + Math.floor((this.#now - start) / REPORTS_EVERY_MS) || limit;
    return Array.from({ length: count }, (_, index) => {
      const at = this.#now - index * REPORTS_EVERY_MS;
      return { ...skyAt(at), at: at - lateByMs };
    });
  }
}

function synopticRefusal(message: string): object {
  return { SUMMARY: { RESPONSE_CODE: 2, RESPONSE_MESSAGE: message } };
}

function serviceAt(path: string): WeatherServiceName {
  if (/^\/(alerts|zones)/.test(path)) return "alerts";
  if (path.startsWith("/stations")) return "observations";
  return path.startsWith("/v2") ? "synoptic" : "potential";
}
