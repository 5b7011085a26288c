import type { JSX } from "preact";
import type { OrderRow } from "../../../../procedures/rotation/console.ts";
import type { Json } from "../api.ts";
import { Ask } from "../parts/actions.tsx";
import { Badge } from "../parts/badge.tsx";
import { describeSpan, Time } from "../parts/time.tsx";
import { Timeline } from "../parts/timeline.tsx";
import { useSession, useView } from "../session.ts";

const STATES = {
  offering: ["warn", "OFFERING"],
  filled: ["good", "Filled"],
  utf: ["bad", "UTF"],
  cancelled: ["plain", "Withdrawn"],
} as const;

const COUNTING = { roster: "Crew list", tour: "Tour" } as const;

export function Orders(): JSX.Element | null {
  const rotation = useView("orders");
  if (!rotation) return null;
  const offering = rotation.orders.filter(({ state }) => state === "offering");
  const others = rotation.orders.filter(({ state }) => state !== "offering");
  return (
    <>
      {offering.map((order) => (
        <Order key={order.id} order={order} />
      ))}
      <div class="tiles narrow">
        {rotation.lists.map(({ kind, agencies, next }) => (
          <section key={kind} class="card" aria-label={`${kind} list`}>
            <h2>The {kind.replaceAll("-", " ")} list</h2>
            <ol class="lines">
              {agencies.map(({ id, name, holdsOrder, bar, missedRefresher }) => (
                <li key={id}>
                  {name} {id === next && <Badge tone="good">Next</Badge>}{" "}
                  {holdsOrder && <Badge tone="warn">Holds an offer</Badge>} {bar && <Badge tone="bad">{bar}</Badge>}{" "}
                  {missedRefresher && bar !== "removed" && <Badge tone="warn">Missed the refresher</Badge>}
                </li>
              ))}
            </ol>
          </section>
        ))}
      </div>
      {rotation.orders.length === 0 && <p class="empty">No order is under way.</p>}
      {others.map((order) => (
        <Order key={order.id} order={order} />
      ))}
    </>
  );
}

function Order({ order }: { order: Json<OrderRow> }): JSX.Element {
  const { now, overview } = useSession();
  const { code, requestNumber, incident, kind, type, scope, state, holder, details, timeline } = order;
  const [tone, label] = STATES[state];
  const leftMs = holder?.dueAt ? Date.parse(holder.dueAt) - now : undefined;
  return (
    <details class={`card page ${tone}`} open={state === "offering"}>
      <summary>
        <Badge tone={tone}>{label}</Badge>
        <strong>
          {code} {requestNumber} {incident}
        </strong>
        {order.awaited.length > 0 && <Badge tone="warn">To approve</Badge>}
        <span class="quiet">
          {type && `type ${type} `}
          {kind}, {scope}
        </span>
        {holder && (
          <span class="holder">
            {holder.name}
            {holder.resource && `, ${holder.resource}`}: {holder.state.replaceAll("-", " ")}
            {holder.dueAt && leftMs !== undefined && (
              <>
                {order.counting ? `. ${COUNTING[order.counting]}: ` : ", "}
                <b class="span">{leftMs > 0 ? `${describeSpan(leftMs)} left` : "OVERDUE"}</b> (
                <Time at={holder.dueAt} />)
              </>
            )}
          </span>
        )}
      </summary>
      <p>{Object.values(details).join(" · ")}</p>
      <Timeline entries={timeline} />
      <div class="actions">
        {holder?.state === "offered" && (
          <>
            <Ask command={`accept ${holder.code}`} question="A note (optional)">{`Accept for ${holder.name}`}</Ask>
            <Ask command={`decline ${holder.code}`} question="Why (optional)">
              Decline
            </Ask>
          </>
        )}
        {overview.me.isDispatcher &&
          order.awaited.map(({ subject, name }) => (
            <Ask
              key={subject}
              command={[
                { label: "Approved", command: `assignment ${code} ${subject} approved` },
                { label: "Denied", command: `assignment ${code} ${subject} denied` },
              ]}
              question="Who decided (optional)"
            >{`Decide on ${name}`}</Ask>
          ))}
        {overview.me.isDispatcher && state === "offering" && (
          <Ask command={`order ${code} withdraw`} question="Why (optional)">
            Withdraw
          </Ask>
        )}
      </div>
    </details>
  );
}
