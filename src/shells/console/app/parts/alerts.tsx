import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Alert } from "../../../../procedures/contract/view.ts";
import { useSession } from "../session.ts";
import type { Tune } from "./sound.tsx";
import { sound } from "./sound.tsx";

/** The keys of what was done at this console, and so is no news here. */
const own = new Set<string>();

export function noteOwn(key: string): void {
  own.add(key);
}

function tuneOf({ key, isUrgent }: Alert): Tune {
  return key.startsWith("fire ") ? "fire" : isUrgent ? "trouble" : "message";
}

/** Sounds each new alert, and shows it until it is dismissed or dealt with. Its place is kept, so that it moves nothing. */
export function Alerts({ isInTheField }: { isInTheField: boolean }): JSX.Element | null {
  const { overview, go } = useSession();
  // Whom else a page has missed is the desk's business.
  const alerts = useMemo(
    () => overview.alerts.filter(({ key }) => !isInTheField || /^(?:own|fire) /.test(key)),
    [overview, isInTheField],
  );
  const heard = useRef(new Set(alerts.map(({ key }) => key))).current;
  const [unread, setUnread] = useState<readonly string[]>([]);

  useEffect(() => {
    const fresh = alerts.filter(({ key }) => !heard.has(key) && !own.has(key));
    for (const { key } of alerts) heard.add(key);
    const loudest =
      fresh.find((alert) => tuneOf(alert) === "fire") ?? fresh.find(({ isUrgent }) => isUrgent) ?? fresh[0];
    if (!loudest) return;
    sound(tuneOf(loudest));
    setUnread((keys) => [
      ...fresh.map(({ key }) => key),
      ...keys.filter((key) => alerts.some((alert) => alert.key === key)),
    ]);
  }, [alerts, heard]);

  const waiting = unread
    .flatMap((key) => alerts.find((alert) => alert.key === key) ?? [])
    .sort((a, b) => Number(b.isUrgent) - Number(a.isUrgent));
  const [first] = waiting;
  const dismiss = (): void => setUnread(unread.filter((key) => key !== first?.key));
  if (isInTheField && !first) return null;

  return (
    <div class="alerts" role="log" aria-label="Alerts" aria-live="assertive">
      {first && (
        <div class={`alert ${first.isUrgent ? "bad" : "warn"}`}>
          <p>
            <strong>{first.label}</strong> {first.title}
          </p>
          {waiting.length > 1 && (
            <button type="button" onClick={() => setUnread([])}>
              Clear all {waiting.length}
            </button>
          )}
          <button
            type="button"
            onClick={() => {
              dismiss();
              go(first.view);
              scrollTo(0, 0);
            }}
          >
            Show
          </button>
          <button type="button" onClick={dismiss}>
            Seen
          </button>
        </div>
      )}
    </div>
  );
}
