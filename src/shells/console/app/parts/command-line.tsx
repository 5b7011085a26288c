import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Reply, ViewData } from "../api.ts";
import { useSession } from "../session.ts";
import { commandOf, completeCommand } from "./command-words.ts";
import { Completing } from "./completing.tsx";

interface Props {
  readonly pages: ViewData<"pages"> | undefined;
  readonly reply: Reply | undefined;
  readonly dismiss: () => void;
}

export function CommandLine({ pages = [], reply, dismiss }: Props): JSX.Element {
  const { overview, run } = useSession();
  const [text, setText] = useState("");
  const input = useRef<HTMLInputElement>(null);
  /** What has been run, newest first, and how far back the arrows have gone. */
  const history = useRef({ lines: [] as string[], at: -1 }).current;
  const usage = commandOf(text, overview)?.usage;

  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (event.key !== "/" || (event.target as Element).matches("input, textarea, select")) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener("keydown", focus);
    return () => removeEventListener("keydown", focus);
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (event.key === "Escape") dismiss();
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    // Words that were typed and not yet run are never replaced.
    if (!step || (text && text !== history.lines[history.at])) return;
    event.preventDefault();
    history.at = Math.max(-1, Math.min((text ? history.at : -1) + step, history.lines.length - 1));
    setText(history.lines[history.at] ?? "");
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (!text.trim()) return;
    history.lines = [text, ...history.lines.filter((line) => line !== text)];
    history.at = 0;
    if ((await run(text)).ok) setText((now) => (now === text ? "" : now));
  }

  return (
    <footer>
      <div role="status">
        {reply && (
          <div class={`reply ${reply.ok ? "good" : "bad"}`}>
            <span>{reply.ok ? "✓" : "✕"}</span>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long reply scrolls, and the keyboard must reach it */}
            <pre tabIndex={0}>{reply.reply}</pre>
            <button type="button" onClick={dismiss}>
              Dismiss
            </button>
          </div>
        )}
      </div>
      <form onSubmit={submit} onKeyDown={onKeyDown}>
        <label for="command">Command</label>
        <kbd>/</kbd>
        <Completing
          id="command"
          inputRef={input}
          value={text}
          onChange={setText}
          complete={(typed) => completeCommand(typed, overview, pages)}
          tabStays
          placeholder="? lists them"
        />
        <button type="submit">Run</button>
        {usage && <code class="quiet usage">{usage}</code>}
      </form>
    </footer>
  );
}
