import { SegmentedMessage } from "sms-segments-calculator";

const OUTSIDE_GSM = /[^\n\r -_a-~£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà€]/gu;

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚‛′´`ʼ]/g, "'"],
  [/[“”„‟″«»]/g, '"'],
  [/[‐‑‒–—―−]/g, "-"],
  [/[•·]/g, "*"],
  [/×/g, "x"],
  [/±/g, "+/-"],
  [/…/g, "..."],
  [/[\t\p{Zs}]/gu, " "],
  [/ ?[°º˚] ?(?=[\p{L}\p{N}])/gu, " deg "],
  [/ ?[°º˚]/g, " deg"],
  // A space on each side that meets a digit, or 1½ would become 11/2.
  [/(?<=\d)(?=[¼-¾⅐-⅞])|(?<=[¼-¾⅐-⅞])(?=\d)/g, " "],
];

/**
 * Respells what would force a text into UCS-2, where a segment holds 70 characters instead of 160.
 * What has no GSM-7 spelling with the same meaning, such as an emoji, is left as it is.
 */
export function toGsm(text: string): string {
  return SPELLINGS.reduce((sofar, [from, to]) => sofar.replace(from, to), text.normalize("NFC"))
    .replace(/[¼-¾⅐-⅞⁄]/g, (fraction) => fraction.normalize("NFKD").replace("⁄", "/"))
    .replace(OUTSIDE_GSM, (letter) => /^([A-Za-z])\p{M}+$/u.exec(letter.normalize("NFD"))?.[1] ?? letter);
}

export function countSegments(text: string): number {
  // Counting by grapheme takes longer than the rest of a page's rendering, and most pages are plain.
  if (/^[\n -Z_a-z]*$/.test(text)) return text.length <= 160 ? 1 : Math.ceil(text.length / 153);
  return new SegmentedMessage(text).segmentsCount;
}
