import type { Layout } from "../config.ts";
import { isByLine, readColumns } from "./columns.ts";
import { readLabels } from "./labels.ts";
import { readPattern } from "./pattern.ts";

import type { Value } from "./values.ts";

/** Takes one text apart by one layout. Empty values are left out. */
export function splitText(whole: string, { fields, separator, pattern, labels, endsAt }: Layout): Value[] {
  const text = endsAt.reduce((sofar, footer) => sofar.split(footer)[0] ?? "", whole);
  const { lead, values } = readLabels(text, labels);
  // Where lines are fields, so are the cells of a table.
  const ordered = pattern
    ? readPattern(lead.trim(), pattern)
    : readColumns(isByLine(separator) ? lead.replaceAll("\t", "\n") : lead.trim(), fields, separator);
  return [...ordered, ...values]
    .map((value) => ({ ...value, text: withoutPadding(value.text, separator?.trim() || ",") }))
    .filter(({ text }) => text);
}

/** A sign is no padding, even where hyphens part the fields. */
function withoutPadding(value: string, separator: string): string {
  const marks = /\p{L}/u.test(separator) ? [","] : [",", separator];
  let text = value.replace(/[ \t]+/g, " ").trim();
  for (let before = ""; before !== text; ) {
    before = text;
    for (const mark of marks) {
      if (text.startsWith(mark) && !/^-\d/.test(text)) text = text.slice(mark.length).trim();
      if (text.endsWith(mark)) text = text.slice(0, -mark.length).trim();
    }
  }
  return text;
}
