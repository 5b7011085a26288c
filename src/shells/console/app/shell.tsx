import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { call } from "./api.ts";
import { useLive } from "./live.ts";
import { Alerts } from "./parts/alerts.tsx";
import { MARKS, Warning } from "./parts/badge.tsx";
import { CommandLine } from "./parts/command-line.tsx";
import { SoundSwitch } from "./parts/sound.tsx";
import { StatusStrip } from "./parts/status-strip.tsx";
import { Trouble } from "./parts/trouble.tsx";
import { useIsPhone } from "./screen.ts";
import { useSession } from "./session.ts";
import { TABS, tabOfKey } from "./tabs.tsx";
import { switchTheme } from "./theme.ts";

async function signOut(): Promise<void> {
  try {
    await call("sign-out", {});
  } catch {
    return alert("You are still signed in: Toneout cannot be reached.");
  }
  sessionStorage.clear();
  location.reload();
}

/** All that is around a view. `children` is the reply to the last thing that was done. */
export function Shell({ hash, children }: { hash: string; children: ComponentChildren }): JSX.Element {
  const { overview, go } = useSession();
  const { lostSince } = useLive();
  const { me, needs, center, isSandbox } = overview;
  const tabs = TABS.filter((tab) => tab.isFor(overview));
  const [asked, chosen = ""] = hash.slice(1).split("/");
  const home = me.isManager && !me.isOfficer ? "people" : "home";
  const current = tabs.find(({ id }) => id === asked) ?? tabs.find(({ id }) => id === home);
  // Whoever opens it on a phone, and is not the dispatcher, has come because they were paged.
  const isPhone = useIsPhone();
  const isInTheField = isPhone && !me.isDispatcher;
  const [hasMenu, setMenu] = useState(false);
  const [sandbox, setSandbox] = useState<JSX.Element>();

  useEffect(() => {
    if (isSandbox) void import("./views/sandbox.tsx").then(({ Sandbox }) => setSandbox(<Sandbox />));
  }, [isSandbox]);
  useLayoutEffect(() => {
    function openByHotkey(event: KeyboardEvent): void {
      const tab = tabOfKey(tabs, event);
      if (!tab) return;
      event.preventDefault();
      go(tab.id);
      document.querySelector<HTMLElement>("main #zone")?.focus();
    }
    addEventListener("keydown", openByHotkey);
    return () => removeEventListener("keydown", openByHotkey);
  });
  useEffect(() => {
    const urgent = needs.filter(({ isUrgent }) => isUrgent).length;
    document.title = `${lostSince ? "NO CONNECTION: " : urgent ? `(${urgent}) ` : ""}${center.name}`;
  });

  return (
    <div class="shell">
      <header>
        <Trouble />
        <StatusStrip isBare={isInTheField}>
          {isPhone && (
            <button type="button" aria-expanded={hasMenu} onClick={() => setMenu(!hasMenu)}>
              Menu
            </button>
          )}
        </StatusStrip>
        {!isInTheField &&
          overview.channels.map(
            ({ label, reason }) =>
              reason && (
                <p key={label} class="notice bad">
                  {MARKS.bad} {reason.startsWith(label) ? reason : `${label}: ${reason}`}
                </p>
              ),
          )}
        {overview.warnings.map(({ kind, summary, details }) => (
          <Warning key={kind}>
            {summary}. {details[0]}
          </Warning>
        ))}
      </header>
      <div class="bar" hidden={isPhone && !hasMenu}>
        <nav aria-label="Views">
          {tabs.map(({ id, label, Count }) => (
            <a
              key={id}
              href={`#${id}`}
              aria-current={id === current?.id ? "page" : undefined}
              onClick={() => setMenu(false)}
            >
              {label} {Count && <Count isCurrent={id === current?.id} />}
            </a>
          ))}
        </nav>
        <div class="actions account">
          <SoundSwitch />
          <button type="button" onClick={switchTheme}>
            Light/dark
          </button>
          <button type="button" onClick={signOut}>
            Sign out
          </button>
        </div>
      </div>
      <div class="body">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it */}
        <main key={current?.id} tabIndex={0}>
          {current && <current.Body chosen={chosen} />}
        </main>
        {sandbox}
      </div>
      <footer>
        {children}
        <div class="command-bar">
          {!isInTheField && <CommandLine />}
          <Alerts isInTheField={isInTheField} />
        </div>
      </footer>
    </div>
  );
}
