import { nameKey } from "../../kernel/wording/names.ts";
import type { CadSource } from "./config.ts";
import { withoutStreetAddresses } from "./shapes.ts";
import { anyOf, BURNING, FUEL, LANDFORM, OTHER_CALL, STREET_TYPE, WILDLAND, wordPattern } from "./words.ts";

const WILDLAND_WORD = wordPattern(WILDLAND);
const FUEL_WORD = wordPattern(FUEL);
const BURNING_WORD = wordPattern(BURNING);
/** Codes run words together: FBRUSH, GRASSF, FIREVEG. */
const IN_A_CODE = /wild|brush|grass|forest|veg|\b(?:trees?|burn)\b/i;
const ANY_FIRE = wordPattern(BURNING);
const OTHER_CALL_WORD = wordPattern(
  OTHER_CALL,
  anyOf("house residential res commercial building bldg apartment kitchen car auto trash electrical drill"),
);
const ONLY_SMOKE = /^\W*(?:smoke|(?:odor|smell) of smoke)\W*$/i;
const AGENCY = anyOf("fd fpd vfd dept department district protection authority station");
/** Here the words tell of no flame and no fuel. */
const MERE_NAMES = new RegExp(
  `\\b(?:(?:fire|smoke)[ /-]*(?:alarm|detector|${AGENCY})|alarm[ /-]*fire|${FUEL} (?:${LANDFORM}|${STREET_TYPE}))s?\\b`,
  "giu",
);

/** Whether it holds one of the source's wildland call types. */
export function holdsListedType(text: string, { wildland }: CadSource): boolean {
  const key = nameKey(text);
  return wildland.some((type) => key.includes(nameKey(type)));
}

/** "12 Brush Creek Rd" is none, even where a page with a field missing has it in the place of its type. */
export function isListedType(callType: string, source: CadSource): boolean {
  return holdsListedType(withoutStreetAddresses(callType), source);
}

/** A subject may as well name its sender: "Brush Creek Fire District". */
export function subjectIsListedType(subject: string, source: CadSource): boolean {
  const name = new RegExp(`(?:\\p{L}+ ){1,3}${AGENCY}\\b|\\p{L}+ ${LANDFORM}\\b`, "giu");
  return isListedType(subject.replace(name, " "), source);
}

/** Whether dispatch should see a page that is not of a listed type. A wrong yes costs them only a glance. */
export function soundsWildland(callType: string, page: string, source: CadSource): boolean {
  if (IN_A_CODE.test(callType) || ONLY_SMOKE.test(callType)) return true;
  // No list has every county's word for it, so a fire counts unless it is known to be of something else.
  if (ANY_FIRE.test(callType) && !OTHER_CALL_WORD.test(callType) && !/\b(?:alarm|detector)/i.test(page))
    return true;
  if (holdsListedType(page, source) || WILDLAND_WORD.test(page)) return true;
  const told = page.replace(MERE_NAMES, " ");
  return FUEL_WORD.test(told) && BURNING_WORD.test(told);
}
