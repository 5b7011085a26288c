/** Toneout did what a check says that it must not. */
export class Violation extends Error {
  /** Which of the five. */
  check: number;
  /** Codes, names and ids, by which to pick out the conversation that led to it. */
  readonly about: readonly string[];

  constructor(message: string, about: readonly (string | number)[]) {
    super(message);
    this.about = about.map(String);
  }
}
