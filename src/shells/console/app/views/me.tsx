import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TRAITS } from "../../../../kernel/channels.ts";
import type { ViewData } from "../api.ts";
import { call } from "../api.ts";
import { useView } from "../live.ts";
import { Input, submitting, Ticks, useAttempt } from "../parts/form.tsx";

export function Me(): JSX.Element | null {
  const me = useView("me");
  if (!me) return null;
  return (
    <div class="tiles wide">
      <OwnRules me={me} />
      <OwnShifts path={`people/${encodeURIComponent(me.id)}/calendar`} />
    </div>
  );
}

function OwnRules({ me: { id, rules, channels } }: { me: ViewData<"me"> }): JSX.Element {
  const { attempt, refusal } = useAttempt();
  const [isSaved, setSaved] = useState(false);
  async function save(values: FormData): Promise<void> {
    const [from, until] = [values.get("from"), values.get("until")];
    const chosen = { routine: values.getAll("routine"), callAtOnce: from || until ? { from, until } : undefined };
    setSaved(await attempt(() => call(`people/${encodeURIComponent(id)}`, { rules: chosen }, { method: "PATCH" })));
  }
  return (
    <section class="card" aria-label="My rules">
      <h2>How I am reached</h2>
      <p class="quiet">An urgent page always comes by every channel that you have.</p>
      <form class="form" onSubmit={submitting(save)} onInput={() => setSaved(false)}>
        <Ticks
          label="Routine messages come only by (none ticked: the usual way)"
          name="routine"
          options={channels.map((name) => ({ id: name, name: TRAITS[name].label }))}
          ticked={rules.routine}
        />
        <Input
          label="Call me at once with an urgent page, from"
          name="from"
          type="time"
          value={rules.callAtOnce?.from}
        />
        <Input label="Until" name="until" type="time" value={rules.callAtOnce?.until} />
        {refusal}
        <div class="actions">
          <button type="submit" class="primary">
            Save
          </button>
          <span role="status">{isSaved && "Saved."}</span>
        </div>
      </form>
    </section>
  );
}

function OwnShifts({ path }: { path: string }): JSX.Element {
  const shifts = useView("myShifts");
  const { attempt, refusal } = useAttempt();
  const [url, setUrl] = useState<string | null>();
  const make = async (): Promise<void> => setUrl((await call<{ url: string }>(path, {})).url);
  const revoke = (): Promise<void> => call(path, {}, { method: "DELETE" }).then(() => setUrl(null));
  return (
    <section class="card" aria-label="My shifts">
      <h2>My shifts</h2>
      <div class="actions">
        <button type="button" onClick={() => attempt(make)}>
          Make an address for my calendar
        </button>
        <button type="button" onClick={() => attempt(revoke)}>
          Revoke it
        </button>
      </div>
      {refusal}
      <div role="status">
        {url === null && "No address works now."}
        {url && (
          <p>
            <a href={url.replace(/^https?:/, "webcal:")}>Subscribe on this device</a>, or add this to your calendar
            as a URL. It is shown only now, and replaces any earlier one: <code>{url}</code>
          </p>
        )}
      </div>
      {shifts?.length === 0 && <p class="empty">You have no shift on the rota.</p>}
      <ul class="rows">
        {shifts?.map(({ duty, when }) => (
          <li key={duty + when}>
            {duty}: {when}
          </li>
        ))}
      </ul>
    </section>
  );
}
