import type { ComponentChildren, JSX } from "preact";
import { useLive } from "../live.ts";
import type { Opening } from "../session.ts";
import { useSession } from "../session.ts";
import { Badge, ModeBadge } from "./badge.tsx";
import { Time } from "./time.tsx";

/** A channel in trouble has a line of its own, below. The rest are counted. */
const SUMMED = [
  ["ok", "good", "working"],
  ["idle", "plain", "idle"],
  ["off", "plain", "off"],
] as const;

/** What a dispatcher must be able to see from any view. Whoever may change a part does so by pressing it. */
export function StatusStrip({ isBare, children }: { isBare: boolean; children: ComponentChildren }): JSX.Element {
  const { overview, name } = useSession();
  const { center, outSince, onCall, planningLevel, modes, channels } = overview;
  const { now } = useLive();
  if (isBare)
    return (
      <div class="strip heading">
        <h1>{center.name}</h1>
        {children}
      </div>
    );

  return (
    <div class="strip">
      <h1>{center.name}</h1>
      <span class="clock">
        <Time at={now} seconds />
      </span>
      {children}
      <div class="badges">
        <Setting form="center">
          {outSince ? (
            <Badge tone="warn">Out of service{onCall && `, ${onCall} on call`}</Badge>
          ) : (
            <Badge tone="good">In service</Badge>
          )}
        </Setting>
        {planningLevel && (
          <Setting form="pl">
            <Badge tone={planningLevel >= 4 ? "warn" : "plain"}>PL {planningLevel}</Badge>
          </Setting>
        )}
        {modes.map(({ id, name, mode }) => (
          <Setting key={id} form="mode" values={{ zone: id }}>
            <ModeBadge mode={mode} zone={name} />
          </Setting>
        ))}
      </div>
      <ul class="badges channels" aria-label="Channels">
        {SUMMED.map(([state, tone, words]) => {
          const labels = channels.filter((channel) => channel.state === state).map(({ label }) => label);
          return (
            labels.length > 0 && (
              <li key={state} title={labels.join(", ")}>
                <Badge tone={tone}>
                  {labels.length > 2 ? `${labels.length} channels` : labels.join(", ")} {words}
                </Badge>
              </li>
            )
          );
        })}
      </ul>
      <span class="quiet viewer">{name}</span>
    </div>
  );
}

function Setting({ children, ...opening }: Opening & { children: ComponentChildren }): JSX.Element {
  const { overview, open } = useSession();
  const title = overview.forms[opening.form];
  return title ? (
    <button type="button" class="setting" title={`${title}…`} onClick={() => open(opening)}>
      {children}
    </button>
  ) : (
    <span>{children}</span>
  );
}
