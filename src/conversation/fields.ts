import type { Center } from "../center/center.ts";
import { nameKey } from "../kernel/wording/names.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import type { BlankField, Field, FieldOption } from "./form.ts";

const TYPED_LIMIT = 900;
const CHOSEN_LIMIT = 200;

export const REQUIRED = { isRequired: true } as const;

/** A field for any words. */
export function typedField(name: string, label: string, hint = "", more: Partial<Field> = {}): Field {
  return { name, label, hint, limit: TYPED_LIMIT, ...more };
}

/** A field that must be one of its options, unless `more` says otherwise. Fixed ones are given as values and their labels. */
export function choiceField(
  name: string,
  label: string,
  options: Field["options"] | Readonly<Record<string, string>>,
  more: Partial<Field> = {},
): Field {
  return {
    name,
    label,
    limit: more.isList ? TYPED_LIMIT : CHOSEN_LIMIT,
    options:
      typeof options === "function"
        ? options
        : () => Object.entries(options ?? {}).map(([value, label]) => ({ value, label })),
    ...REQUIRED,
    ...more,
  };
}

export const OPTIONAL = { isRequired: false } as const;

export function named(things: readonly { readonly id: string; readonly name: string }[]): FieldOption[] {
  return things.map(({ id, name }) => ({ value: id, label: name }));
}

export function asTheyAre(values: readonly string[]): FieldOption[] {
  return values.map((value) => ({ value, label: value }));
}

export function among(choices: (center: Center) => readonly string[]): Field["suggest"] {
  return (center, typed) => choices(center).filter((choice) => nameKey(choice).includes(nameKey(typed)));
}

/** The values of a field that takes several. */
export function listIn(value = ""): string[] {
  return value.split(",").map(oneLine).filter(Boolean);
}

/** For a command whose parts go between semicolons. One that was typed inside a part must not begin another. */
export function inParts(...parts: readonly (string | undefined)[]): string {
  return parts
    .map((part = "") => part.replace(/[;\n]/g, ","))
    .join("; ")
    .replace(/[; ]+$/, "");
}

/** The options that fit what is being typed. In a list, each keeps those that came before it. */
export function completing({ options = [], isList }: BlankField, typed: string): FieldOption[] {
  const chosen = isList ? listIn(typed.replace(/[^,]*$/, "")) : [];
  const last = nameKey(isList ? typed.replace(/.*,/s, "") : typed);
  return options
    .filter(({ value, label }) => !chosen.includes(value) && nameKey(label).includes(last))
    .map(({ value, label }) => ({ value: [...chosen, value].join(", "), label: [...chosen, label].join(", ") }));
}
