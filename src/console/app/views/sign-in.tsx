import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { call, messageOf } from "../api.ts";

/** Spends the link in the address, if there is one, and otherwise offers to send one. */
export function SignIn({ onSignedIn }: { onSignedIn: () => void }): JSX.Element {
  const [fragment] = useState(() => new URLSearchParams(location.hash.slice(1)));
  const [link, setLink] = useState(fragment.get("signin"));
  const [said, setSaid] = useState("");

  async function spend(): Promise<void> {
    history.replaceState(null, "", location.pathname);
    await call("sign-in", { link }).then(onSignedIn, (error: unknown) => {
      setLink(null);
      setSaid(messageOf(error));
    });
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
      {link ? (
        <button type="button" class="primary" onClick={spend}>
          Sign in
        </button>
      ) : (
        <form class="fields" onSubmit={ask}>
          <label for="contact">Your mobile number or email address</label>
          <input id="contact" name="contact" required autocomplete="username" />
          <button type="submit" class="primary">
            Send me a sign-in link
          </button>
        </form>
      )}
      <p role="status">{said}</p>
    </main>
  );
}
