import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { ActionResult } from "../actions.ts";
import type { How } from "./acting.ts";
import { act, asControl, asFailure, noteShown } from "./acting.ts";
import { fetchView, LiveContext, useFetched, useLiveValue, usePulse } from "./live.ts";
import { CommandForm } from "./parts/command-form.tsx";
import type { Shown } from "./parts/reply.tsx";
import { Reply } from "./parts/reply.tsx";
import type { Opening, Session } from "./session.ts";
import { SessionContext } from "./session.ts";
import { Shell } from "./shell.tsx";
import { SignIn } from "./views/sign-in.tsx";

/** The same command again within this is a double click. */
const REPEAT_MS = 700;

interface Props extends Pick<Session, "go"> {
  readonly hash: string;
  onSignedIn(): void;
}

/** Holds a session: what is always in view, and the means to act. */
export function Console({ hash, go, onSignedIn }: Props): JSX.Element {
  const pulse = usePulse();
  const { data: overview, error } = useFetched(async () => {
    const askedAt = performance.now();
    const fetched = await fetchView("overview", "", pulse.beat);
    noteShown(fetched.logId, askedAt);
    return fetched;
  }, pulse.version);
  const name = useFetched(() => fetchView("account"), "").data?.name ?? "";
  const forms = useFetched(() => fetchView("forms"), Object.keys(overview?.forms ?? {}).join()).data;
  const live = useLiveValue(pulse, overview?.center.timeZone ?? "UTC", error !== undefined);
  const [shown, setShown] = useState<Shown>();
  const [opening, setOpening] = useState<Opening>();
  const running = useRef(new Map<string, Promise<ActionResult>>()).current;

  function open(next: Opening): void {
    setShown(undefined);
    setOpening(next);
  }

  function show(next: Shown): void {
    setShown(next);
    pulse.refresh();
  }

  function run(text: string, how: How = asControl()): Promise<ActionResult> {
    const key = `${text} ${how.waitsIfCrossed}`;
    const answer =
      running.get(key) ??
      act({ text }, how)
        .catch(asFailure)
        .finally(() => setTimeout(() => running.delete(key), REPEAT_MS));
    running.set(key, answer);
    void answer.then((result) => show({ result, insist: () => run(text, {}) }));
    return answer;
  }

  if (error?.status === 401) return <SignIn onSignedIn={onSignedIn} hasEnded={overview !== undefined} />;
  if (!overview || !pulse.version)
    return (
      <main class="sign-in card">
        <h1>Toneout</h1>
        <p role="status">{error ? "Toneout cannot be reached. Trying again." : "Loading."}</p>
      </main>
    );
  return (
    <LiveContext.Provider value={live}>
      <SessionContext.Provider value={{ overview, name, run, open, go }}>
        <Shell hash={hash}>
          <Reply shown={shown} dismiss={() => setShown(undefined)} />
        </Shell>
        {opening && (
          <CommandForm
            key={JSON.stringify(opening)}
            {...opening}
            bare={forms?.find((form) => form.name === opening.form)}
            onClose={(result) => {
              setOpening(undefined);
              if (result) show({ result });
            }}
          />
        )}
      </SessionContext.Provider>
    </LiveContext.Provider>
  );
}
