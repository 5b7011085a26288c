import type { JSX } from "preact";
import type { PageRow, RecipientRow } from "../../views/pages.ts";
import type { Json } from "../api.ts";
import { useSession } from "../session.ts";
import { Ask, Run } from "./actions.tsx";
import { Badge, CHANNEL_NAMES, Phone } from "./badge.tsx";
import { Span, Time } from "./time.tsx";

const STATES = {
  unanswered: ["bad", "UNANSWERED"],
  missed: ["warn", "SOMEONE MISSED"],
  answered: ["good", "Answered"],
  sent: ["plain", "Sent"],
  closed: ["plain", "Closed"],
} as const;

const STANDINGS = {
  notReached: ["bad", "NOT REACHED"],
  unable: ["bad", "UNABLE"],
  silent: ["warn", "No answer"],
  sending: ["plain", "Sending"],
  acknowledged: ["good", "Acknowledged"],
  posted: ["plain", "Posted"],
} as const;

export function PageCard({ page, open }: { page: Json<PageRow>; open: boolean }): JSX.Element {
  const { me } = useSession().overview;
  const [tone, state] = STATES[page.state];
  const isLive = page.state !== "closed";
  return (
    <details class={`card page ${tone}`} open={open}>
      <summary>
        <Badge tone={tone}>{state}</Badge>
        <strong>
          {page.code} {page.title}
        </strong>
        <span class="quiet">
          <Time at={page.sentAt} />, <Span at={page.sentAt} /> ago, from {page.sender}
        </span>
      </summary>
      <ul class="rows recipients">
        {page.recipients.map((recipient) => (
          <Recipient key={recipient.id} page={page} recipient={recipient} />
        ))}
      </ul>
      <pre class="script">{page.text}</pre>
      <div class="actions">
        {page.myChoices.map(({ label, command }) => (
          <Run key={command} command={command}>
            {label}
          </Run>
        ))}
        {isLive && me.isDispatcher && <Run command={`resend ${page.code}`}>Resend to the silent</Run>}
        {isLive && me.isOfficer && page.takesAck && (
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
    </details>
  );
}

function Recipient({ page, recipient }: { page: Json<PageRow>; recipient: Json<RecipientRow> }): JSX.Element {
  const { me } = useSession().overview;
  const { id, name, phone, answer, deliveries } = recipient;
  const [tone, standing] = STANDINGS[recipient.standing];
  const canAct = me.isDispatcher && recipient.isPerson && !answer && page.state !== "closed";
  return (
    <li>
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
            Answered <Time at={answer.at} />
            {answer.by && ` through ${answer.by}`}
            {answer.note && `: ${answer.note}`}
          </span>
        )}
        {deliveries.map(({ id, channel, state, reason, at }) => (
          <span key={id} class={reason && state !== "cancelled" ? "trouble" : "quiet"}>
            {CHANNEL_NAMES[channel]} {reason && state === "queued" ? "retrying" : state} <Span at={at} /> ago
            {reason && `: ${reason}`}
          </span>
        ))}
      </span>
      <span class="actions">
        {canAct && page.takesAck && (
          <Run command={`ack ${page.code} for ${id} heard by dispatch`} label={`Ack for ${name}`}>
            Ack for
          </Run>
        )}
        {canAct && (
          <Run command={`resend ${page.code} ${id}`} label={`Resend to ${name}`}>
            Resend
          </Run>
        )}
      </span>
    </li>
  );
}
