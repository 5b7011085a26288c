import type { JSX } from "preact";
import type { MessageView } from "../../../../procedures/messages/view.ts";
import { Ask, Run } from "../parts/actions.tsx";
import { Badge, Phone, type Tone } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";
import { useSession, useView } from "../session.ts";
import { Vocabulary } from "./vocabulary.tsx";

const OUTCOMES: Record<MessageView["outcome"], readonly [Tone, string]> = {
  acted: ["good", "Acted on"],
  asked: ["plain", "Asked"],
  "passed-on": ["good", "Done"],
  automatic: ["plain", "Automatic"],
  unlisted: ["warn", "Not listed"],
};

const WAITING = { routine: ["warn", "Waiting"], chased: ["warn", "Chased"], alarm: ["bad", "URGENT"] } as const;

export function Inbox(): JSX.Element | null {
  const inbox = useView("inbox");
  if (!inbox) return null;
  return (
    <>
      {inbox.open.length === 0 ? (
        <p class="empty">No message is waiting for dispatch.</p>
      ) : (
        <Messages heading="Waiting for dispatch" messages={inbox.open} />
      )}
      {inbox.others.length > 0 && <Messages heading="Everything else that came in" messages={inbox.others} />}
      <Vocabulary />
    </>
  );
}

function Messages({ heading, messages }: { heading: string; messages: readonly MessageView[] }): JSX.Element {
  return (
    <section class="card" aria-label={heading}>
      <h2>{heading}</h2>
      <ul class="rows notices">
        {messages.map((message) => (
          <Row key={message.id} message={message} />
        ))}
      </ul>
    </section>
  );
}

function Row({ message }: { message: MessageView }): JSX.Element {
  const { id, at, name, phone, text, why, open, urgency, canAnswer, waysToSettle, done } = message;
  const [tone, state] = open ? WAITING[urgency ?? "routine"] : OUTCOMES[message.outcome];
  return (
    <li>
      <span>
        <Time at={at} />
        <br />
        <Badge tone={tone}>{state}</Badge>
      </span>
      <div>
        <strong>{name}</strong> <Phone number={phone ?? ""} /> <span class="quiet">M{id}</span>
        <div class="text">{text}</div>
        {why && <div class="quiet">{why}</div>}
        {done && (
          <div class="quiet">{done.answer ? `${done.by} answered: ${done.answer}` : `Done by ${done.by}`}</div>
        )}
        {open && (
          <div class="actions">
            {waysToSettle.map(({ label, command }) => (
              <Run key={command} command={command} label={`${label}, for M${id}`}>
                {label}
              </Run>
            ))}
            {canAnswer && (
              <Ask command={`answer M${id}`} question={`Your answer to ${name}`} label={`Answer M${id}`} required>
                Answer
              </Ask>
            )}
            <Run command={`done M${id}`} label={`Done M${id}`}>
              Done
            </Run>
          </div>
        )}
      </div>
    </li>
  );
}

/** For the tab. */
export function WaitingMessages(): JSX.Element | null {
  const { open, urgent } = useSession().overview.inbox;
  return open > 0 ? <Badge tone={urgent.length > 0 ? "bad" : "warn"}>{open} waiting</Badge> : null;
}
