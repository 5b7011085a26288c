import type { ComponentChildren, JSX } from "preact";

export type Tone = "good" | "warn" | "bad" | "plain";

const MARKS: Record<Tone, string> = { good: "✓", warn: "▲", bad: "✕", plain: "" };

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

const MODES = { normal: ["plain", "Normal"], high: ["warn", "HIGH"], "red-flag": ["bad", "RED FLAG"] } as const;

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
