import { parsePhoneNumberFromString } from "libphonenumber-js";
import { z } from "zod";
import { readDuration } from "../kernel/clock.ts";
import { readSelector } from "./audience.ts";

// The kinds of value that a center's file holds. The file is read with every number left as text,
// so that an unquoted phone number or Discord id arrives as it was typed.

/** A text that `read` must make sense of; `fix` tells the author what to write instead. */
export function readAs<T>(read: (text: string) => T | undefined, fix: string): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = read(text.trim());
    if (value !== undefined) return value;
    context.addIssue({ code: "custom", message: `"${text}" ${fix}` });
    return z.NEVER;
  });
}

function matching(pattern: RegExp, fix: string): z.ZodType<string, string> {
  return readAs((text) => (pattern.test(text) ? text : undefined), fix);
}

export function readPhone(text: string): string | undefined {
  const phone = parsePhoneNumberFromString(text, { defaultCountry: "US", extract: false });
  return phone?.isPossible() && !phone.ext ? phone.number : undefined;
}

/** (970) 555-0101: a number as a dispatcher would dial it. */
export function dialable(number: string): string {
  const phone = parsePhoneNumberFromString(number);
  return phone?.countryCallingCode === "1" ? phone.formatNational() : number;
}

export const words = z.string().trim().min(1, "is empty. Fill it in.");
export const id = matching(
  /^[\p{L}\p{N}][\p{L}\p{N}_.-]*$/u,
  "is not an id. Use letters, digits and hyphens, with no spaces: north-zone-fdo.",
);
export const phone = readAs(
  readPhone,
  "is not a phone number. Write it with its area code, and nothing else: +19705550100.",
);
export const email = matching(
  /^[^\s@<>,;"]+@[^\s@<>,;"]+$/,
  "is not an email address. Write one address, such as desk@example.org.",
);
export const slackId = matching(
  /^[A-Z][A-Z0-9_]+$/,
  "is not a Slack id. Copy the member or channel ID from Slack (U024BE7LH), not the name.",
);
export const discordId = matching(/^\d{15,20}$/, "is not a Discord id. Use Copy ID in Discord: 17 digits or so.");

export const pushoverKey = matching(
  /^[A-Za-z\d]{30}$/,
  "is not a Pushover user key. Copy its 30 letters and digits from the app's settings.",
);
export const pagerId = matching(
  /^[\w.@+#-]+$/,
  "is not a pager's id. Write it as the paging network does, with no spaces: 5550101.",
);

export const number = readAs(
  (text) => (/^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : undefined),
  "is not a number. Write digits, with a point for decimals.",
);

export const count = number.refine((n) => Number.isInteger(n) && n > 0, "must be a whole number, 1 or more.");

export const latitude = number.refine((value) => Math.abs(value) <= 90, "is not a latitude: -90 to 90.");

/** As in a legal, a longitude without a sign is west. */
export const longitude = z
  .string()
  .transform((text) => (/^\d/.test(text) ? `-${text}` : text))
  .pipe(number.refine((value) => Math.abs(value) <= 180, "is not a longitude: -180 to 180."));

export const point = z.tuple([latitude, longitude]).transform(([latitude, longitude]) => ({ latitude, longitude }));

export const duration = readAs(
  (text) => readDuration(text) || undefined,
  "is not a length of time. Write 90s, 30m, 48h or 14d.",
);

/** Gives HH:MM. */
export const timeOfDay = readAs((text) => {
  const [, hour, minute] = /^([01]?\d|2[0-3]):?([0-5]\d)$/.exec(text) ?? [];
  return hour && `${hour.padStart(2, "0")}:${minute}`;
}, "is not a time of day. Write it on the 24-hour clock: 17:45.");

export const timeZone = readAs((name) => {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}, "is not a time zone. Write its full name: America/Denver.");

/** A list, of which a single item may be written without the brackets. */
export function listOf<T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> {
  return z.preprocess((value) => (typeof value === "string" ? [value] : value), z.array(item));
}

/** Points at an entry of some list, by its id or its name. Its section says which list, under `references`. */
export const reference = words;

export const audience = listOf(
  readAs(readSelector, "is not an audience. Write person:ID, group:ID, role:ROLE or duty-officer:UNIT."),
);
