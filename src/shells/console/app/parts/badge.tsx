import type { ComponentChildren, JSX } from "preact";

/** "bad" is red, and means act now. What is grave and needs no act is "strong". */
export type Tone = "good" | "warn" | "bad" | "plain" | "strong";

export const MARKS: Record<Tone, string> = { good: "✓", warn: "▲", bad: "✕", plain: "", strong: "▲" };

/** A state, in words and with a mark, so that colour is never all there is. */
export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): JSX.Element {
  return (
    <span class={`badge ${tone}`}>
      {MARKS[tone] && <span aria-hidden="true">{MARKS[tone]} </span>}
      {children}
    </span>
  );
}

export function Warning({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="notice warn">
      <span aria-hidden="true">{MARKS.warn} </span>
      {children}
    </p>
  );
}

const MODES = { normal: ["plain", "Normal"], high: ["warn", "HIGH"], "red-flag": ["strong", "RED FLAG"] } as const;

export function ModeBadge({ mode, zone }: { mode: keyof typeof MODES; zone?: string }): JSX.Element {
  const [tone, name] = MODES[mode];
  return <Badge tone={tone}>{zone ? `${zone}: ${name}` : name}</Badge>;
}

export function Phone({ number }: { number: string }): JSX.Element | null {
  return number ? (
    <a class="phone" href={`tel:${number.replace(/[^\d+]/g, "")}`}>
      {number}
    </a>
  ) : null;
}

/** A count on a tab. It takes no room, so no tab moves when it comes or goes. */
export function Pip({
  count,
  what,
  isUrgent,
}: {
  count: number;
  what: string;
  isUrgent?: boolean;
}): JSX.Element | null {
  return count > 0 ? (
    <span class={`pip ${isUrgent ? "bad" : "warn"}`}>
      {count}
      <span class="unseen"> {what}</span>
    </span>
  ) : null;
}
