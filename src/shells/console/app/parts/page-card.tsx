import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ChannelName } from "../../../../kernel/channels.ts";
import { TRAITS } from "../../../../kernel/channels.ts";
import type { DeliveryState } from "../../../../paging/tables.ts";
import type { PageRow, RecipientRow } from "../../../../procedures/pages/console.ts";
import type { Json } from "../api.ts";
import { useSession } from "../session.ts";
import { Ask, Run } from "./actions.tsx";
import { Badge, Phone } from "./badge.tsx";
import { Steady } from "./steady.tsx";
import { Span, Time } from "./time.tsx";

const STATES = {
  unanswered: ["warn", "Waiting"],
  missed: ["warn", "SOMEONE MISSED"],
  answered: ["good", "Answered"],
  sent: ["plain", "Sent"],
  closed: ["plain", "Closed"],
} as const;

const STANDINGS = {
  notReached: ["bad", "NOT REACHED"],
  unable: ["warn", "UNABLE"],
  replied: ["warn", "Replied, not settled"],
  silent: ["warn", "No answer"],
  sending: ["plain", "Sending"],
  acknowledged: ["good", "Acknowledged"],
  posted: ["plain", "Posted"],
} as const;

/** Those who still matter to a dispatcher, as a folded card names them. */
const WANTING = ["notReached", "unable", "replied", "silent", "sending"] as const;

export function PageCard({ page, isOpen }: { page: Json<PageRow>; isOpen: boolean }): JSX.Element {
  const { me } = useSession().overview;
  const [tone, state] = page.isUrgent ? (["bad", "UNANSWERED"] as const) : STATES[page.state];
  // Only the reader folds or unfolds it from then on.
  const [open, setOpen] = useState(isOpen);
  const people = page.recipients.filter(({ isPerson }) => isPerson);
  const answers = people.filter(({ hasDecided }) => hasDecided).length;
  return (
    <details class={`card page ${tone}`} open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <Badge tone={tone}>{page.tally && page.state === "unanswered" ? page.tally : state}</Badge>
        <strong>
          {page.code} {page.title}
        </strong>{" "}
        <span class="quiet">
          <Time at={page.sentAt} />, <Span at={page.sentAt} /> ago, from {page.sender}
          {people.length > 1 && page.choices.length > 0 && ` · ${answers} of ${people.length} answered`}
        </span>
        {["unanswered", "missed"].includes(page.state) && <Wanting people={people} />}
      </summary>
      <div class="actions">
        {page.waitsForMe &&
          page.choices.map(({ label, command }, index) => (
            <Run key={command} command={command} primary={page.callsMe && index === 0}>
              {page.callsMe ? label : `${label} (for me)`}
            </Run>
          ))}
        {me.isDispatcher && page.state !== "closed" && answers < people.length && (
          <Run command={`resend ${page.code}`}>Resend to the silent</Run>
        )}
        {page.mayAmend && (
          <>
            <Ask command={`correct ${page.code}`} question="The correction" required>
              Correct
            </Ask>
            <Ask command={`disregard ${page.code}`} question="Why (optional)">
              Stand down
            </Ask>
          </>
        )}
      </div>
      {open && (
        <div class="page-body">
          <Steady
            class="rows recipients"
            items={page.recipients}
            keyOf={({ id, isPerson, deliveries }) => (isPerson ? id : `${id} ${deliveries[0]?.channel}`)}
          >
            {(recipient) => <Recipient page={page} recipient={recipient} />}
          </Steady>
          <pre class="script">{page.text}</pre>
        </div>
      )}
    </details>
  );
}

function Wanting({ people }: { people: readonly Json<RecipientRow>[] }): JSX.Element {
  return (
    <span class="wanting">
      {WANTING.map((standing) => {
        const names = people.filter((person) => person.standing === standing).map(({ name }) => name);
        const [tone, label] = STANDINGS[standing];
        return (
          names.length > 0 && (
            <span key={standing}>
              <Badge tone={tone}>{label}</Badge> {names.join(", ")}
            </span>
          )
        );
      })}
    </span>
  );
}

function Recipient({ page, recipient }: { page: Json<PageRow>; recipient: Json<RecipientRow> }): JSX.Element {
  const { me } = useSession().overview;
  const { id, name, phone, answer, deliveries } = recipient;
  const [tone, standing] = STANDINGS[recipient.standing];
  const canAct = me.isDispatcher && recipient.isPerson && !recipient.hasDecided && page.state !== "closed";
  return (
    <>
      <span>
        <Badge tone={tone}>{standing}</Badge>
      </span>
      <span>
        <strong>{name}</strong>
        {recipient.isDutyOfficer && <span class="quiet"> duty officer</span>}{" "}
        {recipient.standing !== "acknowledged" && <Phone number={phone} />}
      </span>
      <span class="deliveries">
        {answer && (
          <span>
            {recipient.standing === "replied" ? "Wrote" : "Answered"} <Time at={answer.at} />
            {answer.by && ` through ${answer.by}`}
            {answer.note && `: ${answer.note}`}
          </span>
        )}
        {deliveries.map(({ id, channel, state, reason, at }) => (
          <span key={id} class={reason && state !== "cancelled" && !answer ? "trouble" : "quiet"}>
            {TRAITS[channel].label} {wordFor(channel, state, reason)} <Span at={at} /> ago
            {reason && `: ${reason}`}
          </span>
        ))}
      </span>
      <span class="actions">
        {canAct && page.choices.length > 0 && (
          <Ask
            command={page.choices.map(({ label, command }) => ({ label, command: `${command} for ${id}` }))}
            question={`What ${name} said (optional)`}
            label={`Answer for ${name}`}
          >
            Answer for
          </Ask>
        )}
        {canAct && (
          <Run command={`resend ${page.code} ${id}`} label={`Resend to ${name}`}>
            Resend
          </Run>
        )}
      </span>
    </>
  );
}

function wordFor(channel: ChannelName, state: DeliveryState, reason: string | null): string {
  if (reason && state === "queued") return "retrying";
  if (reason && state === "sent") return "held";
  return channel === "pushover" && state === "delivered" ? "seen" : state;
}
