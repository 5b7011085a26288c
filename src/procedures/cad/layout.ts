import type { CadField, CadSource } from "./config.ts";

export type CadValues = Partial<Record<CadField, string[]>>;

const literal = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** Takes a CAD page apart. A field may occur several times, and an empty one is left out. */
export function splitPage(page: string, { fields, separator, labels, endsAt }: CadSource["layout"]): CadValues {
  const text = endsAt.reduce((sofar, footer) => sofar.split(footer)[0] ?? "", page);
  // The longest first, so that a label which holds another wins.
  const names = Object.keys(labels).sort((a, b) => b.length - a.length);
  const found = names.length > 0 ? [...text.matchAll(new RegExp(names.map(literal).join("|"), "g"))] : [];

  const values: CadValues = {};
  const padding = new RegExp(
    `^(?:[\\s,]|${literal(separator ?? ",")})+|(?:[\\s,]|${literal(separator ?? ",")})+$`,
    "g",
  );
  const add = (field: CadField | undefined, value: string): void => {
    const trimmed = value.replace(/[ \t]+/g, " ").replace(padding, "");
    if (field && trimmed) values[field] = [...(values[field] ?? []), trimmed];
  };

  const lead = text.slice(0, found[0]?.index).trim();
  const parts = separator ? lead.split(separator.trim() || /\s+/) : [lead];
  // With fields missing, there is no telling which of them are left.
  if (parts.length >= fields.length) {
    for (const [index, field] of fields.entries()) {
      add(field, index === fields.length - 1 ? parts.slice(index).join(separator) : (parts[index] ?? ""));
    }
  }
  for (const [index, label] of found.entries()) {
    add(labels[label[0]], text.slice(label.index + label[0].length, found[index + 1]?.index));
  }
  return values;
}
