import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { BlankField, FieldOption } from "../../../../conversation/form.ts";
import { matching } from "./completing.tsx";

/** With more than these, or longer words, options are a list to open. */
const MOST_LAID_OUT = 8;
const LONGEST_LAID_OUT = 26;
const MOST_WITHOUT_SEARCH = 12;

interface Props {
  readonly field: BlankField;
  readonly value: string;
  onChange(value: string): void;
}

export function FormField(props: Props): JSX.Element {
  const { field, value } = props;
  if (!field.hasOptions) return <Typed {...props} />;
  if (!field.options)
    return (
      <p class="field">
        {field.label} <span class="quiet waiting">Loading.</span>
      </p>
    );
  // What a button has filled in stands, though it is no longer among the options: a note may follow a closing.
  const strays = value
    .split(", ")
    .filter((each) => each && !field.options?.some((option) => option.value === each));
  const options = [...strays.map((stray) => ({ value: stray, label: stray })), ...field.options];
  if (options.length === 0)
    return <p class={field.isRequired ? "notice plain" : "quiet"}>{field.label}: there is none just now.</p>;
  if (field.isList) return <Several {...props} options={options} />;
  const isShort = options.length <= MOST_LAID_OUT && options.every(({ label }) => label.length <= LONGEST_LAID_OUT);
  return isShort ? <LaidOut {...props} options={options} /> : <Listed {...props} options={options} />;
}

type Choosing = Props & { readonly options: readonly FieldOption[] };

function Typed({
  field: { label, hint, limit, isRequired, shape, suggestions },
  value,
  onChange,
}: Props): JSX.Element {
  const list = useId();
  return (
    <label class="field">
      {label}
      <input
        list={suggestions && list}
        value={value}
        placeholder={hint}
        maxLength={limit}
        pattern={shape}
        title={shape && hint}
        required={isRequired}
        autocomplete="off"
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </label>
  );
}

function LaidOut({ field, options, value, onChange }: Choosing): JSX.Element {
  const mayBeNone = !field.isRequired && !options.some(({ isUsual }) => isUsual);
  return (
    <fieldset class="options">
      <legend>
        {field.label} <span class="quiet">{field.hint}</span>
      </legend>
      {[...(mayBeNone ? [{ value: "", label: "Not chosen", hint: undefined }] : []), ...options].map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={field.name}
            required={field.isRequired}
            checked={value === option.value}
            onChange={() => onChange(option.value)}
          />
          {option.label} <span class="quiet">{option.hint}</span>
        </label>
      ))}
    </fieldset>
  );
}

function Listed({ field, options, value, onChange }: Choosing): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{field.label}</label>
      <select
        id={id}
        value={value}
        required={field.isRequired}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        <option value="">{field.hint ?? "Choose…"}</option>
        {options.map(({ value, label, hint }) => (
          <option key={value} value={value}>
            {hint ? `${label}: ${hint}` : label}
          </option>
        ))}
      </select>
    </div>
  );
}

function Several({ field, options, value, onChange }: Choosing): JSX.Element {
  const chosen = value.split(", ").filter(Boolean);
  const [first] = useState(chosen);
  const [search, setSearch] = useState("");
  const found = matching(
    options.map(({ label, hint }) => `${label} ${hint ?? ""}`),
    search,
  ).map(({ label }) => label);
  const shown = options
    .filter(({ label, hint }) => !search || found.includes(`${label} ${hint ?? ""}`))
    .sort((a, b) => Number(first.includes(b.value)) - Number(first.includes(a.value)));
  const toggle = (each: string): void =>
    onChange((chosen.includes(each) ? chosen.filter((other) => other !== each) : [...chosen, each]).join(", "));

  /** Enter ticks the one that a search has found, and never sends the form with a search half typed. */
  function onSearchKey(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !search) return;
    event.preventDefault();
    event.stopPropagation();
    const [only, other] = shown;
    if (!only || other) return;
    toggle(only.value);
    setSearch("");
  }

  const isLong = options.length > MOST_WITHOUT_SEARCH;
  return (
    <fieldset class="options">
      <legend>
        {field.label}{" "}
        <span class="quiet">
          {options
            .filter((option) => chosen.includes(option.value))
            .map(({ label }) => label)
            .join(", ")}
        </span>
      </legend>
      {isLong && (
        <input
          type="search"
          aria-label={`Search ${field.label}`}
          placeholder="Search"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          onKeyDown={onSearchKey}
        />
      )}
      <div class={isLong ? "several long" : "several"}>
        {shown.map((option) => (
          <label key={option.value}>
            <input type="checkbox" checked={chosen.includes(option.value)} onChange={() => toggle(option.value)} />
            <span>
              {option.label} <small class="quiet">{option.hint}</small>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
