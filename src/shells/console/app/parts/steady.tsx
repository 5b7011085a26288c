import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** A pointer that has been left lying must not keep a list out of order for long. */
const HOLDS_FOR_MS = { mouse: 20_000, touch: 4000 };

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
 * A thumb cannot be seen coming, so a row that has moved all the same takes no press for a moment.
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
    for (const row of rows()) {
      const { bottom, height } = row.getBoundingClientRect();
      if (bottom <= clientY) row.style.height ||= `${height}px`;
    }
    clearTimeout(last.timer);
    last.timer = window.setTimeout(release, HOLDS_FOR_MS[pointerType === "touch" ? "touch" : "mouse"]);
    setHeld(true);
  }
  /** A row may grow by what is done to it. */
  function letGrow({ target }: Event): void {
    for (const row of rows()) if (row.contains(target as Node)) row.style.height = "";
  }

  useSettling(list);

  if (last.rows.length === 0) return empty ? <p class="empty">{empty}</p> : null;
  return (
    <ul
      ref={list}
      class={`steady ${names}`}
      onPointerMove={hold}
      onPointerDown={hold}
      onPointerLeave={({ pointerType }) => pointerType === "touch" || release()}
      onClickCapture={letGrow}
    >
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

const SETTLES_IN_MS = 900;
const UNNOTICED_PIXELS = 8;

/** Keeps presses from each row that this rendering adds or moves. Those that were there at first are left alone. */
function useSettling(list: RefObject<HTMLUListElement | null>): void {
  const topsOfRows = (): Map<HTMLElement, number> => {
    const rows = [...(list.current?.children ?? [])] as HTMLElement[];
    return new Map(rows.map((row) => [row, row.offsetTop - (rows[0]?.offsetTop ?? 0)]));
  };
  const before = topsOfRows();
  const isFirst = useRef(true);
  useLayoutEffect(() => {
    for (const [row, top] of isFirst.current ? [] : topsOfRows()) {
      if (Math.abs(top - (before.get(row) ?? Number.POSITIVE_INFINITY)) < UNNOTICED_PIXELS) continue;
      row.style.pointerEvents = "none";
      setTimeout(() => row.style.removeProperty("pointer-events"), SETTLES_IN_MS);
    }
    isFirst.current = false;
  });
}
