import type { Center } from "../../center/center.ts";
import { findNamed } from "../../center/naming.ts";
import { inZone } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { PrefetchContext } from "../../kernel/operations/prefetch.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { nameKey, takeName } from "../../kernel/wording/names.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { WeatherZone } from "./config.ts";

/** A center at one moment: an operation is one, and so is a prefetch. */
export interface Moment {
  readonly center: Center;
  readonly now: Date;
}

export function dayOf({ center, now }: Moment): string {
  return inZone(now, center.timeZone).toPlainDate().toString();
}

export function zoneById(center: Center, id: string | undefined): WeatherZone | undefined {
  return center.config.weatherZones.find((zone) => zone.id === id);
}

export function requireZone(center: Center, id: string): WeatherZone {
  const zone = zoneById(center, id);
  if (!zone) throw unknownZone(center, id);
  return zone;
}

/** Takes the zone that a text opens with: its id, its name, or its fire weather zone. */
export function takeZone(center: Center, text: string): { zone?: WeatherZone; rest: string } {
  const { weatherZones } = center.config;
  const byFireZone = weatherZones.map((zone) => ({ id: `${zone.id} zone`, name: zone.fireZone, zone }));
  const named = takeName(text, (typed) =>
    nameKey(typed) ? (findNamed(weatherZones, typed) ?? findNamed(byFireZone, typed)?.zone) : undefined,
  );
  return named ? { zone: named.found, rest: named.rest } : { rest: text };
}

export function unknownZone(center: Center, typed: string): Refusal {
  const ids = center.config.weatherZones.map(({ id }) => id);
  const choices = ids.length > 0 ? `Name ${listed(ids, "or")}.` : "This center has none.";
  return new Refusal("not-found", `"${typed}" is not a weather zone. ${choices}`);
}

/** A deadline that prefetches for the zone whose id opens its key. A zone no longer in the file is passed over. */
export function forZone<Found>(
  kind: string,
  prefetch: (context: PrefetchContext, zone: WeatherZone) => Promise<Found>,
  fire: (op: Operation, zone: WeatherZone, found: Found, restOfKey: string[]) => Promise<unknown>,
): Deadline<{ zone: WeatherZone; found: Found } | undefined> {
  return {
    kind,
    async prefetch(context, key) {
      const zone = zoneById(context.center, key.split(" ")[0]);
      return zone && { zone, found: await prefetch(context, zone) };
    },
    async fire(op, key, prefetched) {
      if (prefetched) await fire(op, prefetched.zone, prefetched.found, key.split(" ").slice(1));
    },
  };
}
