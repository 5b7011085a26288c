import type { JSX, Ref } from "preact";
import { useState } from "preact/hooks";

const MOST_SHOWN = 8;

export interface Completion {
  /** The whole of the field, once this is taken. */
  readonly value: string;
  readonly label: string;
  readonly hint?: string;
  /** It is what was typed, but for case and punctuation. */
  readonly isExact?: boolean;
}

interface Props {
  readonly id: string;
  readonly value: string;
  readonly complete: (typed: string) => Completion[];
  readonly onChange: (value: string) => void;
  /** Tab takes a completion and stays, as in a shell. Otherwise it takes it and moves on. */
  readonly tabStays?: boolean;
  readonly placeholder?: string;
  readonly inputRef?: Ref<HTMLInputElement>;
}

const key = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The names that hold what was typed: the very name first, then those that begin with it. */
export function matching(names: readonly string[], typed: string): Completion[] {
  const wanted = key(typed);
  const place = (name: string): number => (key(name) === wanted ? -1 : key(name).indexOf(wanted));
  return [...new Set(names)]
    .filter((name) => wanted && key(name).includes(wanted))
    .sort((a, b) => place(a) - place(b))
    .map((name) => ({ value: name, label: name, isExact: key(name) === wanted }));
}

/** Completes the last word from `names`, and keeps the words before it. */
export function lastWord(names: readonly string[], typed: string): Completion[] {
  const [, before = "", last = ""] = /^(.*?)([^\s,;]*)$/s.exec(typed) ?? [];
  return matching(names, last).map((match) => ({ ...match, value: `${before}${match.value} ` }));
}

/** A text field with a list of completions. Whatever a key would take is marked before it is pressed. */
export function Completing({ id, value, complete, onChange, tabStays, placeholder, inputRef }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [picked, setPicked] = useState<number>();
  const options = isOpen ? complete(value).slice(0, MOST_SHOWN) : [];
  const active =
    picked ?? (options.length === 1 || options[0]?.isExact || (tabStays && options[0]) ? 0 : undefined);

  const change = (next: string, open: boolean): void => {
    onChange(next);
    setOpen(open);
    setPicked(undefined);
  };

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen = options[active ?? -1];
    const isEnter = event.key === "Enter" && !event.ctrlKey && !event.metaKey;
    if (step && options.length > 0) {
      event.preventDefault();
      setPicked(((active ?? (step > 0 ? -1 : 0)) + step + options.length) % options.length);
    } else if (event.key === "Escape" && options.length > 0) {
      event.preventDefault();
      setOpen(false);
    } else if (chosen && event.key === "Tab" && !event.shiftKey) {
      if (tabStays) event.preventDefault();
      change(chosen.value, false);
    } else if (chosen && isEnter && (picked !== undefined || !tabStays)) {
      event.preventDefault();
      change(chosen.value, false);
    } else if (isEnter && options.length > 0 && !tabStays) {
      // Half a name that fits several must not slip into a page, so the field is not left yet.
      event.preventDefault();
      event.stopPropagation();
      setPicked(0);
    }
  }

  return (
    <div class="completing">
      <input
        id={id}
        value={value}
        placeholder={placeholder}
        onKeyDown={onKeyDown}
        ref={inputRef}
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
        onInput={({ currentTarget }) => change(currentTarget.value, true)}
        onBlur={() => setOpen(false)}
      />
      <div id={`${id}-list`} role="listbox" aria-label="Completions" hidden={options.length === 0}>
        {options.map((option, index) => (
          <div
            key={option.label}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              change(option.value, false);
            }}
          >
            {option.label} {option.hint && <span class="quiet">{option.hint}</span>}
          </div>
        ))}
      </div>
    </div>
  );
}
