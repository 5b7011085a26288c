import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Choice } from "../../../../paging/channel.ts";
import { useSession } from "../session.ts";

interface RunProps {
  readonly command: string;
  /** Names it in full, where its own words are short. */
  readonly label?: string;
  readonly primary?: boolean;
  readonly children: ComponentChildren;
}

/** Lists reorder as answers come in, so the second click of a pair may land on somebody else's button. */
const isRepeat = (click: MouseEvent): boolean => click.detail > 1;

/** A button that runs a command. */
export function Run({ command, label, primary, children }: RunProps): JSX.Element {
  const { run } = useSession();
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      aria-label={label}
      onClick={(click) => isRepeat(click) || run(command)}
    >
      {children}
    </button>
  );
}

interface AskProps {
  /** What is typed is added to the command. Where there are several to choose from, Enter takes the first. */
  readonly command: string | readonly Choice[];
  readonly question: string;
  readonly label?: string;
  readonly required?: boolean;
  readonly children: string;
}

/** A button that first asks for some words, which also keeps a stray click from paging or answering for anyone. */
export function Ask({ command, question, label, required, children }: AskProps): JSX.Element {
  const { run } = useSession();
  const [words, setWords] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const wasAsking = useRef(false);
  const isAsking = words !== undefined;
  useLayoutEffect(() => {
    if (isAsking) input.current?.focus();
    else if (wasAsking.current && document.activeElement === document.body)
      opener.current?.focus({ preventScroll: true });
    wasAsking.current = isAsking;
  }, [isAsking]);

  if (!isAsking)
    return (
      <button ref={opener} type="button" aria-label={label} onClick={() => setWords("")}>
        {children}…
      </button>
    );
  const choices = typeof command === "string" ? [{ label: children, command }] : command;
  return (
    <form
      class="ask"
      onKeyDown={({ key }) => key === "Escape" && setWords(undefined)}
      onSubmit={async (event) => {
        event.preventDefault();
        const { value } = event.submitter as HTMLButtonElement;
        if ((await run(`${value} ${words}`)).ok) setWords(undefined);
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
      {choices.map((choice, index) => (
        <button
          key={choice.command}
          type="submit"
          class={index === 0 ? "primary" : undefined}
          value={choice.command}
          onClick={(click) => isRepeat(click) && click.preventDefault()}
        >
          {choice.label}
        </button>
      ))}
      <button type="button" onClick={(click) => isRepeat(click) || setWords(undefined)}>
        Back
      </button>
    </form>
  );
}
