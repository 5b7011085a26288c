import type { CadField } from "../config.ts";
import { fieldByShape } from "../shapes.ts";
import { anyOf } from "../words.ts";

/** What counties call each field. The first that matches a whole label counts. */
const NAMES: readonly (readonly [CadField, string])[] = [
  ["callerAddress", "(?:caller|rp)_(?:add|addr|address|loc|location)"],
  [
    "private",
    "(?:caller|rp|contact|comp|complainant)(?:_(?:name|ph|phone|number))? name ph phone cb call_back tel reporting_party reported_by",
  ],
  ["callType", "(?:call|incident|inc|event)_type call type typ nature(?:_of_call)? problem prob event code"],
  [
    "incident",
    "(?:incident|inc|event|call|cad|case|cfs|run)_(?:#|no|num|number|id) id incident inc cfs cad case run",
  ],
  ["location", "add addr address adr loc location place at common_name business"],
  ["latitude", "lat latitude y"],
  ["longitude", "lon long lng longitude x"],
  ["legal", "gps lat/?_long? coords? coordinates legal trs position"],
  ["resources", "units? resources? assigned(?:_units)? apparatus responding"],
  ["tactical", "tac tactical tg talk_group ch chan channel radio freq"],
  ["notes", "info notes? text comments? cmts? remarks? narr narrative details? desc description"],
  [
    "skip",
    "cross(?:_(?:st|streets?))? x_sts? (?:call|dispatch)_time date/time map(?:_page)? city time date pri priority apt bld alm zone",
  ],
];
const PATTERNS = NAMES.map(([field, names]) => [field, new RegExp(`^${anyOf(names)}$`, "i")] as const);

/** A label with the mark before it, if any, and up to two words before that. */
const BEFORE_A_COLON = /(?:[\p{L}#/]+ ){0,2}(?:[\\.]?[\p{L}#/]+){1,3} *[:=](?!\/\/)/gu;

export function fieldByName(label: string): CadField | undefined {
  const name = label.replace(/^[\\.]|[\s:=]+$/g, "");
  return PATTERNS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** The labels that most of the samples have, or that have a usual name. */
export function proposeLabels(samples: readonly string[]): Record<string, CadField> {
  const found = samples.map(labelsIn);
  const labels = new Map<string, CadField>();
  for (const { label } of found.flat()) {
    const values = found.flatMap((all) => all.find((one) => one.label === label)?.value ?? []);
    const named = fieldByName(label);
    const shapes = new Set(values.filter(Boolean).map(fieldByShape));
    const [shape] = shapes.size === 1 ? shapes : [];
    // "CALL:" heads the number in one county and the type in another, and "X:" may be the cross streets.
    if (named === "callType" && shape === "incident") labels.set(label, shape);
    else if (named === "incident" && shape === "callType") labels.set(label, shape);
    else if (named === "longitude" && values.some((value) => /\p{L}{2}/u.test(value))) labels.set(label, "skip");
    else if (named) labels.set(label, named);
    // A map page that was taken for the incident's number would make one fire of all those on it.
    else if (values.length > samples.length / 2)
      labels.set(
        label,
        shape && shape !== "location" && shape !== "incident" && ![...labels.values()].includes(shape)
          ? shape
          : "skip",
      );
  }
  return Object.fromEntries(labels);
}

function labelsIn(sample: string): { label: string; value: string }[] {
  const found = [...sample.matchAll(BEFORE_A_COLON)].map(({ 0: words, index }) => ({
    label: labelOf(words, /(?:^|\n)[ \t]*$/.test(sample.slice(0, index))),
    end: index + words.length,
  }));
  return found.map(({ label, end }, at) => {
    const next = found[at + 1];
    return {
      label,
      value:
        sample
          .slice(end, next && next.end - next.label.length)
          .trim()
          .split("\n")[0] ?? "",
    };
  });
}

/** Of the words before a colon, those that are the label and not the end of the value before it. */
function labelOf(words: string, opensLine: boolean): string {
  const endings = [...words.matchAll(/(?<=^| )\S|[\\.]|(?<=\p{Ll})\p{Lu}/gu)]
    .map(({ index }) => words.slice(index))
    .filter((ending) => /\p{L}/u.test(ending));
  const lastWord =
    endings.find((ending) => /^[\\.]/.test(ending)) ?? endings.find((ending) => !/ \p{L}/u.test(ending));
  return endings.find(fieldByName) ?? (opensLine ? words : (lastWord ?? words));
}
