import type { JSX } from "preact";
import { useSession } from "../session.ts";
import { Badge, ModeBadge } from "./badge.tsx";
import { Time } from "./time.tsx";

const CHANNEL_TONES = { ok: "good", idle: "plain", trouble: "bad", off: "plain" } as const;

/** What a dispatcher must be able to see from any view. */
export function StatusStrip(): JSX.Element {
  const { overview, now } = useSession();
  const { center, outSince, onCall, planningLevel, modes, channels } = overview;
  return (
    <div class="strip">
      <h1>{center.name}</h1>
      <span class="clock">
        <Time at={now} seconds />
      </span>
      <div class="badges">
        {outSince ? (
          <Badge tone="warn">Out of service{onCall && `, ${onCall} on call`}</Badge>
        ) : (
          <Badge tone="good">In service</Badge>
        )}
        {planningLevel && <Badge tone={planningLevel >= 4 ? "warn" : "plain"}>PL {planningLevel}</Badge>}
        {modes.map(({ name, mode }) => (
          <ModeBadge key={name} mode={mode} zone={name} />
        ))}
      </div>
      <ul class="badges channels" aria-label="Channels">
        {channels.map(({ label, state, reason }) => (
          <li key={label}>
            <Badge tone={CHANNEL_TONES[state]}>
              {reason?.startsWith(label)
                ? reason
                : `${label}${reason ? `: ${reason}` : state === "ok" ? "" : ` ${state}`}`}
            </Badge>
          </li>
        ))}
      </ul>
    </div>
  );
}
