import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useView } from "../live.ts";
import { Badge, Pip } from "../parts/badge.tsx";
import { Time } from "../parts/time.tsx";

const SEEN = "toneout.notices-seen";

const lastSeen = (): string => localStorage.getItem(SEEN) ?? "";

export function Notices(): JSX.Element {
  const notices = useView("notices");
  const [seenBefore] = useState(lastSeen);
  const newest = notices?.[0]?.at;
  useEffect(() => void (newest && localStorage.setItem(SEEN, newest)), [newest]);
  if (notices?.length === 0) return <p class="empty">Toneout has had nothing to tell dispatch in the last day.</p>;
  return (
    <ul class="card rows notices">
      {notices?.map(({ id, at, text }) => (
        <li key={id}>
          <span>
            <Time at={at} /> {at > seenBefore && <Badge tone="warn">New</Badge>}
          </span>
          <span class="text">{text}</span>
        </li>
      ))}
    </ul>
  );
}

/** For the tab. */
export function UnseenNotices({ isCurrent }: { isCurrent: boolean }): JSX.Element | null {
  const count = useView("notices")?.filter(({ at }) => at > lastSeen()).length ?? 0;
  return <Pip count={isCurrent ? 0 : count} what="new" />;
}
