import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";

/** A pointer that has been left lying must not keep a list out of order for long. */
const HOLDS_FOR_MS = 20_000;

interface Props<T> {
  readonly items: readonly T[];
  keyOf(item: T): string | number;
  readonly class: string;
  /** Shown in place of a list with nothing in it. */
  readonly empty?: string;
  /** `count` is how many there were when the pointer came. */
  children(item: T, count: number): ComponentChildren;
}

/**
 * A list in which nothing moves under the pointer. While that is over it, rows keep their order and those above it their
 * height. A new row goes at the end, and one that has gone is struck out where it stood. What a row says stays live.
 */
export function Steady<T>({ items, keyOf, class: names, empty, children }: Props<T>): JSX.Element | null {
  const [isHeld, setHeld] = useState(false);
  const last = useRef({ rows: items, count: items.length, timer: 0 }).current;
  const list = useRef<HTMLUListElement>(null);

  const current = new Map(items.map((item) => [keyOf(item), item]));
  last.rows = isHeld
    ? [...new Map([...last.rows.map((row) => [keyOf(row), row] as const), ...current]).values()]
    : items;
  if (!isHeld) last.count = items.length;

  const rows = (): HTMLElement[] => [...(list.current?.children ?? [])] as HTMLElement[];
  function release(): void {
    clearTimeout(last.timer);
    for (const row of rows()) row.style.height = "";
    setHeld(false);
  }
  function hold({ clientY, pointerType }: PointerEvent): void {
    if (pointerType === "touch") return;
    for (const row of rows()) {
      const { bottom, height } = row.getBoundingClientRect();
      if (bottom <= clientY) row.style.height ||= `${height}px`;
    }
    clearTimeout(last.timer);
    last.timer = window.setTimeout(release, HOLDS_FOR_MS);
    setHeld(true);
  }
  /** A row may grow by what is done to it. */
  function letGrow({ target }: Event): void {
    for (const row of rows()) if (row.contains(target as Node)) row.style.height = "";
  }

  if (last.rows.length === 0) return empty ? <p class="empty">{empty}</p> : null;
  return (
    <ul ref={list} class={`steady ${names}`} onPointerMove={hold} onPointerLeave={release} onClickCapture={letGrow}>
      {last.rows.map((item) => {
        const isGone = !current.has(keyOf(item));
        return (
          <li key={keyOf(item)} class={isGone ? "gone" : undefined} inert={isGone}>
            {children(item, last.count)}
          </li>
        );
      })}
    </ul>
  );
}
