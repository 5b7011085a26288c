const INNERMOST = /\(([^()[\]]*)\)|\[([^()[\]]*)\]/;

/** Every phrase that a line stands for: `(one|other)` is either, `[part]` may be left out, and `<name>` is a fragment. */
export function expand(line: string, fragments: Readonly<Record<string, string>> = {}): string[] {
  const whole = line.replace(/<([^>]+)>/g, (_, name: string) => fragments[name] ?? name);
  const group = INNERMOST.exec(whole);
  if (!group) return [whole];
  const [before, after] = [whole.slice(0, group.index), whole.slice(group.index + group[0].length)];
  const ways = (group[1] ?? `${group[2]}|`).split("|");
  return [...new Set(ways.flatMap((way) => expand(before + way + after)))];
}
