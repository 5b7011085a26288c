import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ActionResult } from "../../actions.ts";
import type { Opening } from "../session.ts";
import { useSession } from "../session.ts";
import { Opens } from "./actions.tsx";
import { MARKS } from "./badge.tsx";

/** How long the reply to something that worked is left. A radio script, a refusal and a crossing stay until they are dismissed. */
const STAYS_MS = { short: 10_000, long: 30_000 };

export interface Shown {
  readonly result: ActionResult;
  /** Does it in spite of what it crossed. */
  insist?(): unknown;
}

/** The reply to the last thing that was done. The layout keeps it clear of the tiles. */
export function Reply({ shown, dismiss }: { shown: Shown | undefined; dismiss(): void }): JSX.Element {
  const { run } = useSession();
  useEffect(() => {
    if (!shown) return;
    const { ok, reply, crossed } = shown.result;
    const fades = ok && crossed.length === 0 && !reply.includes("RADIO");
    const timer = fades ? setTimeout(dismiss, STAYS_MS[/\n(?!Next: )/.test(reply) ? "long" : "short"]) : undefined;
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
        {choices.length === 0 && promptsIn(reply).map((opening) => <Opens key={opening.form} {...opening} />)}
        {children}
      </div>
    </div>
  );
}

/** A reply is worded for a phone. Where it says to send NIGHT 1042 or REOPEN 1042, that is a button here. */
function promptsIn(reply: string): Opening[] {
  const prompts = [
    ...reply.replace(/\nNext: .*/, "").matchAll(/(?:: |[Ss]end )(NIGHT|REOPEN|MERGE|RELIEVED) (\d{4,})/g),
  ];
  return [
    ...new Map(
      prompts.map(([, name = "", incident]) => [name, { form: name.toLowerCase(), values: { incident } }]),
    ).values(),
  ];
}
