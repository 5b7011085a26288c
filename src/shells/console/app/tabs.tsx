import type { ComponentType, JSX } from "preact";
import type { ViewData } from "./api.ts";
import { Pip } from "./parts/badge.tsx";
import { useSession } from "./session.ts";
import { Board } from "./views/board.tsx";
import { Help } from "./views/help.tsx";
import { Home } from "./views/home.tsx";
import { Inbox } from "./views/inbox.tsx";
import { Incidents } from "./views/incidents.tsx";
import { Log } from "./views/log.tsx";
import { Me } from "./views/me.tsx";
import { Modes } from "./views/modes.tsx";
import { Notices, UnseenNotices } from "./views/notices.tsx";
import { Orders } from "./views/orders.tsx";
import { Pages } from "./views/pages.tsx";
import { People } from "./views/people.tsx";
import { Report } from "./views/report.tsx";
import { Rota } from "./views/rota.tsx";
import { Smoke } from "./views/smoke.tsx";

type Overview = ViewData<"overview">;

export interface Tab {
  readonly id: string;
  readonly label: string;
  /** Opens it with Alt from anywhere, and alone from outside a field. */
  readonly hotkey?: string;
  /** `chosen` is what follows its id in the address: the 1042 of `#pages/1042`. */
  readonly Body: ComponentType<{ chosen: string }>;
  /** How many things wait in it. */
  readonly Count?: ComponentType<{ isCurrent: boolean }>;
  isFor(overview: Overview): boolean;
}

function mayUse(command: string, { commands }: Overview): boolean {
  return commands.some(({ name }) => name === command);
}

function UnansweredPages(): JSX.Element | null {
  const pages = useSession().overview.needs.filter(({ key }) => key.startsWith("page "));
  return <Pip count={pages.length} what="unanswered" isUrgent={pages.some(({ isUrgent }) => isUrgent)} />;
}

function WaitingMessages(): JSX.Element | null {
  const messages = useSession().overview.needs.filter(({ view }) => view === "inbox");
  return <Pip count={messages.length} what="waiting" isUrgent={messages.some(({ isUrgent }) => isUrgent)} />;
}

function WaitingSignUps(): JSX.Element | null {
  return <Pip count={useSession().overview.signUps} what="to approve" />;
}

export const TABS: readonly Tab[] = [
  { id: "home", label: "Home", hotkey: "KeyH", Body: Home, isFor: () => true },
  {
    id: "smoke",
    label: "Smoke report",
    hotkey: "KeyS",
    Body: Smoke,
    isFor: (overview) => mayUse("smoke", overview),
  },
  { id: "pages", label: "Pages", hotkey: "KeyP", Body: Pages, Count: UnansweredPages, isFor: () => true },
  {
    id: "inbox",
    label: "Inbox",
    hotkey: "KeyI",
    Body: Inbox,
    Count: WaitingMessages,
    isFor: ({ me }) => me.isDispatcher,
  },
  { id: "notices", label: "Notices", Body: Notices, Count: UnseenNotices, isFor: ({ me }) => me.isDispatcher },
  { id: "incidents", label: "Incidents", Body: Incidents, isFor: ({ me }) => me.isOfficer },
  { id: "board", label: "Board", hotkey: "KeyB", Body: Board, isFor: () => true },
  { id: "orders", label: "Orders", Body: Orders, isFor: (overview) => mayUse("rotation", overview) },
  { id: "modes", label: "Modes", Body: Modes, isFor: ({ modes }) => modes.length > 0 },
  { id: "rota", label: "Rota", Body: Rota, isFor: ({ me }) => me.isManager || me.isOfficer },
  { id: "people", label: "People", Body: People, Count: WaitingSignUps, isFor: ({ me }) => me.isManager },
  { id: "log", label: "Log", Body: Log, isFor: ({ me }) => me.isManager },
  { id: "report", label: "Report", Body: Report, isFor: ({ me }) => me.isDispatcher },
  { id: "me", label: "Me", Body: Me, isFor: () => true },
  { id: "help", label: "Help", Body: Help, isFor: () => true },
];

/** The tab that a key opens, if it opens any. */
export function tabOfKey(
  tabs: readonly Tab[],
  { code, altKey, ctrlKey, metaKey, target }: KeyboardEvent,
): Tab | undefined {
  const isTyping = (target as Element).matches("input, textarea, select");
  // AltGr types letters, and comes as Ctrl with Alt.
  if (ctrlKey || metaKey || (isTyping && !altKey) || document.querySelector("dialog[open]")) return undefined;
  return tabs.find(({ hotkey }) => hotkey === code);
}
