import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Reply } from "../api.ts";
import { useSession } from "../session.ts";
import { Completing, type Completion, lastWord } from "./completing.tsx";

export function CommandLine({ reply, dismiss }: { reply: Reply | undefined; dismiss: () => void }): JSX.Element {
  const { overview, run } = useSession();
  const [text, setText] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const { commands, resources, otherNames, zones } = overview;
  const usage = commands.find(({ name }) => text.toLowerCase().startsWith(`${name} `))?.usage;

  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (event.key !== "/" || (event.target as Element).matches("input, textarea, select")) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener("keydown", focus);
    return () => removeEventListener("keydown", focus);
  }, []);

  const complete = (typed: string): Completion[] =>
    /\s/.test(typed)
      ? lastWord([...resources, ...otherNames, ...zones], typed)
      : commands
          .filter(({ name }) => typed && name.startsWith(typed.toLowerCase()))
          .map(({ name, summary }) => ({ value: `${name} `, label: name, hint: summary }));

  return (
    <footer>
      <div role="status">
        {reply && (
          <div class={`reply ${reply.ok ? "good" : "bad"}`}>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long reply scrolls, and the keyboard must reach it */}
            <pre tabIndex={0}>
              {reply.ok ? "✓ " : "✕ "}
              {reply.reply.includes("\n") && "\n"}
              {reply.reply}
            </pre>
            <button type="button" onClick={dismiss}>
              Dismiss
            </button>
          </div>
        )}
      </div>
      <form
        onSubmit={async (event) => {
          event.preventDefault();
          if (text.trim() && (await run(text)).ok) setText((now) => (now === text ? "" : now));
        }}
      >
        <label for="command">Command</label>
        <Completing
          id="command"
          inputRef={input}
          value={text}
          onChange={setText}
          complete={complete}
          tabStays
          placeholder="Press / to type one; ? lists them"
        />
        <button type="submit">Run</button>
        {usage && <code class="quiet usage">{usage}</code>}
      </form>
    </footer>
  );
}
