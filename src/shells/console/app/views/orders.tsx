import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../../kernel/wording/plain.ts";
import type { OrderRow } from "../../../../procedures/rotation/console.ts";
import type { Json } from "../api.ts";
import { useView } from "../live.ts";
import { Ask, Opens } from "../parts/actions.tsx";
import { Badge } from "../parts/badge.tsx";
import { Steady } from "../parts/steady.tsx";
import { Time, TimeLeft } from "../parts/time.tsx";
import { Timeline } from "../parts/timeline.tsx";

const STATES = {
  offering: ["warn", "OFFERING"],
  filled: ["good", "Filled"],
  utf: ["warn", "Unable to fill"],
  cancelled: ["plain", "Withdrawn"],
} as const;

const COUNTING = { roster: "Crew list", tour: "Tour" } as const;

export function Orders({ chosen }: { chosen: string }): JSX.Element | null {
  const rotation = useView("orders");
  if (!rotation) return null;
  const { orders, elsewhere } = rotation;

  return (
    <>
      <div class="actions">
        <Opens form="order" primary />
        {["avail", "cmas", "standing"].map((form) => (
          <Opens key={form} form={form} />
        ))}
      </div>
      <div class="split aside">
        <div class="stack">
          <Steady
            class="stack"
            items={orders}
            keyOf={({ id }) => id}
            empty={elsewhere.length > 0 ? undefined : "No order is under way."}
          >
            {(order) => (
              <Order order={order} isOpen={chosen ? String(order.code) === chosen : order.state === "offering"} />
            )}
          </Steady>
          {elsewhere.length > 0 && (
            <section class="card" aria-label="Other orders">
              <h2>{counted(elsewhere.length, "order is", "orders are")} under way with other agencies</h2>
              {elsewhere.filter(Boolean).map((line) => (
                <p key={line}>{line}</p>
              ))}
            </section>
          )}
        </div>
        <div class="stack">
          {rotation.lists.map(({ kind, agencies, next }) => (
            <section key={kind} class="card" aria-label={`${kind} list`}>
              <h2>The {kind.replaceAll("-", " ")} list</h2>
              <ol class="lines">
                {agencies.map(({ id, name, holdsOrder, bar, missedRefresher }) => (
                  <li key={id}>
                    {name} {id === next && <Badge tone="good">Next</Badge>}{" "}
                    {holdsOrder && <Badge tone="warn">Holds an offer</Badge>}{" "}
                    {bar && <Badge tone="plain">{bar}</Badge>}{" "}
                    {missedRefresher && bar !== "removed" && <Badge tone="warn">Missed the refresher</Badge>}
                  </li>
                ))}
              </ol>
            </section>
          ))}
        </div>
      </div>
    </>
  );
}

function Order({ order, isOpen }: { order: Json<OrderRow>; isOpen: boolean }): JSX.Element {
  const [open, setOpen] = useState(isOpen);
  const { code, requestNumber, incident, kind, type, scope, state, holder, details, timeline } = order;
  const [tone, label] = STATES[state];
  const values = { order: String(code) };
  const isFilled = state === "filled" && order.isUnderWay;
  const forms = [
    ...(isFilled ? ["roster", "assignment"] : []),
    ...(order.counting === "roster" ? ["order-extend"] : []),
    ...(isFilled && holder?.state !== "accepted" ? ["order-reassign"] : []),
    ...(holder?.state === "accepted" ? ["order-next"] : []),
    ...(state === "offering" || state === "utf" ? ["order-backfill"] : []),
    ...(order.isUnderWay ? ["order-withdraw"] : []),
  ];
  return (
    <details class={`card page ${tone}`} open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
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
            {holder.dueAt && (
              <>
                {order.counting ? `. ${COUNTING[order.counting]}: ` : ", "}
                <b>
                  <TimeLeft until={holder.dueAt} />
                </b>{" "}
                (
                <Time at={holder.dueAt} />)
              </>
            )}
          </span>
        )}
      </summary>
      <div class="actions">
        {holder?.state === "offered" && (
          <>
            <Ask command={`accept ${holder.code}`} question="A note (optional)">{`Accept for ${holder.name}`}</Ask>
            <Ask command={`decline ${holder.code}`} question="Why (optional)">
              Decline
            </Ask>
          </>
        )}
        {order.awaited.map(({ subject, name }) => (
          <Opens key={subject} form="approval" values={{ ...values, subject }}>{`Decide on ${name}`}</Opens>
        ))}
        {forms.map((form) => (
          <Opens key={form} form={form} values={values} />
        ))}
      </div>
      <p>{Object.values(details).join(" · ")}</p>
      <Timeline entries={timeline} />
    </details>
  );
}

/** What an agency has accepted, and so must still report on. */
export function OwnOrders(): JSX.Element | null {
  const orders =
    useView("orders")?.orders.filter(({ state, isUnderWay }) => state === "filled" && isUnderWay) ?? [];
  return (
    <Steady class="stack" items={orders} keyOf={({ id }) => id}>
      {(order) => <Order order={order} isOpen />}
    </Steady>
  );
}
