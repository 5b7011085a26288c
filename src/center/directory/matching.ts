import { grouped } from "../../kernel/grouping.ts";
import { firstNameFirst, isLookalike, isSameName, nameKey } from "../../kernel/wording/names.ts";
import type { Entry, Listing } from "./listing.ts";
import { isActive } from "./listing.ts";
import type { Row } from "./rows.ts";

type Clue = (listing: Listing) => string | undefined;

const byName: Clue = ({ name }) => nameKey(firstNameFirst(name));
const byEmail: Clue = ({ email }) => email?.toLowerCase();
const byNumber: Clue = ({ sms, voice }) => sms ?? voice;

type Version = (entry: Entry) => Listing | undefined;

const asFiled: Version = ({ filed }) => filed ?? undefined;
const asActive: Version = (entry) => (isActive(entry) ? entry.listing : undefined);
const asAnyone: Version = ({ listing }) => listing;

/** The surest first: two people may swap phones, and a phone may pass from one who has left to one who has come. */
const TRIES: readonly (readonly [Clue, Version])[] = [
  ...[asFiled, asActive, asAnyone].map((version) => [byName, version] as const),
  ...[asFiled, asActive, asAnyone].flatMap((version) => [
    [byEmail, version] as const,
    [byNumber, version] as const,
  ]),
];

/**
 * Finds who each row is. One with an id is whoever has that id. Any other is the person with its name, email or number,
 * as the file last had it or as it is now. A clue that fits two rows, or two people, counts for neither.
 */
export function matchRows(rows: readonly Row[], entries: readonly Entry[]): Map<Row, Entry> {
  const matches = new Map<Row, Entry>();
  const free = new Set(entries);
  const claim = (row: Row | undefined, entry: Entry | undefined): void => {
    if (row && entry && free.delete(entry)) matches.set(row, entry);
  };

  const byId = grouped(entries, ({ id }) => nameKey(id));
  for (const row of rows) if (row.id) claim(row, byId.get(nameKey(row.id))?.[0]);

  const attempt = ([clue, version]: readonly [Clue, Version], mayRepeat: boolean): void => {
    const left = rows.filter((row) => !row.id && !matches.has(row));
    const candidates = grouped([...free], (entry) => {
      const listing = version(entry);
      return listing && clue(listing);
    });
    for (const [key, [row, repeat]] of grouped(left, ({ listing }) => clue(listing))) {
      const [entry, other] = candidates.get(key) ?? [];
      if (row && entry && !other && (mayRepeat || !repeat) && mayBe(row, entry)) claim(row, entry);
    }
  };
  for (const each of TRIES) attempt(each, false);
  // A row that has been pasted twice must not cost its person their place.
  attempt([byName, asAnyone], true);
  return matches;
}

/** The phone or mailbox of someone who has left is passed on, so it takes their name too, if perhaps respelt. */
function mayBe({ listing: { name } }: Row, entry: Entry): boolean {
  const names = [entry.listing.name, entry.filed?.name ?? ""].map(firstNameFirst);
  return (
    isActive(entry) ||
    names.some((known) => isSameName(known, firstNameFirst(name)) || isLookalike(known, firstNameFirst(name)))
  );
}
