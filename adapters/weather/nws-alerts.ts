import { z } from "zod";
import type { Alert, AlertList, Instant } from "../../src/procedures/modes/weather.ts";
import { unreadable } from "./http.ts";
import { readInstant } from "./units.ts";

const text = z.string().nullish();
const texts = z.array(z.string()).nullish();

const list = z.object({ features: z.array(z.unknown()) });
const feature = z.object({
  properties: z.object({
    event: z.string(),
    status: text,
    messageType: text,
    urgency: text,
    sent: text,
    effective: text,
    onset: text,
    ends: text,
    geocode: z.object({ UGC: texts }).nullish(),
    parameters: z.object({ VTEC: texts }).nullish(),
  }),
});
type Properties = z.output<typeof feature>["properties"];

const VTEC =
  /^\/(?<use>[A-Z])\.(?<action>[A-Z]{3})\.(?<id>\w{4}\.FW\.(?<level>[WA])\.\d{4})\.(?<start>\w+)-(?<end>\w+)\/$/;
const KINDS = new Map<string, Alert["kind"]>([
  ["Red Flag Warning", "warning"],
  ["Fire Weather Watch", "watch"],
]);

/** What one message says of one alert. */
interface Word extends Alert {
  readonly sent: Instant;
  readonly cancelled: boolean;
}

/** The fire weather alerts for one zone, out of an answer from /alerts. `expires` is never an alert's end. */
export function readAlerts(json: unknown, fireZone: string): AlertList {
  const features = list.safeParse(json).data?.features;
  if (!features) throw unreadable("NWS");
  const words = features.flatMap((entry) => {
    const properties = feature.safeParse(entry).data?.properties;
    if (!properties) return [undefined];
    const applies =
      (properties.status ?? "Actual") === "Actual" && (properties.geocode?.UGC?.includes(fireZone) ?? true);
    return applies ? wordsOf(properties) : [];
  });

  // The last word on each alert stands, and a cancellation outranks what was sent with it.
  const inOrder = words
    .filter((word) => word !== undefined)
    .sort((a, b) => a.sent - b.sent || Number(a.cancelled) - Number(b.cancelled));
  const standing = [...new Map(inOrder.map((word) => [word.id, word])).values()].filter(
    ({ cancelled }) => !cancelled,
  );
  return {
    alerts: standing.map(({ id, kind, onset, ends }) => ({ id, kind, onset, ends })),
    complete: !words.includes(undefined),
  };
}

/** Undefined stands for a fire weather alert that cannot be read. */
function wordsOf(properties: Properties): (Word | undefined)[] {
  const { event, parameters, messageType, urgency } = properties;
  const codes = (parameters?.VTEC ?? [])
    .map((line) => VTEC.exec(line.trim())?.groups)
    .filter((code) => code !== undefined);
  if (codes.length === 0) {
    const kind = KINDS.get(event);
    const cancelled = messageType === "Cancel" || urgency === "Past";
    return kind ? [timed(properties, { id: `${kind} until ${properties.ends}`, kind, cancelled })] : [];
  }
  return codes
    .filter(({ use }) => use === "O")
    .map(({ id = "", action, level, start, end }) =>
      timed(
        properties,
        { id, kind: level === "W" ? "warning" : "watch", cancelled: action === "CAN" || action === "UPG" },
        start,
        end,
      ),
    );
}

function timed(
  properties: Properties,
  word: Pick<Word, "id" | "kind" | "cancelled">,
  start?: string,
  end?: string,
): Word | undefined {
  const sent = readInstant(properties.sent) ?? readInstant(properties.effective);
  const onset = readInstant(properties.onset) ?? readVtecTime(start) ?? (properties.onset ? undefined : sent);
  const ends = readInstant(properties.ends) ?? readVtecTime(end) ?? (properties.ends ? undefined : null);
  return onset === undefined || ends === undefined ? undefined : { ...word, sent: sent ?? 0, onset, ends };
}

/** 260514T1700Z. All zeros means that it has begun already, or has no end yet. */
function readVtecTime(time: string | undefined): Instant | undefined {
  return readInstant(time?.replace(/^(?!0{6})(\d\d)(\d\d)(\d\d)T(\d\d)(\d\d)Z$/, "20$1-$2-$3T$4:$5:00Z"));
}
