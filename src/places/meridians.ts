import { nameKey } from "../kernel/wording/names.ts";

/** The principal meridians by BLM's codes: each one's name, its other names, and its initials. */
const MERIDIANS: Readonly<Record<string, { names: string[]; initials?: string[] }>> = {
  "01": { names: ["1st", "First"] },
  "02": { names: ["2nd", "Second"] },
  "03": { names: ["3rd", "Third"] },
  "04": { names: ["4th", "Fourth"] },
  "05": { names: ["5th", "Fifth"] },
  "06": { names: ["6th", "Sixth"] },
  "07": { names: ["Black Hills"], initials: ["BHM"] },
  "08": { names: ["Boise"], initials: ["BM"] },
  "09": { names: ["Chickasaw"] },
  "10": { names: ["Choctaw"] },
  "11": { names: ["Cimarron"], initials: ["CM"] },
  "12": { names: ["Copper River"], initials: ["CRM"] },
  "13": { names: ["Fairbanks"], initials: ["FM"] },
  "14": { names: ["Gila and Salt River", "Gila & Salt River", "Gila Salt River"], initials: ["GSRM", "GSRBM"] },
  "15": { names: ["Humboldt"], initials: ["HM", "HBM"] },
  "16": { names: ["Huntsville"] },
  "17": { names: ["Indian"], initials: ["IM"] },
  "18": { names: ["Louisiana"] },
  "19": { names: ["Michigan"] },
  "20": { names: ["Montana"], initials: ["PMM", "MPM"] },
  "21": { names: ["Mount Diablo", "Mt Diablo"], initials: ["MDM", "MDBM"] },
  "22": { names: ["Navajo"] },
  "23": { names: ["New Mexico", "NM"], initials: ["NMPM"] },
  "24": { names: ["St Helena"] },
  "25": { names: ["St Stephens"] },
  "26": { names: ["Salt Lake"], initials: ["SLM", "SLBM"] },
  "27": { names: ["San Bernardino"], initials: ["SBM", "SBBM"] },
  "28": { names: ["Seward"], initials: ["SM"] },
  "29": { names: ["Tallahassee"] },
  "30": { names: ["Uintah", "Uinta"], initials: ["USM", "USBM"] },
  "31": { names: ["Ute"] },
  "32": { names: ["Washington"] },
  "33": { names: ["Willamette"], initials: ["WM"] },
  "34": { names: ["Wind River"], initials: ["WRM"] },
  "44": { names: ["Kateel River"], initials: ["KRM"] },
  "45": { names: ["Umiat"] },
};

const ALL = Object.values(MERIDIANS);
const NAMES = ALL.flatMap(({ names }) => names).map((name) => name.toUpperCase().replaceAll(" ", "[. -]+"));
const INITIALS = ALL.flatMap(({ initials = [] }) => initials).map((letters) =>
  [...letters].join(String.raw`\.?&?`),
);
const TITLE = String.raw`(?:(?:PRINCIPAL|PRINCIPLE|SPECIAL|BASE (?:AND|&)) )?MER(?:IDIAN)?|P\.? ?M|B ?& ?M`;

/** Matches one in folded text. A name needs its title, since Boise and Montana are also places. */
export const MERIDIAN = String.raw`(?:(?:${NAMES.join("|")}) ?(?:${TITLE})|${INITIALS.join("|")})\.?(?![A-Z])`;

/** The code of "6th P.M.", "NMPM", "Willamette" or "33". */
export function meridianCode(written: string): string | undefined {
  if (/^\d\d?$/.test(written)) return written.padStart(2, "0");
  const key = nameKey(written);
  return Object.entries(MERIDIANS).find(
    ([, { names, initials = [] }]) =>
      initials.some((letters) => nameKey(letters) === key) || names.some((name) => key.startsWith(nameKey(name))),
  )?.[0];
}

/** "6th Meridian" */
export function meridianName(code: string): string {
  const name = MERIDIANS[code]?.names[0];
  return name ? `${name} Meridian` : `meridian ${code}`;
}
