import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Role } from "../../../../center/people.ts";
import { isSameName } from "../../../../kernel/wording/names.ts";
import type { Standing } from "../../../../paging/roll-call.ts";
import type { ViewData } from "../api.ts";
import { call } from "../api.ts";
import { useView } from "../live.ts";
import type { Tone } from "../parts/badge.tsx";
import { Badge, Warning } from "../parts/badge.tsx";
import { Dialog, Input, Select, submitting, Ticks, useAttempt } from "../parts/form.tsx";
import { Time } from "../parts/time.tsx";

type Directory = ViewData<"people">;
type Listed = Directory["people"][number];
export type SignUp = Directory["signUps"][number];

const ROLE_NAMES: Record<Role, string> = {
  responder: "Responder",
  "duty-officer": "Duty officer",
  dispatcher: "Dispatcher",
  cooperator: "Cooperator",
  manager: "Manager",
};

const ACCOUNTS = {
  slack: "Slack member ID",
  discord: "Discord ID",
  pushover: "Pushover key",
  pager: "Pager ID",
} as const;

const TEST_RESULTS: Record<Standing, readonly [Tone, string]> = {
  acknowledged: ["good", "Acknowledged"],
  unable: ["good", "Answered"],
  replied: ["good", "Answered"],
  silent: ["warn", "Sent, and not answered yet"],
  sending: ["plain", "Sending"],
  notReached: ["bad", "Not reached"],
  posted: ["plain", "Posted"],
};

export function describeRole(role: Role): string {
  return role === "responder" ? "" : ROLE_NAMES[role];
}

interface PersonProps {
  readonly view: Directory;
  /** Undefined for someone new, who may have signed up. */
  readonly person: Listed | undefined;
  readonly signUp: SignUp | undefined;
  onClose(): void;
}

export function PersonDialog({ view, person, signUp, onClose }: PersonProps): JSX.Element {
  const { attempt, refusal } = useAttempt();
  const [was] = useState(() => fieldsOf(person));
  const save = async (path: string, body: object, method?: "PATCH"): Promise<void> => {
    if (await attempt(() => call(path, body, { method }))) onClose();
  };

  function submit(values: FormData): Promise<void> {
    const said = Object.keys(was).flatMap((field): [string, unknown][] => {
      if (field === "roles") return [[field, values.getAll(field)]];
      if (field === "groups")
        return [
          [
            field,
            [...values.getAll(field), ...String(values.get("group")).split(",")]
              .map((name) => String(name).trim())
              .filter(Boolean),
          ],
        ];
      return values.has(field) ? [[field, String(values.get(field)).trim()]] : [];
    });
    // Only what has been changed here, so that someone else's change to another field stands.
    const sorted = (value: unknown): string => [value].flat().sort().join();
    const body = Object.fromEntries(said.filter(([field, value]) => sorted(value) !== sorted(was[field])));
    if (person) return save(`people/${encodeURIComponent(person.id)}`, body, "PATCH");
    return save(signUp ? `sign-ups/${signUp.id}/approve` : "people", body);
  }

  const text = (field: string): string => String(was[field]);
  return (
    <Dialog title={person?.name ?? (signUp ? `Approve ${signUp.phone}` : "Add a person")} onClose={onClose}>
      <form class="form" onSubmit={submitting(submit)}>
        <Input label="Name" name="name" value={person?.name ?? signUp?.name} required />
        <Select label="Unit" name="unit" value={person?.unit} options={view.units} none="None" />
        {!signUp && <Input label="Cell" name="sms" type="tel" value={text("sms")} hint="With its area code" />}
        <Input
          label="Number for calls"
          name="voice"
          type="tel"
          value={text("voice")}
          hint="The cell, unless given"
        />
        <Input label="Email" name="email" type="email" value={text("email")} />
        {Object.entries(ACCOUNTS)
          .filter(([channel]) => view.channels.some((name) => name === channel) || text(channel))
          .map(([channel, label]) => (
            <Input key={channel} label={label} name={channel} value={text(channel)} />
          ))}
        <Ticks
          label="Roles"
          name="roles"
          options={Object.entries(ROLE_NAMES).map(([id, name]) => ({ id, name }))}
          ticked={person?.roles}
        />
        <Ticks
          label="Groups"
          name="groups"
          options={view.groups.map((group) => ({
            id: person?.groups.find((own) => isSameName(own, group)) ?? group,
            name: group,
          }))}
          ticked={person?.groups}
        />
        <Input label="A new group" name="group" />
        {refusal}
        <div class="actions">
          <button type="submit" class="primary">
            {person ? "Save" : signUp ? "Approve and add" : "Add"}
          </button>
          {person && (
            <Activation
              person={person}
              onChange={(active) => save(`people/${encodeURIComponent(person.id)}`, { active }, "PATCH")}
            />
          )}
        </div>
      </form>
      {person && <Standings person={person} wording={view.wording} />}
    </Dialog>
  );
}

function fieldsOf(person: Listed | undefined): Record<string, string | readonly string[]> {
  const {
    name = "",
    unit,
    roles = [],
    groups = [],
    sms,
    voice,
    phone,
    email,
    slack,
    discord,
    pushover,
    pager,
  } = person ?? {};
  const contacts = {
    unit,
    sms: sms && phone,
    voice: voice === sms ? "" : voice,
    email,
    slack,
    discord,
    pushover,
    pager,
  };
  return {
    name,
    roles,
    groups,
    ...Object.fromEntries(Object.entries(contacts).map(([field, value]) => [field, value ?? ""])),
  };
}

function Activation({ person, onChange }: { person: Listed; onChange: (active: boolean) => void }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  if (!person.active)
    return (
      <button type="button" onClick={() => onChange(true)}>
        Reactivate
      </button>
    );
  if (!isAsking)
    return (
      <button type="button" onClick={() => setAsking(true)}>
        Deactivate…
      </button>
    );
  return (
    <>
      <span>They get no more pages, and are signed out, at once.</span>
      <button type="button" class="toned bad" onClick={() => onChange(false)}>
        Deactivate {person.name}
      </button>
    </>
  );
}

/** Whether they can be reached, whether they have agreed to be, and what has been changed. */
function Standings({ person, wording }: { person: Listed; wording: string }): JSX.Element {
  const details = useView("person", String(new URLSearchParams({ id: person.id })));
  const { attempt, refusal } = useAttempt();
  const path = `people/${encodeURIComponent(person.id)}`;
  const { consent, active, sms, verified } = person;
  const [tone, result] = TEST_RESULTS[details?.test?.standing ?? "sending"];
  return (
    <>
      {active && (
        <section class="part" aria-label="Test">
          <h3>Can they be reached?</h3>
          {!verified && (
            <Warning>
              Their new number has not been confirmed, so it gets pages and no sign-in link. Acknowledging a test by
              text confirms it.
            </Warning>
          )}
          <div class="actions">
            <button type="button" onClick={() => attempt(() => call(`${path}/test`, {}))}>
              Send a test
            </button>
            {details?.test && (
              <span role="status">
                <Time at={details.test.at} /> <Badge tone={tone}>{result}</Badge>{" "}
                <span class="quiet">{details.test.line}</span>
              </span>
            )}
          </div>
        </section>
      )}
      {sms && (
        <section class="part" aria-label="Consent">
          <h3>Consent to texts</h3>
          {consent && (
            <p>
              <Badge tone="good">Given by {consent.means}</Badge> <Time at={consent.at} />{" "}
              {consent.recordedBy && `(recorded by ${consent.recordedBy})`}
              <br />
              <span class="quiet">{consent.wording}</span>
            </p>
          )}
          {!consent && active && (
            <form
              class="form"
              onSubmit={submitting((values) => attempt(() => call(`${path}/consent`, Object.fromEntries(values))))}
            >
              <p>
                None is on record for this number. They are paged all the same. They can text JOIN, use the sign-up
                page, or sign this on paper:
              </p>
              <label class="field wide">
                Wording
                <textarea name="wording" rows={4} defaultValue={wording} />
              </label>
              <Input label="Signed on" name="at" type="date" required />
              <div class="actions">
                <button type="submit">Record consent from paper</button>
              </div>
            </form>
          )}
        </section>
      )}
      {refusal}
      {details && details.changes.length > 0 && (
        <section class="part" aria-label="History">
          <h3>History</h3>
          <Changes changes={details.changes} />
        </section>
      )}
    </>
  );
}

export function Changes({ changes }: Pick<Directory, "changes">): JSX.Element {
  return (
    <ul class="rows timeline">
      {changes.map(({ id, at, actorName, text }) => (
        <li key={id}>
          <Time at={at} />
          <span class="quiet">{actorName}</span>
          <span class="text">{text}</span>
        </li>
      ))}
    </ul>
  );
}
