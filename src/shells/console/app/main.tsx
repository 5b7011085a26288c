import { type JSX, render } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { call, messageOf, type Reply } from "./api.ts";
import { fetchView, useFetched, usePulse } from "./live.ts";
import { SessionContext } from "./session.ts";
import { Shell } from "./shell.tsx";
import { SignIn } from "./views/sign-in.tsx";

/** The same command again within this is a double click. */
const REPEAT_MS = 700;

function App(): JSX.Element {
  const [hash, setHash] = useState(location.hash);
  const [visit, setVisit] = useState(0);
  useEffect(() => addEventListener("hashchange", () => setHash(location.hash)), []);
  const begin = (): void => {
    setHash("");
    setVisit(visit + 1);
  };
  return hash.startsWith("#signin=") ? (
    <SignIn key={hash} onSignedIn={begin} />
  ) : (
    <Console key={visit} hash={hash} onSignedIn={begin} />
  );
}

function Console({ hash, onSignedIn }: { hash: string; onSignedIn: () => void }): JSX.Element {
  const pulse = usePulse();
  const { data: overview, error } = useFetched(() => fetchView("overview"), pulse.version);
  const [reply, setReply] = useState<Reply>();
  const running = useRef(new Map<string, Promise<Reply>>()).current;
  const [staleViews, setStaleViews] = useState(0);
  const markStale = useCallback(() => {
    setStaleViews((count) => count + 1);
    return () => setStaleViews((count) => count - 1);
  }, []);

  function run(text: string): Promise<Reply> {
    const answer =
      running.get(text) ??
      call<Reply>("commands", { text })
        .catch((problem: unknown) => ({ ok: false, reply: messageOf(problem) }))
        .finally(() => setTimeout(() => running.delete(text), REPEAT_MS));
    running.set(text, answer);
    void answer.then(setReply);
    return answer;
  }

  if (error?.status === 401) return <SignIn onSignedIn={onSignedIn} />;
  if (!overview)
    return (
      <main class="sign-in card">
        <h1>Toneout</h1>
        <p role="status">{error ? "Toneout cannot be reached. Trying again." : "Loading."}</p>
      </main>
    );
  return (
    <SessionContext.Provider
      value={{ ...pulse, overview, run, markStale, isStale: error !== undefined || staleViews > 0 }}
    >
      <Shell hash={hash} reply={reply} dismiss={() => setReply(undefined)} />
    </SessionContext.Provider>
  );
}

render(<App />, document.body.appendChild(document.createElement("div")));
