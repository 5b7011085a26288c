import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Control } from "../../../../conversation/form.ts";
import type { Choice } from "../../../../paging/channel.ts";
import type { How } from "../acting.ts";
import { asControl } from "../acting.ts";
import type { Opening } from "../session.ts";
import { useSession } from "../session.ts";

interface RunProps {
  readonly command: string;
  /** Names it in full, where its own words are short. */
  readonly label?: string;
  readonly primary?: boolean;
  readonly children: ComponentChildren;
}

/** The first click of a pair may have put another button under the second. */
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

interface OpensProps extends Opening, Omit<RunProps, "command" | "children"> {
  /** The form's title, unless said. */
  readonly children?: string;
}

/** A button that opens a command's form. It is not there for someone who may not use that. */
export function Opens({ form, values, label, primary, children }: OpensProps): JSX.Element | null {
  const { overview, open } = useSession();
  const title = overview.forms[form];
  if (!title) return null;
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      aria-label={label}
      onClick={() => open({ form, values })}
    >
      {children ?? title}…
    </button>
  );
}

/** `of` names what they act on, for someone who cannot see which row they are in. */
export function Controls({ controls, of }: { controls: readonly Control[]; of: string }): JSX.Element {
  return (
    <>
      {controls.map(({ label, ...control }) =>
        "command" in control ? (
          <Run key={label} {...control} label={`${label}: ${of}`}>
            {label}
          </Run>
        ) : (
          <Opens key={label} {...control} label={`${label}: ${of}`}>
            {label}
          </Opens>
        ),
      )}
    </>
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
  const how = useRef<How>({});
  const isAsking = words !== undefined;
  useLayoutEffect(() => {
    if (isAsking) input.current?.focus();
    else if (wasAsking.current && document.activeElement === document.body)
      opener.current?.focus({ preventScroll: true });
    wasAsking.current = isAsking;
  }, [isAsking]);

  if (!isAsking)
    return (
      <button
        ref={opener}
        type="button"
        aria-label={label}
        onClick={() => {
          how.current = asControl();
          setWords("");
        }}
      >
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
        if ((await run(`${value} ${words}`, how.current)).ok) setWords(undefined);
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
