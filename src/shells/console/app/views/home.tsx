import type { ComponentChildren, JSX } from "preact";
import type { Control } from "../../../../conversation/form.ts";
import type { FireRow } from "../../../../procedures/incidents/console-fires.ts";
import type { Json } from "../api.ts";
import { useView } from "../live.ts";
import { ReportingMap } from "../map/reporting.tsx";
import { Controls, Opens } from "../parts/actions.tsx";
import { Coming, Hazards, Holder, SizeUp, Stage } from "../parts/fire.tsx";
import { NeedHeading } from "../parts/need.tsx";
import { Tile } from "../parts/resource.tsx";
import { Steady } from "../parts/steady.tsx";
import { Age } from "../parts/time.tsx";
import { useIsPhone } from "../screen.ts";
import { useSession } from "../session.ts";
import { Displays } from "./displays.tsx";
import { OwnOrders } from "./orders.tsx";
import { OwnPages } from "./own-pages.tsx";

/** With more fires than this, each is cut to what can be taken in at a glance. */
const MOST_IN_FULL = 4;

/** The situation, for an officer. For anyone but a dispatcher, their own pages come before it. */
export function Home(): JSX.Element | null {
  return useSession().overview.me.isDispatcher ? <Situation /> : <OwnFirst />;
}

function OwnFirst(): JSX.Element | null {
  const {
    me: { isOfficer },
    forms,
  } = useSession().overview;
  const isPhone = useIsPhone();
  const pages = useView("ownPages");
  if (!pages) return null;
  // At a desk, what has been answered would only be in the situation's way.
  if (isOfficer && !isPhone)
    return (
      <>
        <OwnPages pages={pages.filter(({ answer }) => !answer)} />
        <Situation />
      </>
    );
  return (
    <>
      <OwnPages pages={pages} empty="No page is waiting for you." />
      {!isOfficer && forms.roster && <OwnOrders />}
      {isOfficer && <Fires />}
    </>
  );
}

function Situation(): JSX.Element {
  return (
    <div class="situation">
      <Fires />
      <Needs />
      <Ground />
      <Resources />
    </div>
  );
}

function Panel({
  name,
  title,
  tools,
  children,
}: {
  name: string;
  title: ComponentChildren;
  tools: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class={`panel ${name.toLowerCase()}`} aria-label={name}>
      <div class="heading">
        <h2>{title}</h2>
        <div class="actions">{tools}</div>
      </div>
      {children}
    </section>
  );
}

function Fires(): JSX.Element {
  const { fires } = useSession().overview;
  return (
    <Panel
      name="Fires"
      title={
        <>
          Fires <span class="quiet">{fires.length || ""}</span>
        </>
      }
      tools={
        <a class="button primary" href="#smoke">
          Smoke report <kbd>S</kbd>
        </a>
      }
    >
      <Steady class="scrolls" items={fires} keyOf={({ code }) => code} empty="No fire is open.">
        {(fire, count) => <FireCard fire={fire} among={count} />}
      </Steady>
    </Panel>
  );
}

function FireCard({ fire, among }: { fire: Json<FireRow>; among: number }): JSX.Element {
  const [isBrief, isTight] = [among > MOST_IN_FULL, among === MOST_IN_FULL];
  const { code, name, where, openedAt, next } = fire;
  const values = { incident: String(code) };
  const control = (label: string, form: string): Control => ({ label, form, values });
  return (
    <article class={`fire ${isBrief ? "brief" : isTight ? "tight" : "full"}`} aria-label={`Fire ${code}`}>
      <div class="line">
        <a class="clipped" href={`#incidents/${code}`} title={where}>
          <strong>
            {code} {name}
          </strong>
        </a>
        <Stage {...fire} />
        <strong>
          <Age at={openedAt} />
        </strong>
      </div>
      <Holder fire={fire} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a large fire, and the keyboard must reach it */}
      <div class="news" tabIndex={0}>
        <Hazards fire={fire} />
        <Coming fire={fire} />
        <SizeUp fire={fire} />
        <p class="quiet clipped">{where}</p>
      </div>
      {next && !isBrief && (
        <div class="line next">
          <span class="clipped" title={next.question}>
            <span class="quiet">Next</span> {next.question}
          </span>
          <Controls controls={next.controls} of={`next for ${code}`} />
        </div>
      )}
      {!isBrief && !(isTight && next) && (
        <div class="actions">
          <Controls
            controls={[
              control("Send", "send"),
              control("Release", "release"),
              control("Size-up", "sizeup"),
              control("Close", "close"),
            ]}
            of={String(code)}
          />
          <a class="button" href={`#incidents/${code}`} aria-label={`More: ${code}`}>
            More
          </a>
        </div>
      )}
    </article>
  );
}

function Needs(): JSX.Element {
  const { needs } = useSession().overview;
  return (
    <Panel
      name="Needs"
      title={
        <>
          Needs you <span class="quiet">{needs.length || ""}</span>
        </>
      }
      tools={
        <>
          <Opens form="page">Page</Opens>
          <Opens form="order">Order</Opens>
        </>
      }
    >
      <Steady class="scrolls" items={needs} keyOf={({ key }) => key} empty="Nothing is waiting.">
        {(need) => (
          <div class={`need ${need.isUrgent ? "bad" : "warn"}`}>
            <NeedHeading need={need}>
              <a href={`#${need.view}`} title={need.title}>
                {need.title}
              </a>
            </NeedHeading>
            <div class={need.controls.length > 2 || need.isAlarm ? "line wraps" : "line"}>
              <span class="clipped detail" title={need.detail}>
                {need.detail}
              </span>
              <Controls controls={need.controls} of={need.title} />
              {need.controls.length === 0 && (
                <a class="button" href={`#${need.view}`} aria-label={`Open: ${need.title}`}>
                  Open
                </a>
              )}
            </div>
          </div>
        )}
      </Steady>
    </Panel>
  );
}

function Ground(): JSX.Element {
  const { fires, me } = useSession().overview;
  return (
    <Panel name="Map" title="Map" tools={me.isDispatcher && <Displays />}>
      <ReportingMap marks={fires} />
    </Panel>
  );
}

function Resources(): JSX.Element {
  const { open } = useSession();
  const units = useView("board")?.units.filter(({ resources }) => resources.length > 0) ?? [];
  const all = units.flatMap(({ resources }) => resources);
  const free = all.filter(({ status }) => status === "available" || status === "in-quarters");
  return (
    <Panel
      name="Resources"
      title={
        <>
          Resources{" "}
          <span class="quiet">
            {free.length} of {all.length} available
          </span>
        </>
      }
      tools={
        <>
          <Opens form="status" />
          <Opens form="fdo" />
          <Opens form="move-up" />
          <Opens form="recall" />
          <Opens form="backfill" />
        </>
      }
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it */}
      <div class="units scrolls" tabIndex={0}>
        {units.map(({ id, name, dutyOfficer, mayStatus, resources }) => (
          <div key={id} class="unit">
            <p class="clipped" title={dutyOfficer && `Duty officer: ${dutyOfficer.name} ${dutyOfficer.phone}`}>
              <strong>{name}</strong> {resources.length > 2 && <span class="quiet">{dutyOfficer?.name}</span>}
            </p>
            {resources.map((resource) => (
              <Tile
                key={resource.id}
                resource={resource}
                onPress={mayStatus ? () => open({ form: "status", values: { resources: resource.id } }) : undefined}
              />
            ))}
          </div>
        ))}
      </div>
    </Panel>
  );
}
