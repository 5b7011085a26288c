import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { call, type Reply, type ViewData } from "./api.ts";
import { Alarm } from "./parts/alarm.tsx";
import { Badge, Warning } from "./parts/badge.tsx";
import { CommandLine } from "./parts/command-line.tsx";
import { StatusStrip } from "./parts/status-strip.tsx";
import { Time } from "./parts/time.tsx";
import { useSession, useView } from "./session.ts";
import { Board } from "./views/board.tsx";
import { Inbox, WaitingMessages } from "./views/inbox.tsx";
import { Incidents } from "./views/incidents.tsx";
import { Log, Report } from "./views/log.tsx";
import { Me } from "./views/me.tsx";
import { Modes } from "./views/modes.tsx";
import { Notices, UnseenNotices } from "./views/notices.tsx";
import { Orders } from "./views/orders.tsx";
import { Pages } from "./views/pages.tsx";
import { People, WaitingSignUps } from "./views/people.tsx";
import { Rota } from "./views/rota.tsx";
import { Smoke } from "./views/smoke.tsx";

interface Tab {
  readonly id: string;
  readonly label: string;
  /** Opens it from anywhere, with Alt. */
  readonly hotkey?: string;
  readonly Body: ComponentType<{ pages: ViewData<"pages"> | undefined }>;
  isFor(overview: ViewData<"overview">): boolean;
}

function mayUse(command: string, { commands }: ViewData<"overview">): boolean {
  return commands.some(({ name }) => name === command);
}

const TABS: readonly Tab[] = [
  {
    id: "smoke",
    label: "Smoke report",
    hotkey: "KeyS",
    Body: Smoke,
    isFor: (overview) => mayUse("smoke", overview),
  },
  { id: "pages", label: "Pages", hotkey: "KeyP", Body: Pages, isFor: () => true },
  { id: "inbox", label: "Inbox", Body: Inbox, isFor: ({ me }) => me.isDispatcher },
  { id: "notices", label: "Notices", Body: Notices, isFor: ({ me }) => me.isDispatcher },
  { id: "board", label: "Board", Body: Board, isFor: () => true },
  { id: "incidents", label: "Incidents", Body: Incidents, isFor: ({ me }) => me.isOfficer },
  { id: "orders", label: "Orders", Body: Orders, isFor: (overview) => mayUse("rotation", overview) },
  { id: "modes", label: "Modes", Body: Modes, isFor: ({ modes }) => modes.length > 0 },
  { id: "rota", label: "Rota", Body: Rota, isFor: ({ me }) => me.isManager || me.isOfficer },
  { id: "people", label: "People", Body: People, isFor: ({ me }) => me.isManager },
  { id: "log", label: "Log", Body: Log, isFor: ({ me }) => me.isManager },
  { id: "report", label: "Report", Body: Report, isFor: ({ me }) => me.isDispatcher },
  { id: "me", label: "Me", Body: Me, isFor: () => true },
];

const THEME = "toneout.theme";
document.documentElement.dataset.theme =
  localStorage.getItem(THEME) ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

function switchTheme(): void {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  localStorage.setItem(THEME, dataset.theme);
}

function openByHotkey(event: KeyboardEvent): void {
  // AltGr types letters, and comes as Ctrl with Alt.
  const tab = event.altKey && !event.ctrlKey && TABS.find(({ hotkey }) => hotkey === event.code);
  if (!tab) return;
  event.preventDefault();
  location.hash = tab.id;
  document.querySelector<HTMLElement>("main #zone")?.focus();
}

async function signOut(): Promise<void> {
  try {
    await call("sign-out", {});
  } catch {
    return alert("You are still signed in: Toneout cannot be reached.");
  }
  sessionStorage.clear();
  location.reload();
}

export function Shell({
  hash,
  reply,
  dismiss,
}: {
  hash: string;
  reply: Reply | undefined;
  dismiss: () => void;
}): JSX.Element {
  const { overview, lostSince, isStale } = useSession();
  const pages = useView("pages");
  const tabs = TABS.filter((tab) => tab.isFor(overview));
  // Anyone but a dispatcher or a manager has most likely come because they were paged.
  const home = overview.me.isDispatcher
    ? "#smoke"
    : overview.me.isManager && !overview.me.isOfficer
      ? "#people"
      : "#pages";
  const current = tabs.find(({ id }) => `#${id}` === hash) ?? tabs.find(({ id }) => `#${id}` === home);
  const unanswered = pages?.filter(({ state }) => state === "unanswered").length ?? 0;
  const missed = pages?.filter(({ state }) => state === "missed").length ?? 0;

  const [sandbox, setSandbox] = useState<JSX.Element>();
  useEffect(() => {
    if (overview.isSandbox) void import("./views/sandbox.tsx").then(({ Sandbox }) => setSandbox(<Sandbox />));
  }, [overview.isSandbox]);
  useEffect(() => {
    addEventListener("keydown", openByHotkey);
    return () => removeEventListener("keydown", openByHotkey);
  }, []);
  useEffect(() => {
    document.title = `${lostSince ? "NO CONNECTION: " : unanswered ? `(${unanswered}) ` : ""}${overview.center.name}`;
  });

  return (
    <div class="shell">
      <header>
        {lostSince && (
          <p class="lost" role="alert">
            CONNECTION LOST at <Time at={lostSince} seconds />. What you see is stale, and nothing can be sent from
            here. Use the radio.
          </p>
        )}
        {isStale && !lostSince && (
          <p class="lost" role="alert">
            NOT UP TO DATE. Toneout did not send all of this view. Trying again.
          </p>
        )}
        <StatusStrip />
        {overview.warnings.map(({ kind, summary, details }) => (
          <Warning key={kind}>
            {summary}. {details[0]}
          </Warning>
        ))}
      </header>
      <div class="bar">
        <nav aria-label="Views">
          {tabs.map(({ id, label }) => (
            <a key={id} href={`#${id}`} aria-current={id === current?.id ? "page" : undefined}>
              {label}
              {id === "inbox" && <WaitingMessages />}
              {id === "people" && <WaitingSignUps />}
              {id === "notices" && id !== current?.id && <UnseenNotices />}
              {id === "pages" && unanswered > 0 && <Badge tone="bad">{unanswered} unanswered</Badge>}
              {id === "pages" && unanswered === 0 && missed > 0 && <Badge tone="warn">{missed} missed</Badge>}
            </a>
          ))}
        </nav>
        <div class="actions account">
          <span class="quiet">{overview.me.name}</span>
          <Alarm />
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
          {current && <current.Body pages={pages} />}
        </main>
        {sandbox}
      </div>
      <CommandLine pages={pages} reply={reply} dismiss={dismiss} />
    </div>
  );
}
