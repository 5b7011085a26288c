import type { Intent } from "./person.ts";

/** Toneout is asking what was meant. The notice in which dispatch hears of that has no such words. */
export function isQuestion(text: string): boolean {
  return /Reply 1 (for|to) /.test(text);
}

/** Reads a question as its writer would, and gives their reply, if they have one. */
export function chooseDigit(
  question: string,
  last: Intent,
  intentFor: (code: string) => (Intent & { isYes: boolean }) | undefined,
): { text: string; intent: Intent } | undefined {
  const [, pageAskedAgain] = /(\d{4,})(?: \([^)]*\))? is (?:NOT answered yet|unchanged)/.exec(question) ?? [];
  if (pageAskedAgain) {
    const intent = intentFor(pageAskedAgain);
    return intent && { text: intent.isYes ? "1" : "2", intent };
  }

  const choices = question.slice(question.indexOf("Reply 1 ") + "Reply ".length).split(/, (?:or )?(?=\d )/);
  const fitting = choices.find((choice) => last.choice?.test(choice));
  if (fitting) return { text: fitting[0], intent: last };
  if (last.plainly) return { text: last.plainly, intent: { ...last, plainly: undefined } };
  return question.includes("2 not to") ? { text: "2", intent: { means: [] } } : undefined;
}
