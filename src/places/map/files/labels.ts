import { readLegal } from "../../legal.ts";
import { meridianCode } from "../../meridians.ts";
import type { Label } from "../grid.ts";
import type { Feature } from "./feature.ts";

/** The names that BLM, the states and the counties give each field, in lower case and without underscores. */
const FIELDS = {
  id: "plssid",
  sectionId: "frstdivid",
  type: "frstdivtyp",
  section: "frstdivno section sec sect secno secnum sectionno sectionnum",
  township: "twnshpno township twp twn town",
  townshipFraction: "twnshpfrac",
  townshipDirection: "twnshpdir tdir twpdir",
  range: "rangeno range rng rge",
  rangeFraction: "rangefrac",
  rangeDirection: "rangedir rdir rngdir",
  meridian: "prinmercd meridian mer pm",
  legal: "trs legal",
} as const;
type Field = keyof typeof FIELDS;
type Fields = Partial<Record<Field, string>>;

/** State 2, meridian 2, township 3, fraction 1, N or S, range 3, fraction 1, E or W, duplicate 1; then a section's type and number. */
const BLM_ID = /^([A-Z]{2})(\d\d)(\d{3})(\d)([NS])(\d{3})(\d)([EW])(\w)(?:([A-Z]{2})(\w\w))?/;

const fieldsByName = new Map<string, Field | undefined>();

export function fieldOf(name: string): Field | undefined {
  if (!fieldsByName.has(name)) {
    const key = name.toLowerCase().replace(/[\s_]/g, "");
    fieldsByName.set(
      name,
      (Object.keys(FIELDS) as Field[]).find((field) => FIELDS[field].split(" ").includes(key)),
    );
  }
  return fieldsByName.get(name);
}

/** "other" for a grant, a tract or an unsurveyed block, which no legal names. Undefined if its fields do not say. */
export function labelOf(properties: Feature["properties"]): Label | "other" | undefined {
  const fields: Fields = {};
  for (const name in properties) {
    const field = fieldOf(name);
    if (field)
      fields[field] ||= String(properties[name] ?? "")
        .trim()
        .toUpperCase();
  }
  const id = BLM_ID.exec(fields.sectionId || fields.id || "");
  const type = id?.[10] ?? fields.type;
  if (type && type !== "SN") return "other";
  const number = id?.[11] ?? fields.section;
  const section = Number(number ?? 0);
  if (number !== undefined && !(Number.isInteger(section) && section > 0 && section < 100)) return undefined;

  if (id) {
    const [township, range] = [nameOf(id[3], id[4], id[5]), nameOf(id[6], id[7], id[8])];
    return township && range
      ? { township, range, meridian: id[2], variant: `${id[1]}${id[9]}`, section }
      : undefined;
  }
  const common = { meridian: fields.meridian ? meridianCode(fields.meridian) : undefined, variant: "" };
  const township = nameOf(fields.township, fields.townshipFraction, fields.townshipDirection);
  const range = nameOf(fields.range, fields.rangeFraction, fields.rangeDirection);
  if (/[NS]$/.test(township) && /[EW]$/.test(range)) return { township, range, section, ...common };
  const legal = readLegal(fields.legal ?? "");
  if (legal.kind !== "plss" || legal.sections.length > 1) return undefined;
  return { township: legal.township, range: legal.range, section: legal.sections[0] ?? 0, ...common };
}

/** "5.5N", from "T05.5N" or from "005", "2" and "N": BLM counts a fraction in quarters. Empty if it is neither. */
function nameOf(number = "", quarters = "", direction = ""): string {
  const [, digits, letter] = /^[TR]? ?(\d+(?:\.\d+)?) ?([NSEW])/.exec(number + direction) ?? [];
  return digits ? `${Number(digits) + (Number(quarters) || 0) / 4}${letter}` : "";
}
