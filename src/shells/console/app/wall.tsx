import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ViewData } from "./api.ts";
import { fetchView, LiveContext, useFetched, useLive, useLiveValue, usePulse } from "./live.ts";
import { FireMap } from "./map/map.tsx";
import { Badge, ModeBadge } from "./parts/badge.tsx";
import { Coming, Holder, Stage } from "./parts/fire.tsx";
import { NeedHeading } from "./parts/need.tsx";
import { Tile } from "./parts/resource.tsx";
import { Age, Time } from "./parts/time.tsx";
import { Trouble } from "./parts/trouble.tsx";

/** As many as can be read from across a room. More are shown in turns. */
const AT_ONCE = { fires: 4, needs: 4, resources: 24 };
const TURN_MS = 10_000;

/** The situation, for a screen that nobody touches. */
export function Wall(): JSX.Element {
  const pulse = usePulse();
  const { data: wall, error } = useFetched(() => fetchView("wall", "", pulse.beat), pulse.version);
  const live = useLiveValue(pulse, wall?.center.timeZone ?? "UTC", error !== undefined);
  useEffect(() => document.documentElement.classList.add("on-the-wall"), []);

  if (error?.status === 401)
    return (
      <main>
        <p class="lost" role="alert">
          THIS DISPLAY IS OFF. Its link has been revoked. Ask a dispatcher for a new one.
        </p>
      </main>
    );
  if (!wall || !pulse.version)
    return (
      <main>
        <p class={error ? "lost" : "empty"} role="status">
          {error ? "Toneout cannot be reached. Trying again." : "Loading."}
        </p>
      </main>
    );
  return (
    <LiveContext.Provider value={live}>
      <Situation wall={wall} />
    </LiveContext.Provider>
  );
}

function Situation({
  wall: { center, outSince, planningLevel, modes, fires, needs, resources },
}: {
  wall: ViewData<"wall">;
}): JSX.Element {
  const [turn, setTurn] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTurn((count) => count + 1), TURN_MS);
    return () => clearInterval(timer);
  }, []);
  const shown = {
    fires: inTurn(fires, AT_ONCE.fires, turn),
    needs: inTurn(
      needs.filter(({ isAlarm }) => !isAlarm),
      AT_ONCE.needs,
      turn,
    ),
    resources: inTurn(resources, AT_ONCE.resources, turn),
  };

  return (
    <div class="wall">
      <header>
        <Trouble />
        <div class="strip">
          <h1>{center.name}</h1>
          <div class="badges">
            {outSince && <Badge tone="warn">Out of service</Badge>}
            {planningLevel && <Badge tone={planningLevel >= 4 ? "warn" : "plain"}>PL {planningLevel}</Badge>}
            {modes.map(({ id, name, mode }) => (
              <ModeBadge key={id} mode={mode} zone={name} />
            ))}
          </div>
          <span class="clock channels">
            <Time at={useLive().now} seconds />
          </span>
        </div>
      </header>
      <main>
        <section class="panel fires" aria-label="Fires">
          <h2>
            Fires <span class="quiet">{shown.fires.count}</span>
          </h2>
          {fires.length === 0 && <p class="empty">No fire is open.</p>}
          {shown.fires.items.map((fire) => (
            <article key={fire.code} class="fire">
              <div class="line">
                <strong class="clipped">
                  {fire.code} {fire.name}
                </strong>
                <Stage {...fire} />
                <strong>
                  <Age at={fire.openedAt} />
                </strong>
              </div>
              <Holder fire={fire} />
              <Coming fire={fire} most={2} />
            </article>
          ))}
        </section>
        <section class="panel map" aria-label="Map">
          <FireMap marks={fires} />
        </section>
        {needs.length > 0 && (
          <section class="panel needs" aria-label="Waiting">
            <h2>
              Waiting <span class="quiet">{shown.needs.count}</span>
            </h2>
            {[...needs.filter(({ isAlarm }) => isAlarm), ...shown.needs.items].map((need) => (
              <NeedHeading key={need.key} need={need}>
                {need.title}
              </NeedHeading>
            ))}
          </section>
        )}
        <section class="panel resources" aria-label="Resources">
          <h2>
            Resources <span class="quiet">{shown.resources.count}</span>
          </h2>
          <div class="unit">
            {shown.resources.items.map((resource) => (
              <Tile key={resource.id} resource={resource} />
            ))}
          </div>
        </section>
      </main>
    </div>
  );
}

/** Those whose turn it is, and words that say which they are: "5 to 8 of 9". */
function inTurn<T>(all: readonly T[], most: number, turn: number): { items: T[]; count: string } {
  const from = (turn % Math.ceil(all.length / most || 1)) * most;
  const items = all.slice(from, from + most);
  return {
    items,
    count: all.length > most ? `${from + 1} to ${from + items.length} of ${all.length}` : String(all.length || ""),
  };
}
