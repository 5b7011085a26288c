import type { JSX } from "preact";
import type { WaitingMessage } from "../../../../procedures/messages/console.ts";
import type { MessageView } from "../../../../procedures/messages/view.ts";
import { useView } from "../live.ts";
import { Controls } from "../parts/actions.tsx";
import { Badge, Phone, type Tone } from "../parts/badge.tsx";
import { Steady } from "../parts/steady.tsx";
import { Time } from "../parts/time.tsx";
import { Vocabulary } from "./vocabulary.tsx";

const OUTCOMES: Record<MessageView["outcome"], readonly [Tone, string]> = {
  acted: ["good", "Acted on"],
  asked: ["plain", "Asked"],
  "passed-on": ["good", "Done"],
  automatic: ["plain", "Automatic"],
  unlisted: ["warn", "Not listed"],
};

const WAITING = { routine: ["warn", "Waiting"], chased: ["bad", "Chased"], alarm: ["bad", "URGENT"] } as const;

export function Inbox(): JSX.Element | null {
  const inbox = useView("inbox");
  if (!inbox) return null;
  return (
    <div class="tiles wide">
      <section class="card" aria-label="Waiting for dispatch">
        <h2>{inbox.open.length > 0 ? "Waiting for dispatch" : "No message is waiting for dispatch"}</h2>
        <Steady class="rows notices" items={inbox.open} keyOf={({ id }) => id}>
          {(message) => <Row message={message} />}
        </Steady>
      </section>
      <div class="stack">
        <Vocabulary />
        <section class="card" aria-label="Everything else that came in">
          <h2>Everything else that came in</h2>
          <Steady class="rows notices" items={inbox.others} keyOf={({ id }) => id} empty="Nothing has.">
            {(message) => <Row message={message} />}
          </Steady>
        </section>
      </div>
    </div>
  );
}

function Row({ message }: { message: MessageView & Partial<WaitingMessage> }): JSX.Element {
  const { id, at, name, phone, text, why, open, urgency, controls, about, done } = message;
  const [tone, state] = open ? WAITING[urgency ?? "routine"] : OUTCOMES[message.outcome];
  return (
    <>
      <span>
        <Time at={at} />
        <br />
        <Badge tone={tone}>{state}</Badge>
      </span>
      <div>
        <strong>{name}</strong> <Phone number={phone ?? ""} /> <span class="quiet">M{id}</span>
        <div class="text">{text}</div>
        {about && <div class="quiet">Page {about} waits for their answer.</div>}
        {why && <div class="quiet">{why}</div>}
        {done && (
          <div class="quiet">{done.answer ? `${done.by} answered: ${done.answer}` : `Done by ${done.by}`}</div>
        )}
        {controls && (
          <div class="actions">
            <Controls controls={controls} of={`M${id}`} />
          </div>
        )}
      </div>
    </>
  );
}
