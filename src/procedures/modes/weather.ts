import type { PotentialColor } from "./config.ts";

/** Milliseconds since 1970. Unlike a Date, it comes back from JSON as it went in. */
export type Instant = number;

/**
 * What a station reported, in F, mph and percent, not rounded. Null is missing, and never zero.
 * An airport also gives a null gust when there was none.
 */
export interface Observation {
  readonly at: Instant;
  readonly temperature: number | null;
  readonly wind: number | null;
  readonly gust: number | null;
  readonly humidity: number | null;
}

/** A Red Flag Warning or a Fire Weather Watch that has not been cancelled. It may be for later. */
export interface Alert {
  /** The same through every update of it. */
  readonly id: string;
  readonly kind: "warning" | "watch";
  readonly onset: Instant;
  /** Null is until further notice. */
  readonly ends: Instant | null;
}

export interface AlertList {
  readonly alerts: readonly Alert[];
  /** False if an entry could not be read, so that an alert which is absent may still stand. */
  readonly complete: boolean;
}

export interface Outlook {
  readonly color: PotentialColor;
  /** Not yet issued today. */
  readonly provisional: boolean;
}

export interface ObservationSource {
  readonly name: string;
  /** The last few reports, in any order. The newest is often partial. */
  recent(station: string): Promise<Observation[]>;
  history(station: string, from: Instant, to: Instant): Promise<Observation[]>;
}

/** Every method answers within seconds, or throws an error whose message a dispatcher can read. */
export interface WeatherService {
  alerts(fireZone: string): Promise<AlertList>;
  /** In the order to try them. */
  readonly sources: readonly ObservationSource[];
  /** `day` is the center's own date, as 2026-07-15. */
  firePotential(area: string, day: string): Promise<Outlook>;
}

declare module "../../kernel/operations/services.ts" {
  interface Services {
    readonly weather?: WeatherService;
  }
}
