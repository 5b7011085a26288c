import type { JSX } from "preact";
import { render } from "preact";
import { useCallback, useEffect, useState } from "preact/hooks";
import { DISPLAY_SECRET } from "./api.ts";
import { Console } from "./console.tsx";
import { applyTheme } from "./theme.ts";
import { SignIn } from "./views/sign-in.tsx";
import { Wall } from "./wall.tsx";

function App(): JSX.Element {
  const [hash, setHash] = useState(location.hash);
  const [visit, setVisit] = useState(0);
  useEffect(() => addEventListener("hashchange", () => setHash(location.hash)), []);
  const go = useCallback((view: string) => {
    location.hash = view;
    setHash(location.hash);
  }, []);
  const begin = (): void => {
    setHash("");
    setVisit(visit + 1);
  };
  return hash.startsWith("#signin=") ? (
    <SignIn key={hash} onSignedIn={begin} />
  ) : (
    <Console key={visit} hash={hash} go={go} onSignedIn={begin} />
  );
}

// A display's link that is pasted over the console's own address changes only what follows the #.
addEventListener(
  "hashchange",
  () => (DISPLAY_SECRET !== null || location.hash.startsWith("#wall=")) && location.reload(),
);

applyTheme();
render(DISPLAY_SECRET === null ? <App /> : <Wall />, document.body.appendChild(document.createElement("div")));
