import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, call, messageOf } from "../api.ts";
import { fetchView } from "../live.ts";
import { sound } from "../parts/sound.tsx";

/** Spends the link in the address, if there is one, and otherwise offers to send one. */
export function SignIn({ onSignedIn, hasEnded }: { onSignedIn: () => void; hasEnded?: boolean }): JSX.Element {
  const [fragment] = useState(() => new URLSearchParams(location.hash.slice(1)));
  const [link, setLink] = useState(fragment.get("signin"));
  const [said, setSaid] = useState("");
  const [signedInAs, setSignedInAs] = useState<string>();
  const isSpending = useRef(false);

  async function spend(): Promise<void> {
    if (isSpending.current) return;
    isSpending.current = true;
    history.replaceState(null, "", location.pathname);
    try {
      await call("sign-in", { link });
      onSignedIn();
    } catch (error) {
      setSaid(messageOf(error));
      if (error instanceof ApiError && error.mayPass) return;
      setLink(null);
      // People go back to the text or email that let them in before, and their session may well be good still.
      setSignedInAs((await fetchView("account").catch(() => undefined))?.name);
    } finally {
      isSpending.current = false;
    }
  }
  useEffect(() => void (link && !fragment.has("ask") && spend()), []);

  async function ask(event: Event & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const sent = "If that is in the center's list, a link is on its way. It works once, for 15 minutes.";
    setSaid(
      await call("link", { contact: new FormData(event.currentTarget).get("contact") }).then(() => sent, messageOf),
    );
  }

  return (
    <main class="sign-in card">
      {hasEnded && <Ended />}
      <h1>Toneout</h1>
      {signedInAs && (
        <button type="button" class="primary" onClick={onSignedIn}>
          Carry on as {signedInAs}
        </button>
      )}
      {link ? (
        <button type="button" class="primary" onClick={spend}>
          Sign in
        </button>
      ) : (
        <form class="fields" onSubmit={ask}>
          <label for="contact">Your mobile number or email address</label>
          <input id="contact" name="contact" required autocomplete="username" />
          <button type="submit" class={signedInAs ? undefined : "primary"}>
            Send me a sign-in link
          </button>
        </form>
      )}
      <p role="status">{said}</p>
    </main>
  );
}

const SOUNDS_EVERY_MS = 60_000;

/** A console that has stopped must not pass for a quiet day. */
function Ended(): JSX.Element {
  useEffect(() => {
    document.title = "SIGNED OUT";
    sound("trouble");
    const timer = setInterval(() => sound("trouble"), SOUNDS_EVERY_MS);
    const hush = (): void => clearInterval(timer);
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, hush, { once: true });
    return hush;
  }, []);
  return (
    <p class="lost" role="alert">
      SIGNED OUT. This console shows nothing, and will not sound, until you sign in again.
    </p>
  );
}
