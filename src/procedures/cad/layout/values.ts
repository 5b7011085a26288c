import type { CadField } from "../config.ts";

/** One field of a page. A field may occur several times. */
export interface Value {
  readonly field: CadField;
  readonly text: string;
  /** What it stood under, if it is not known by its place alone. */
  readonly label?: string;
}

export function textsOf(values: readonly Value[], ...fields: CadField[]): string[] {
  return [...new Set(values.filter(({ field }) => fields.includes(field)).map(({ text }) => text))];
}
