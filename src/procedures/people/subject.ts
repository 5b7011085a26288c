/** What the log files a person's changes under. */
export function subjectOf(personId: string): string {
  return `person ${personId}`;
}
