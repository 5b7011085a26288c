import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { nameKey } from "../../../../kernel/wording/names.ts";
import type { ViewData } from "../api.ts";
import { call } from "../api.ts";
import { useView } from "../live.ts";
import { Badge, Phone } from "../parts/badge.tsx";
import { useAttempt } from "../parts/form.tsx";
import { Importer } from "../parts/importer.tsx";
import { Time } from "../parts/time.tsx";
import type { SignUp } from "./person.tsx";
import { Changes, describeRole, PersonDialog } from "./person.tsx";

type Listed = ViewData<"people">["people"][number];

const needsConsent = ({ active, sms, consent }: Listed): boolean => active && sms !== null && consent === null;

const FILTERS: Record<string, (person: Listed) => boolean> = {
  Active: ({ active }) => active,
  "No consent on record": needsConsent,
  Deactivated: ({ active }) => !active,
};

export function People(): JSX.Element | null {
  const view = useView("people");
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("Active");
  const [open, setOpen] = useState<{ id?: string; signUp?: SignUp; isImport?: boolean }>();
  if (!view) return null;

  const unitOf = ({ unit }: Listed): string => view.units.find(({ id }) => id === unit)?.name ?? unit ?? "";
  const isFound = (person: Listed): boolean => {
    const text = nameKey(
      [
        person.name,
        person.id,
        unitOf(person),
        person.roles,
        person.groups,
        person.sms,
        person.voice,
        person.email,
      ].join(),
    );
    return search.split(" ").every((word) => text.includes(nameKey(word)));
  };
  // A search looks through everyone, so that someone who is back is found and not added twice.
  const shown = view.people.filter(search.trim() ? isFound : (FILTERS[filter] ?? isFound));
  const close = (): void => setOpen(undefined);

  return (
    <>
      {view.signUps.length > 0 && (
        <section class="card" aria-label="Sign-ups">
          <h2>Sign-ups that wait for approval</h2>
          <ul class="rows sign-ups">
            {view.signUps.map((signUp) => (
              <SignUpRow key={signUp.id} signUp={signUp} onAdd={() => setOpen({ signUp })} />
            ))}
          </ul>
        </section>
      )}
      <section class="card" aria-label="People">
        <div class="actions search">
          <input
            type="search"
            aria-label="Search the people"
            placeholder="Search: a name, a number, a unit, a group"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
          <button type="button" class="primary" onClick={() => setOpen({})}>
            Add a person…
          </button>
          <button type="button" onClick={() => setOpen({ isImport: true })}>
            Import…
          </button>
          <a class="button" href="api/people.csv" download>
            Export CSV
          </a>
          <a class="button" href="../sign-up" target="_blank" rel="noreferrer">
            Sign-up page
          </a>
        </div>
        <div class="actions switches">
          {Object.entries(FILTERS).map(([name, applies]) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === filter && !search.trim()}
              onClick={() => {
                setFilter(name);
                setSearch("");
              }}
            >
              {name} ({view.people.filter(applies).length})
            </button>
          ))}
        </div>
        {shown.length === 0 && <p class="empty">Nobody matches.</p>}
        <ul class="rows people">
          {shown.map((person) => (
            <li key={person.id}>
              <button type="button" class="link" onClick={() => setOpen({ id: person.id })}>
                {person.name}
              </button>
              <Phone number={person.phone} />
              <span class="quiet">
                {[unitOf(person), ...person.roles.map(describeRole), ...person.groups].filter(Boolean).join(" · ")}
              </span>
              <span class="badges">
                {!person.active && <Badge tone="plain">Deactivated</Badge>}
                {person.active && person.isOnLeave && <Badge tone="plain">On leave</Badge>}
                {person.active && person.optedOut && <Badge tone="bad">Opted out of texts</Badge>}
                {person.active && !person.verified && <Badge tone="warn">Number not confirmed</Badge>}
                {person.isIdle && <Badge tone="warn">In no audience</Badge>}
                {needsConsent(person) && <Badge tone="plain">No consent on record</Badge>}
              </span>
            </li>
          ))}
        </ul>
      </section>
      {view.changes.length > 0 && (
        <section class="card" aria-label="Who changed what">
          <h2>Who changed what</h2>
          <Changes changes={view.changes} />
        </section>
      )}
      {open?.isImport && (
        <Importer
          path="people/import"
          title="Import people"
          hint="A spreadsheet (CSV or xlsx) with a Name and a Cell column, an export of Google or Outlook contacts, or vCards. You will see what it changes first."
          option={{ field: "deactivateOthers", label: "Deactivate everyone who is not in the file" }}
          onClose={close}
        />
      )}
      {open && !open.isImport && (
        <PersonDialog
          view={view}
          person={view.people.find(({ id }) => id === open.id)}
          signUp={open.signUp}
          onClose={close}
        />
      )}
    </>
  );
}

function SignUpRow({ signUp, onAdd }: { signUp: SignUp; onAdd: () => void }): JSX.Element {
  const { id, name, phone, at, means, listedAs, namesake } = signUp;
  const { attempt, refusal } = useAttempt();
  return (
    <li>
      <span>
        <strong>{name || "No name given"}</strong> <Phone number={phone} />{" "}
        <span class="quiet">
          {means === "text" ? "texted JOIN" : "signed up"} <Time at={at} />.{" "}
          {listedAs
            ? `This is the number of ${listedAs}.`
            : namesake
              ? "Someone of this name is listed, or was. Check with them before you give them this number."
              : "Not listed yet."}
        </span>
        {refusal}
      </span>
      <span class="actions">
        {namesake && (
          <button type="button" onClick={() => attempt(() => call(`sign-ups/${id}/approve`, { id: namesake }))}>
            Make it their number
          </button>
        )}
        <button
          type="button"
          aria-label={`Approve ${name || phone}`}
          onClick={listedAs ? () => attempt(() => call(`sign-ups/${id}/approve`, {})) : onAdd}
        >
          {listedAs ? "Approve" : "Approve…"}
        </button>
        <button
          type="button"
          aria-label={`Turn down ${name || phone}`}
          onClick={({ detail }) => detail > 1 || attempt(() => call(`sign-ups/${id}`, {}, { method: "DELETE" }))}
        >
          Turn down
        </button>
      </span>
    </li>
  );
}
