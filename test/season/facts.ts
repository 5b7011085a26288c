/** What can be put on record, in words that are the same for the person who means it and the check that finds it. */
export const fact = {
  answer: (person: string, isYes: boolean, code: string) => `${person} says ${isYes ? "yes" : "no"} to ${code}`,
  status: (resource: string, status: string, fire?: string) =>
    `${resource} is ${status}${fire ? ` at ${fire}` : ""}`,
  report: (fire: string) => `${fire} is reported`,
  closing: (fire: string) => `${fire} is closed`,
  alarm: (person: string) => `${person} is in distress`,
};
