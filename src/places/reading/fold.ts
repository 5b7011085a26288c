const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚‛′´`ʼ]/g, "'"],
  [/[“”„‟″]/g, '"'],
  [/[‐‑‒–—―−]/g, "-"],
  [/[º˚]/g, "°"],
  [/×/g, "X"],
  [/⁄/g, "/"],
];

/** Upper case, with one spelling of each mark. Every character keeps its place, so what is found can be cut from the text as typed. */
export function fold(text: string): string {
  const upper = text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  return LOOKALIKES.reduce((sofar, [from, to]) => sofar.replace(from, to), upper);
}

/** Stands where something has been read, so that no other reader takes its numbers. */
export const TAKEN = "\ufffc";

export function blank(text: string, { start, end }: { start: number; end: number }): string {
  return text.slice(0, start) + TAKEN.repeat(end - start) + text.slice(end);
}
