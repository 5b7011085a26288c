import type { Member } from "../tables.ts";

/** The mark of a trainee or else a word, and what parts it from the next. */
const WORD =
  /(?:(\(\s*(?:t|trainee)\s*\)|[-/]t\b(?!\.)|\bt[-/]|\b(?:trainee|in training|(?:open )?task ?book)\b)|([\p{L}\d'’.]+))((?:(?!\(\s*t(?:rainee)?\s*\)|[-/]t\b(?!\.))[^\p{L}\d])*)/giu;

/** One person; or several, where a comma follows a qualification and a name follows the comma. */
export function readMembers(entry: string, known: ReadonlySet<string>): Member[] {
  const people: Piece[][] = [];
  for (const piece of piecesOf(entry, known)) {
    const person = people.at(-1);
    const last = person?.at(-1);
    const isParted =
      last?.kind !== "name" && last?.gap.includes(",") && person?.some(({ kind }) => kind === "name");
    if (!person || (isParted && piece.kind === "name")) people.push([piece]);
    else person.push(piece);
  }
  return people.map(toMember);
}

interface Piece {
  readonly kind: "name" | "qualification" | "trainee";
  readonly word: string;
  readonly gap: string;
}

function piecesOf(entry: string, known: ReadonlySet<string>): Piece[] {
  const spaced = entry
    .replace(/\b(fft|ict|fal)[ -](\d)(?!\d)/gi, "$1$2")
    // A T after a name is an initial, and after a qualification too if a name follows.
    .replace(/\b(\w+?)(?:t\b| t\b(?![. ]*\p{L}))/giu, (whole, word: string) =>
      known.has(word.toUpperCase()) && !known.has(whole.toUpperCase()) ? `${word}(T)` : whole,
    );
  return [...spaced.matchAll(WORD)].map(([, mark, word = "", gap = ""]) => {
    const qualification = word.toUpperCase().replace(/\.$/, "");
    if (mark) return { kind: "trainee", word: mark, gap };
    return known.has(qualification)
      ? { kind: "qualification", word: qualification, gap }
      : { kind: "name", word, gap };
  });
}

function toMember(pieces: readonly Piece[]): Member {
  const inTraining = new Set(pieces.flatMap(({ kind }, at) => (kind === "trainee" ? markedBy(pieces, at) : [])));
  const held = pieces.filter(({ kind }) => kind === "qualification");
  const name = pieces.flatMap(({ kind, word, gap }) =>
    kind === "name" ? word + (/^[-,]\s?$/.test(gap) ? gap : " ") : [],
  );
  return {
    name: name.join("").replace(/[\s,-]+$/, "") + (pieces.some(({ gap }) => gap.includes("?")) ? "?" : ""),
    qualifications: held.filter((piece) => !inTraining.has(piece)).map(({ word }) => word),
    traineeAs: held.filter((piece) => inTraining.has(piece)).map(({ word }) => word),
  };
}

/** The qualification that a trainee's mark goes with. Where it could be any of several, nobody is overrated. */
function markedBy(pieces: readonly Piece[], at: number): Piece[] {
  const isHeld = (piece: Piece | undefined): piece is Piece => piece?.kind === "qualification";
  const [before, mark, next] = [pieces[at - 1], pieces[at], pieces[at + 1]];
  if (isHeld(before) && before.gap === "") return [before];
  const beside = [
    before?.gap.includes(",") ? undefined : before,
    mark?.gap.includes(",") ? undefined : next,
  ].filter(isHeld);
  return beside.length > 0 ? beside : pieces.filter(isHeld);
}

export function isUnqualified({ qualifications, traineeAs }: Member): boolean {
  return qualifications.length + traineeAs.length === 0;
}

export function describeCrew(roster: readonly Member[]): string {
  return roster
    .map(({ name, qualifications, traineeAs }) =>
      [name || "(no name)", ...qualifications, ...traineeAs.map((position) => `${position}(T)`)].join(" "),
    )
    .join("; ");
}
