import type { JSX } from "preact";
import { Time } from "./time.tsx";

export function Timeline({
  entries,
}: {
  entries: readonly { at: string; by: string; text: string }[];
}): JSX.Element {
  return (
    <ul class="rows timeline">
      {entries.map(({ at, by, text }) => (
        <li key={`${at} ${text}`}>
          <Time at={at} />
          <span class="quiet">{by}</span>
          <span class="text">{text}</span>
        </li>
      ))}
    </ul>
  );
}
