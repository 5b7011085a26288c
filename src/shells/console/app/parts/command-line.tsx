import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { asControl } from "../acting.ts";
import { useSession } from "../session.ts";
import { commandOf, completeCommand } from "./command-words.ts";
import { Completing } from "./completing.tsx";

export function CommandLine(): JSX.Element {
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
    if ((await run(text, { ...asControl(), waitsIfCrossed: false })).ok)
      setText((now) => (now === text ? "" : now));
  }

  return (
    <form onSubmit={submit} onKeyDown={onKeyDown}>
      <label for="command" class="unseen">
        Command
      </label>
      <kbd>/</kbd>
      <Completing
        id="command"
        inputRef={input}
        value={text}
        onChange={setText}
        complete={(typed) => completeCommand(typed, overview)}
        tabStays
        placeholder="Or type a command. ? lists them"
      />
      <button type="submit">Run</button>
      {usage && <code class="quiet usage">{usage}</code>}
    </form>
  );
}
