import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../api.ts";

export interface Attempt {
  /** Runs a request, unless one is under way. Says whether it worked. */
  attempt(work: () => Promise<unknown>): Promise<boolean>;
  readonly isBusy: boolean;
  /** Why the last one did not work, to show beside its button. */
  readonly refusal: JSX.Element | null;
}

export function useAttempt(): Attempt {
  const [problem, setProblem] = useState("");
  const [isBusy, setBusy] = useState(false);
  const running = useRef(false);
  async function attempt(work: () => Promise<unknown>): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setBusy(true);
    const refusal = await work().then(() => "", messageOf);
    running.current = false;
    setBusy(false);
    setProblem(refusal.replace(/^NOT SENT\./, "NOT SAVED."));
    return refusal === "";
  }
  return {
    attempt,
    isBusy,
    refusal: problem ? (
      <p class="notice bad" role="alert">
        {problem}
      </p>
    ) : null,
  };
}

/** For `onSubmit`: gives the handler what the form holds. */
export function submitting(
  handle: (values: FormData) => unknown,
): (event: Event & { currentTarget: HTMLFormElement }) => void {
  return (event) => {
    event.preventDefault();
    handle(new FormData(event.currentTarget));
  };
}

/** Covers the view until it is closed, by its button or by Escape. */
export function Dialog({
  title,
  onClose,
  children,
  closer = "Close",
}: {
  title: string;
  closer?: string;
  onClose: () => void;
  children: ComponentChildren;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("input, select")?.focus();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <div class="card">
        <div class="heading">
          <h2 id={heading}>{title}</h2>
          <button type="button" onClick={() => dialog.current?.close()}>
            {closer}
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface InputProps {
  readonly label: string;
  readonly name: string;
  readonly type?: "text" | "tel" | "email" | "date" | "time" | "datetime-local";
  readonly value?: string | null | undefined;
  readonly hint?: string;
  readonly required?: boolean;
}

/** It keeps what is typed, however often the view around it is brought up to date. */
export function Input({ label, name, type = "text", value, hint, required }: InputProps): JSX.Element {
  const [initial] = useState(value ?? "");
  return (
    <label class="field">
      {label}
      <input
        name={name}
        type={type as "text"}
        defaultValue={initial}
        placeholder={hint}
        required={required}
        autocomplete="off"
      />
    </label>
  );
}

interface SelectProps extends Pick<InputProps, "label" | "name" | "value" | "required"> {
  readonly options: readonly { readonly id: string | number; readonly name: string }[];
  /** Words for choosing nothing, where that can be chosen. */
  readonly none?: string;
  onChoose?(id: string): void;
}

export function Select({ label, name, value, options, none, required, onChoose }: SelectProps): JSX.Element {
  const [chosen, setChosen] = useState(value ?? "");
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={chosen}
        required={required}
        onChange={({ currentTarget }) => {
          setChosen(currentTarget.value);
          onChoose?.(currentTarget.value);
        }}
      >
        {none !== undefined && <option value="">{none}</option>}
        {options.map((option) => (
          <option key={option.id} value={option.id}>
            {option.name}
          </option>
        ))}
      </select>
    </div>
  );
}

interface TicksProps extends Pick<SelectProps, "label" | "name" | "options"> {
  readonly ticked?: readonly string[] | undefined;
}

export function Ticks({ label, name, options, ticked = [] }: TicksProps): JSX.Element {
  const [initial] = useState(ticked);
  return (
    <fieldset class="ticks">
      <legend>{label}</legend>
      {options.map((option) => (
        <label key={option.id}>
          <input
            type="checkbox"
            name={name}
            value={option.id}
            defaultChecked={initial.includes(String(option.id))}
          />{" "}
          {option.name}
        </label>
      ))}
    </fieldset>
  );
}
