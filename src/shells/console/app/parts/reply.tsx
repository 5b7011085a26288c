import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ActionResult } from "../../actions.ts";
import { useSession } from "../session.ts";
import { MARKS } from "./badge.tsx";

/** A short reply to something that worked has been read by then. Any other stays until it is dismissed. */
const SHORT_STAYS_MS = 10_000;

export interface Shown {
  readonly result: ActionResult;
  /** Does it in spite of what it crossed. */
  insist?(): unknown;
}

/** It lies over the foot of the view, and so moves nothing. */
export function Reply({ shown, dismiss }: { shown: Shown | undefined; dismiss(): void }): JSX.Element {
  const { run } = useSession();
  useEffect(() => {
    if (!shown) return;
    const { ok, reply, crossed } = shown.result;
    const isShort = ok && crossed.length === 0 && !/\n(?!Next: )/.test(reply);
    const timer = isShort ? setTimeout(dismiss, SHORT_STAYS_MS) : undefined;
    const onKey = ({ key, defaultPrevented }: KeyboardEvent): void =>
      void (key === "Escape" && !defaultPrevented && dismiss());
    addEventListener("keydown", onKey);
    return () => {
      clearTimeout(timer);
      removeEventListener("keydown", onKey);
    };
  }, [shown]);

  return (
    <div role="status" class="replies">
      {shown && (
        <Result {...shown} choose={(digit) => run(digit, {})}>
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </Result>
      )}
    </div>
  );
}

interface ResultProps extends Shown {
  choose(digit: string): unknown;
  readonly children?: ComponentChildren;
}

/** What Toneout said, with a button for each answer if it asked something. */
export function Result({
  result: { ok, reply, crossed, choices },
  insist,
  choose,
  children,
}: ResultProps): JSX.Element {
  const isAQuestion = choices.length > 0 || crossed.length > 0;
  const tone = isAQuestion ? "warn" : ok ? "good" : "bad";
  const crossing =
    crossed.length > 0 &&
    `${ok ? "This CROSSED what someone else had just done:" : "Someone else got there first:"}\n${crossed.join("\n")}\n`;
  return (
    <div class={`reply ${tone}`}>
      <span aria-hidden="true">{MARKS[tone]}</span>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long reply scrolls, and the keyboard must reach it */}
      <pre tabIndex={0}>
        {crossing}
        {reply}
      </pre>
      <div class="actions">
        {crossing && !ok && insist && (
          <button type="button" onClick={insist}>
            Do it anyway
          </button>
        )}
        {choices.map((label, index) => (
          <button key={label} type="button" class="wraps" onClick={() => choose(String(index + 1))}>
            {index + 1}: {label}
          </button>
        ))}
        {children}
      </div>
    </div>
  );
}
