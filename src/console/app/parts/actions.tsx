import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useSession } from "../session.ts";

/** A button that runs a command. `label` names it in full, where its own words are short. */
export function Run({
  command,
  label,
  children,
}: {
  command: string;
  label?: string;
  children: ComponentChildren;
}): JSX.Element {
  const { run } = useSession();
  return (
    <button type="button" aria-label={label} onClick={() => run(command)}>
      {children}
    </button>
  );
}

interface AskProps {
  /** What is typed is added to this. */
  readonly command: string;
  readonly question: string;
  readonly required?: boolean;
  readonly children: string;
}

/** A button that first asks for some words, which also keeps a stray click from paging anyone. */
export function Ask({ command, question, required, children }: AskProps): JSX.Element {
  const { run } = useSession();
  const [words, setWords] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const isAsking = words !== undefined;
  useEffect(() => void (isAsking && input.current?.focus()), [isAsking]);

  if (!isAsking)
    return (
      <button type="button" onClick={() => setWords("")}>
        {children}…
      </button>
    );
  return (
    <form
      class="ask"
      onSubmit={async (event) => {
        event.preventDefault();
        if ((await run(`${command} ${words}`)).ok) setWords(undefined);
      }}
    >
      <input
        ref={input}
        aria-label={question}
        placeholder={question}
        required={required}
        value={words}
        onInput={({ currentTarget }) => setWords(currentTarget.value)}
      />
      <button type="submit" class="primary">
        {children}
      </button>
      <button type="button" onClick={() => setWords(undefined)}>
        Back
      </button>
    </form>
  );
}
