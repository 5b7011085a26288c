import { findPhoneNumbersInText } from "libphonenumber-js";
import { nameKey } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { dialable, readPhone } from "../../values.ts";
import type { Column } from "./table.ts";

/**
 * What a number is, by its column or its label. A "cell" is texted, and a "voice" is called in its place. A "phone" may
 * be either. A "spare" is called only if there is no cell, since nobody is woken by their office.
 */
export const PHONE_KINDS = ["cell", "voice", "phone", "spare", "unusable"] as const;

export type PhoneKind = (typeof PHONE_KINDS)[number];

/** The first that a heading or a label has a word of decides. */
const WORDS: readonly (readonly [PhoneKind, string])[] = [
  ["unusable", "fax f pager"],
  ["cell", "cell cellular cellphone mobile mob sms text txt iphone wireless c m"],
  ["voice", "voice landline"],
  ["spare", "home work office desk business station residence h w o"],
  ["phone", "phone phones telephone tel ph contact"],
];
const QUALIFIERS =
  "employee assigned issued current new gov govt government agency duty personal pers private primary main secondary alt alternate other number numbers no num value or and".split(
    " ",
  );
/** Headings that have always meant the number to call. */
const FOR_CALLS = /^(?:home|(?:home|work|office|desk) ?phone)(?: ?(?:number|no\.|num|#))?$/i;

/** Undefined if it has any word that is not about phones: "Emergency contact", "Cell carrier". */
function phoneKindOf(text: string): PhoneKind | undefined {
  const words = (text.toLowerCase().match(/\p{L}+/gu) ?? []).filter((word) => !QUALIFIERS.includes(word));
  const kinds = words.map((word) => WORDS.find(([, known]) => known.split(" ").includes(word))?.[0]);
  return kinds.includes(undefined) ? undefined : WORDS.find(([kind]) => kinds.includes(kind))?.[0];
}

export function phoneKindOfHeading(heading: string): PhoneKind | undefined {
  if (FOR_CALLS.test(heading)) return "voice";
  const kind = nameKey(heading).length > 1 ? phoneKindOf(heading) : undefined;
  return kind === "unusable" ? undefined : kind;
}

export interface PhoneCell {
  readonly column: Column;
  readonly kind: PhoneKind;
  readonly text: string;
}

interface Found extends Omit<PhoneCell, "text"> {
  /** As it was typed, if it cannot be read. */
  readonly number: string;
  readonly flaw?: "has an extension" | "is not a phone number";
}

export interface Phones {
  readonly sms: Found | undefined;
  readonly voice: Found | undefined;
  readonly notes: readonly { readonly column: Column; readonly message: string }[];
}

/** Chooses a row's number to text and its number to call. One that cannot be read is still chosen, if it is all there is to text. */
export function choosePhones(cells: readonly PhoneCell[], hasCellColumn: boolean): Phones {
  const all = cells.flatMap(numbersIn);
  const of = (...kinds: PhoneKind[]): Found[] => kinds.flatMap((kind) => all.filter((one) => one.kind === kind));
  const sound = (some: readonly Found[]): Found[] => some.filter(({ flaw }) => !flaw);
  // A plain "Phone" is the one to text, unless another column is for that.
  const textable = of("cell").length > 0 || hasCellColumn ? of("cell") : of("phone");
  const sms =
    sound(textable)[0] ?? textable.find(({ flaw, kind }) => kind === "cell" || flaw !== "has an extension");
  const callable = [...of("voice"), ...(hasCellColumn ? of("phone") : []), ...(sms ? [] : of("spare"))];
  const [voice] = sound(callable);

  const flawed = all.filter((one) => one.flaw && one !== sms && one.kind !== "unusable");
  const passedOver = sound(textable).filter(({ number }) => number !== sms?.number);
  const untextable =
    !sms && !hasCellColumn && voice?.kind === "spare" && voice.column.field !== "spare" ? [voice] : [];
  return {
    sms,
    voice,
    notes: [
      ...flawed.map(({ column, number, flaw }) => ({
        column,
        message: `"${number}" ${flaw}, so it is not called.`,
      })),
      ...passedOver.map(({ column, number }) => ({
        column,
        message: `${dialable(number)} is not used, since texts go to the first number, ${dialable(sms?.number ?? "")}. If that is wrong, remove it.`,
      })),
      ...untextable.map(({ column, number }) => ({
        column,
        message: `${dialable(number)} is not marked as a cell, so it is called and not texted.`,
      })),
    ],
  };
}

/** Each number in a cell, with what its label says. A line with anything else in it is left unread. */
function numbersIn({ column, kind, text: typed }: PhoneCell): Found[] {
  if (typed.includes("\n") && typed.split("\n").every((line) => /\d{4}/.test(line)))
    return typed.split("\n").flatMap((text) => numbersIn({ column, kind, text }));
  const text = typed.replace(/^(\d{10,11})\.0+$/, "$1");
  const whole = readPhone(text);
  if (whole) return [{ column, kind, number: whole }];
  const parts = text.split(/[,;|\n]|:::|(?<=\d{4}|\D)\/|\bor\b/).filter(hasWords);
  const found = parts.flatMap(labelledNumbers).map((one) => one && { column, ...one, kind: one.kind ?? kind });
  const isRead = found.length > 0 && found.every((one) => one !== undefined);
  return isRead ? found : [{ column, kind, number: oneLine(typed), flaw: "is not a phone number" }];
}

/** Labels stand all before their numbers, or all after them. What is neither a number nor a label gives undefined. */
function labelledNumbers(
  text: string,
): ((Pick<Found, "number" | "flaw"> & { kind: PhoneKind | undefined }) | undefined)[] {
  // "c970-555-0102" and "970-555-0102c"
  const spaced = text.replace(/(?<=\p{L})(?=[\d(+])|(?<=\d)(?=\p{L})/gu, " ");
  const matches = findPhoneNumbersInText(spaced, { defaultCountry: "US", extended: true });
  const gaps = [0, ...matches.map(({ endsAt }) => endsAt)].map((start, i) =>
    spaced.slice(start, matches[i]?.startsAt),
  );
  const [labels, stray = ""] = hasWords(gaps[0] ?? "") ? [gaps, gaps.at(-1)] : [gaps.slice(1), gaps[0]];
  if (hasWords(stray)) return [undefined];
  return matches.map(({ number, startsAt, endsAt }, i) => {
    const label = labels[i] ?? "";
    const kind = phoneKindOf(`${label} phone`);
    if (!kind || /\d/.test(label) || !number.isPossible()) return undefined;
    const found = number.ext
      ? ({ number: spaced.slice(startsAt, endsAt).replace(" x ", " x"), flaw: "has an extension" } as const)
      : { number: number.number };
    return { ...found, kind: kind === "phone" ? undefined : kind };
  });
}
