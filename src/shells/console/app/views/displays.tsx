import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { call } from "../api.ts";
import { useFetched, useLive } from "../live.ts";
import { Dialog, Input, submitting, useAttempt } from "../parts/form.tsx";
import { Steady } from "../parts/steady.tsx";
import { Time } from "../parts/time.tsx";

/** Makes and revokes the links of wall displays. */
export function Displays(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Wall display…
      </button>
      {isOpen && (
        <Dialog title="Wall displays" onClose={() => setOpen(false)}>
          <Links />
        </Dialog>
      )}
    </>
  );
}

function Links(): JSX.Element {
  const { attempt, refusal } = useAttempt();
  const [made, setMade] = useState<{ name: string; url: string }>();
  const displays = useFetched(
    () => call<{ displays: { name: string; createdAt: string }[] }>("displays"),
    useLive().version,
  ).data?.displays;
  const make = async (name: string): Promise<void> =>
    setMade({ name, ...(await call<{ url: string }>("displays", { name })) });
  const revoke = async (name: string): Promise<void> => {
    await call(`displays/${encodeURIComponent(name)}`, {}, { method: "DELETE" });
    if (name === made?.name) setMade(undefined);
  };
  return (
    <>
      <p class="quiet">
        Whoever has a link sees the fires and the resources, and no phone number. They can change nothing. It works
        until it is revoked.
      </p>
      <form class="form" onSubmit={submitting((values) => attempt(() => make(String(values.get("name")))))}>
        <Input label="Where it hangs" name="name" hint="Dispatch floor" required />
        <div>
          <button type="submit" class="primary">
            Make a link
          </button>
        </div>
      </form>
      {refusal}
      <div role="status">
        {made && (
          <p class="notice good">
            Open this on the display. It is shown only now:{" "}
            <a href={made.url} target="_blank" rel="noreferrer">
              {made.url}
            </a>
          </p>
        )}
      </div>
      <Steady class="rows sign-ups" items={displays ?? []} keyOf={({ name }) => name}>
        {({ name, createdAt }) => (
          <>
            <span>
              <strong>{name}</strong>{" "}
              <span class="quiet">
                made <Time at={createdAt} />
              </span>
            </span>
            <button type="button" aria-label={`Revoke ${name}`} onClick={() => attempt(() => revoke(name))}>
              Revoke
            </button>
          </>
        )}
      </Steady>
    </>
  );
}
