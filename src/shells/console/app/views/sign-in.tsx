import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, call, messageOf } from "../api.ts";
import { fetchView } from "../live.ts";

/** Spends the link in the address, if there is one, and otherwise offers to send one. */
export function SignIn({ onSignedIn }: { onSignedIn: () => void }): JSX.Element {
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
      setSignedInAs((await fetchView("overview").catch(() => undefined))?.me.name);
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
