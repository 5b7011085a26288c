import { readDuration } from "../../kernel/clock.ts";

const LENGTH = /^(?:by |for )?(\d{1,3}) ?(?:(m)(?:in(?:ute)?s?)?|(h)(?:(?:ou)?rs?)?|(d)(?:ays?)?)\b[\s,;:.-]*/i;

/** Splits `7 days, approved by the IC` into the length of time, if it starts with one, and the rest. */
export function takeDuration(words: string): { ms: number | undefined; rest: string } {
  const [whole = "", ...parts] = LENGTH.exec(words) ?? [];
  return { ms: readDuration(parts.join("")) || undefined, rest: words.slice(whole.length) };
}
